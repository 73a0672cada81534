import { compileTemplate } from 'precast'
import { expect, it } from 'vitest'
import { project } from '../node/support.js'
import { describeCases, fault } from './cases.js'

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
