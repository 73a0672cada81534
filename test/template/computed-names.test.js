import { compileTemplate } from 'precast'
import { describe, expect, it } from 'vitest'
import { project } from '../node/support.js'
import { withoutCodeGeneration } from '../support/engines.js'
import { describeCases, fault } from './cases.js'
import { errorOf } from './engines.js'

const templates = {
  a: 'A{{ default(x, "") }}',
  wide: '[{% block body %}w{% endblock %}]',
  narrow: '({% block body %}n{% endblock %})',
  page: '{% extends layout %}{% block body %}p{{ super() }}{% endblock %}',
  child: '{% extends "page" %}{% block body %}c{{ super() }}{% endblock %}',
}
const data = { part: 'a', layout: 'wide', other: 'absent', count: 1 }

describeCases(
  'computed names',
  [
    ['{% include part %}{% for x in [1, 2] %}{% include "" ~ part %}{% endfor %}', 'AA1A2'],
    ['{% set x = 3 %}{% include [other, part] %}', 'A3'],
    ['{% extends layout %}{% block body %}x{{ super() }}{% endblock %}lost', '[xw]'],
    ['{% extends "narrow" if count else "wide" %}', '(n)'],
    ['{% include "child" %}', '[cpw]'],
    ['{% include "page" %}', fault('inheritance-loop'), { data: { layout: 'child' } }],
    ['{% include other %}', fault('template-not-found')],
    ['{% include count %}', fault('wrong-type')],
    ['{% include other %}{% extends other %}.', '.', { ignoreMissingIncludes: true }],
  ].map(([source, expected, options]) => [source, expected, { data, ...options }]),
  { templates },
)

it("reaches the files that 'includes' matches, and no others", () => {
  const { path } = project({ 'parts/a.inja': 'A', 'secret.inja': 'S' })
  const options = { filename: path('page.inja'), includes: 'parts/*.inja' }
  const render = compileTemplate('{% include name %}', options)
  expect(render({ name: 'parts/a.inja' })).toBe('A')
  expect(() => render({ name: 'secret.inja' })).toThrow('not found')
})

describe.each([
  ['generated', (compile) => compile()],
  ['interpreted', withoutCodeGeneration],
])('an Inja template that is loaded during the render (%s)', (_, run) => {
  const files = {
    row: '{{ loop.index1 }}:{{ item }}{{ mark }}{% set own = "<" %}{% include next %};',
    end: '{{ own }}{{ mark }}{{ title }}',
    again: '{% include "ag" ~ "ain" %}',
    wide: '[{{ mark }}{% block body %}w{% endblock %}]',
    narrow: '({% block body %}n{% endblock %})',
    middle: '{% extends outer %}{% block body %}m{{ super() }}{% endblock %}',
  }
  const render = (source, data, options) =>
    run(() => compileTemplate(source, { load: (name) => files[name], ...options })(data))

  it('sees the variables and the data, through any number of includes', () => {
    const source = '{% set mark = "!" %}{% for item in items %}{% include kind %}{% endfor %}'
    const data = { items: ['a', 'b'], kind: 'row', next: 'end', title: 'T' }
    expect(render(source, data)).toBe('1:a!<!T;2:b!<!T;')
    expect(render(source, data, { autoescape: true })).toBe('1:a!&lt;!T;2:b!&lt;!T;')
  })

  it('can be a parent, at any level', () => {
    const source = `{% macro f() %}f{% endmacro %}a{% set mark = "!" %}{% extends layout %}lost
      {% block body %}{{ f() }}{{ mark }}{{ super() }}{% endblock %}`
    const template = run(() => compileTemplate(source, { load: (name) => files[name] }))
    const outputOf = (data) => run(() => template(data))
    expect(outputOf({ layout: 'wide' })).toBe('a[!f!w]')
    expect(outputOf({ layout: 'narrow' })).toBe('a(f!n)')
    expect(outputOf({ layout: 'middle', outer: 'narrow' })).toBe('a(f!mn)')
    expect(() => outputOf({ layout: 'none' })).toThrow(/template 'none' not found/)
    expect(errorOf(() => outputOf({ layout: 'middle', outer: 'middle' })).code).toBe(
      'inheritance-loop',
    )
  })

  it('keeps the blocks of each child apart', () => {
    const child = (text) => `{% extends layout %}{% block body %}${text}{% endblock %}`
    const templates = { a: child('a'), b: child('b') }
    const source = '{% include "a" %}{% include "b" %}{% include layout %}'
    expect(render(source, { layout: 'narrow' }, { templates })).toBe('(a)(b)(n)')
  })

  it('fails if there is no such template, unless that is ignored', () => {
    const source = '[{% include kind %}]'
    expect(() => render(source, { kind: 'none' })).toThrow(/template 'none' not found/)
    expect(render(source, { kind: 'none' }, { ignoreMissingIncludes: true })).toBe('[]')
  })

  it('stays within the limits of the render', () => {
    const limits = { depth: 50 }
    expect(() => render('{% include kind %}', { kind: 'again' }, { limits })).toThrow(
      /limits.depth/,
    )
  })
})
