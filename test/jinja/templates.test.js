import { join } from 'node:path'
import { CompileError, compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { inFolder, loadModule } from '../support/engines.js'
import { engines, errorOf } from '../template/engines.js'

const dialect = 'jinja'

const templates = {
  base: '<{% block a %}A{% endblock %}{% for x in [1] %}{% block b scoped %}{% endblock %}{% endfor %}>',
  middle: "{% extends 'base' %}{% block a %}M{{ super() }}{% endblock %}",
  needy: '{% block a required %}{% endblock %}',
  part: '({{ x }})',
  library: '{% set version = 2 %}{% macro tag(v) %}<{{ v }}{{ x }}>{% endmacro %}',
  broken: '\n {{ 1 / 0 }}',
}

describe.each(Object.entries(engines))('%s', (_, compile) => {
  const render = (source, options, data = { x: 7, name: 'part' }) =>
    compile(source, { dialect, templates, ...options })(data)

  it.each([
    ["{% extends 'middle' %}no{% block a %}C{{ super() }}{% endblock %}", '<CMA>'],
    ["{% extends 'base' %}{% block b %}{{ x }}{{ self.a() }}{% endblock %}", '<A1A>'],
    ["{% extends 'middle' if x else 'base' %}", '<MA>'],
    ["{% extends 'needy' %}{% block a %}given{% endblock %}", 'given'],
    ["{% include 'part' %}{% include 'part' without context %}", '(7)()'],
    ["{% for x in [1] %}{% include name %}{% endfor %}{% include ['no', name] %}", '(1)(7)'],
    ["{% include 'no' ignore missing %}{% include name ~ '!' ignore missing %}.", '.'],
    ["{% import 'library' as l %}{{ l.tag(1) }}{{ l.version }}", '<1>2'],
    ["{% from 'library' import tag as t with context %}{{ t(1) }}", '<17>'],
    ['{% macro m() %}<{% endmacro %}{% autoescape true %}{{ m() }}{% endautoescape %}', '<'],
    ['{% macro m(a) %}{% endmacro %}{{ m.arguments }}{{ m.arguments.append }}', "('a',)"],
    ['{% macro m() %}{{ kwargs }}{% endmacro %}{{ m(k=nothing) }}', "{'k': Undefined}"],
  ])('renders %s', (source, output) => {
    expect(render(source)).toBe(output)
  })

  it.each(['jinja', 'nunjucks'])(
    'lets no render see an earlier one through an import (%s)',
    (dialect) => {
      const templates = {
        inner: '{% macro inner(v) %}[{{ v }}{{ x }}]{% endmacro %}',
        macros: `{% from 'inner' import inner %}
        {% macro show(v) %}{% set x = v.a.b() if v.a else v %}{{ inner(v) }}{% endmacro %}`,
        counter: '{% set next = cycler(1, 2) %}',
        nested: `{% macro once() %}{{ 'again' if later else 'first' }}
        {%- macro later() %}{% endmacro %}{% endmacro %}`,
      }
      const render = compile(
        `{% from 'macros' import show %}{% from 'counter' import next %}
      {%- from 'nested' import once %}{{ show(x) }}{{ next.next() }}{{ once() }}`,
        { dialect, templates },
      )
      expect(render({ x: 'a' })).toBe('[a]1first')
      expect(() => render({ x: { a: 1 } })).toThrow()
      expect(render({ x: 'b' })).toBe('[b]1first')
    },
  )

  it("reads only the data's own properties, whatever its prototype", () => {
    class Page {
      own = 1
      get inherited() {
        return 2
      }
    }
    const source = '{{ own }}|{{ inherited }}|{{ constructor }}'
    for (const data of [new Page(), { own: 1 }, { __proto__: null, own: 1 }])
      expect(render(source, {}, data)).toBe('1||')
    expect(render(source, {}, null)).toBe('||')
  })

  it('takes the options of a Jinja2 environment', () => {
    expect(render('a\n')).toBe('a')
    expect(render('a\n', { keepTrailingNewline: true })).toBe('a\n')
    expect(render(' {% if x %}\na{% endif %}', { trimBlocks: true, lstripBlocks: true })).toBe('a')
    expect(
      render('<% if x %>[[ x ]]<% endif %>', { statement: ['<%', '%>'], expression: ['[[', ']]'] }),
    ).toBe('7')
    expect(render('# if x\na ## b\n# endif', { lineStatement: '#', lineComment: '##' })).toBe('a\n')
    expect(render('{{ site }}{{ x }}', { globals: { site: 'S', x: 0 } })).toBe('S7')
  })

  it('lets functions serve as filters, tests and globals, and replace built-ins', () => {
    const functions = { twice: (value) => value * 2, upper: (...values) => JSON.stringify(values) }
    const source =
      "{{ x|twice }} {{ twice(1) }} {{ [0, 1]|select('twice')|list }} {{ 1.0|upper(k=2) }}"
    expect(render(source, { functions })).toBe('14 2 [1] [1,{"k":2}]')
  })

  it('lets the data hide a built-in global', () => {
    expect(render('{{ range(2) }}', {}, { range: (n) => n + 1 })).toBe('3')
    expect(render('{{ range(range(3)|length) }} {{ namespace }}', {}, { namespace: 'k' })).toBe(
      'range(0, 3) k',
    )
  })

  it.each([
    '{{ no }}',
    '{{ {}[no] is defined }}',
    '{% if no %}{% endif %}',
    "{{ '%s' % (no,) }}",
    "{{ [{}]|join(attribute='a') }}",
    "{{ [{}]|selectattr('a')|list }}",
    '{{ {}.get(no) }}',
    '{{ [1]|join(no) }}',
    "{{ 'a'|indent(blank=no) }}",
    "{{ [no]|map('length')|list }}",
    '{% for i in [1, 2] %}{{ loop.changed(no) }}{% endfor %}',
    '{{ (1 if false).a is defined }}',
    '{{ (1 if false)[0] is defined }}',
    '{{ (1 if false)|int }}',
  ])("with missing: 'error', fails on %s", (source) => {
    expect(errorOf(() => render(source, { missing: 'error' })).code).toBe('missing-variable')
  })

  it("with missing: 'error', still allows what StrictUndefined allows", () => {
    const source = '{{ no is defined }}{{ no|default(1) }}{{ 1 if false }}{{ [1, 2]|join }}'
    expect(render(source, { missing: 'error' })).toBe('False112')
  })

  it("with missing: 'error', keeps the value of an if without else lenient", () => {
    const source = `{% set c = 1 if false %}<{{ c }}{{ c ~ c|upper }}{{ [c]|join }}> {{ [c] }}
{{ c is defined }} {{ c|d(2) }} {{ c|length }} {{ c == '' }} {{ c is sequence }} {{ no is sequence }}
{{ [c, 3]|select('defined')|list }} {{ kind(c) }}`
    const functions = { kind: (value) => typeof value }
    expect(render(source, { missing: 'error', functions })).toBe(
      '<> [Undefined]\nFalse 2 0 False True False\n[3] undefined',
    )
  })

  it('gives the place of an error, and the includes that led to it', () => {
    expect(errorOf(() => render("{% include 'broken' %}"))).toMatchObject({
      code: 'division-by-zero',
      file: 'broken',
      line: 2,
      chain: [{ line: 1 }],
    })
    expect(errorOf(() => render("{% extends 'needy' %}")).code).toBe('missing-block')
    expect(errorOf(() => render("{% include name ~ '!' %}")).code).toBe('template-not-found')
  })
})

it.each([
  ['{% if x %}', /endif/],
  ['{{ x + }}', /expected/],
  ['{% trans %}a{% endtrans %}', /trans/],
  ['{% break %}', /loop/],
  ['{{ x|uper }}', /upper/],
  ['{{ x|indent(size=1) }}', /size/],
  ['{{ x|map(name) }}', /computed name/],
  ["{% include 'no' %}", /'no'/],
  ['{{ lipsum(1) }}', /'lipsum'.* not supported/],
  ["{{ x|map('upper') }}", /printing a generator/],
])('does not compile %s', (source, words) => {
  const error = errorOf(() => compileTemplate(`\n${source}`, { dialect }))
  expect(error).toBeInstanceOf(CompileError)
  expect(error.line).toBe(2)
  expect(error.message).toMatch(words)
})

it('fails on an unknown filter in a branch only when the branch is taken', () => {
  const render = compileTemplate('{% if x %}{{ x|nope }}{% endif %}.', { dialect })
  expect(render({})).toBe('.')
  expect(errorOf(() => render({ x: 1 })).code).toBe('unknown-function')
})

it('warns of what is not exact in a branch, and fails only when the branch is taken', () => {
  const render = compileTemplate('{% if x %}{{ x|select }}{{ lipsum() }}{% endif %}.', { dialect })
  expect(render.warnings.map(({ code }) => code)).toEqual(Array(2).fill('unsupported-feature'))
  expect(render({})).toBe('.')
  expect(errorOf(() => render({ x: [1] })).code).toBe('unsupported')
  expect(compileTemplate('{{ 1|map }}', { dialect, functions: { map: String } })()).toBe('1')
})

it('takes the dialect from a first comment', () => {
  expect(compileTemplate('{# dialect "jinja" #}{{ [true] }}')({})).toBe('[True]')
})

it('names the option when a .jinja file fails as Inja', () => {
  const error = errorOf(() =>
    compileTemplate('{% with a = 1 %}{% endwith %}', { filename: 'a.jinja' }),
  )
  expect(error.message).toContain('dialect')
})

it('asks load for a computed name during the render', () => {
  const load = (name) => (name === 'late' ? '{{ x }}!' : undefined)
  expect(compileTemplate('{% include name %}', { dialect, load })({ name: 'late', x: 1 })).toBe(
    '1!',
  )
})

it('builds into a module the files that a computed name may mean, and no others', () => {
  inFolder({ 'a.part': 'A{{ x }}', 'b.txt': 'B' }, (folder) => {
    const options = {
      dialect,
      filename: join(folder, 'main.jinja'),
      searchPaths: [folder],
      includes: '*.part',
    }
    const { default: render } = loadModule(templateToModule('{% include name %}', options).code)
    expect(render({ name: 'a.part', x: 1 })).toBe('A1')
    expect(errorOf(() => render({ name: 'b.txt' })).code).toBe('template-not-found')
  })
})

it('maps a module to the template and those that it includes', () => {
  const { map } = templateToModule("{% include 'part' %}", {
    dialect,
    templates,
    filename: 'main.jinja',
  })
  expect(map.sourcesContent).toContain(templates.part)
})

it('leaves out of a module the code that the template cannot need', () => {
  const source = '{% for x in range(n) %}{{ loop.index % 2 }}{{ x.format }}{% endfor %}'
  const { code } = templateToModule(source, { dialect })
  expect(code).not.toMatch(/jinjaModulo|jinjaStrFormat|libraryCallable/)
})

it('seeks ./name in the search paths first, as Jinja2 does', () => {
  const files = { 'sub/page': "{% include './a' %}{% include name %}", a: 'A', b: 'B' }
  inFolder({ ...files, 'sub/a': 'near', 'sub/b': 'near' }, (folder) => {
    const render = (dialect) =>
      compileTemplate("{% include 'sub/page' %}", { dialect, searchPaths: [folder] })({
        name: './b',
      })
    expect([render('jinja'), render('nunjucks')]).toEqual(['AB', 'nearnear'])
  })
})
