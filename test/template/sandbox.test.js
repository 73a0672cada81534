import { parse } from 'acorn'
import fc from 'fast-check'
import { compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { loadModule } from '../support/engines.js'
import { describeCases, describeEngines } from './cases.js'
import { engines, errorOf } from './engines.js'
import { runs } from './random.js'

const ESCAPED = '&lt;i a=&apos;1&apos;&gt;&amp;&quot;'

describeCases(
  'autoescape',
  [
    ['<b>{{ tag }}{{ {"<": 1} }}</b>', `<b>${ESCAPED}{&quot;&lt;&quot;:1}</b>`],
    [
      '{{ safe("<b>") ~ "<" }} {{ "<" + safe("<") }} {{ [safe("<"), "<"] | join("&") }}',
      '<b>&lt; &lt;< <&amp;&lt;',
    ],
    ['{{ tag | escape | escape }}{{ escape_html(tag) }}', ESCAPED + ESCAPED],
    ['{{ tojson({"a": "</script>"}) }}', '{"a":"\\u003c/script\\u003e"}'],
    [
      '{% set s %}<b>{{ "<" }}{% endset %}{{ s }}{{ upper(s) }}{{ replace(s, "b", "<") }}',
      '<b>&lt;<B>&lt;<&lt;>&lt;',
    ],
    [
      '{% macro b(s) %}<b>{{ s }}</b>{% endmacro %}{{ b(b("<")) }}{{ b(1) == "<b>1</b>" }}',
      '<b><b>&lt;</b></b>true',
    ],
    [
      '{% filter same %}<b>{% endfilter %}{% filter same | safe %}<b>{% endfilter %}',
      '&lt;b&gt;<b>',
      { functions: { same: (s) => s } },
    ],
    ['{% include "plain.txt" %}', ESCAPED, { templates: { 'plain.txt': '{{ tag }}' } }],
  ],
  { autoescape: true },
)

it.each([
  ['a.html', true],
  ['a.HTM.inja', true],
  ['a.xml.INJA', true],
  ['a.svg', true],
  ['html.inja', false],
  ['a.html.txt', false],
  [undefined, false],
])('autoescape for the file name %s is %s', (filename, isOn) => {
  expect(compileTemplate('{{ "<" }}', { filename })()).toBe(isOn ? '&lt;' : '<')
  expect(compileTemplate('{{ "<" }}', { filename, autoescape: !isOn })()).toBe(isOn ? '<' : '&lt;')
})

describeEngines('a template reaches only its data', (compile) => {
  /** Whether each way to the member `key` of `a` finds something. */
  const reaches = (key, a) =>
    compile(
      `{{ [a.${key} is defined, a["${key}"] is defined, at(a, "${key}") is defined, first([a]).${key} is defined,
        exists("a.${key}"), existsIn(a, "${key}"), truthy(a, "${key}")] | join(" ") }}
        {%- set b = a %} {{ b.${key} is defined }}{% for c in [a] %} {{ c.${key} is defined }}{% endfor %}`,
    )({ a }).includes('true')

  class Account {
    owner = 'Ada'
    get secret() {
      throw new Error('an inherited getter ran')
    }
  }

  it('and sees own members', () => {
    expect(reaches('owner', new Account())).toBe(true)
    expect(reaches('__proto__', JSON.parse('{"__proto__": 1}'))).toBe(true)
    expect(reaches('constructor', Object.assign(Object.create(null), { constructor: 1 }))).toBe(
      true,
    )
  })

  it.each([
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'valueOf',
    'length',
    'name',
    'size',
    'secret',
  ])('and no %s', (key) => {
    const values = [
      {},
      'text',
      1,
      1n,
      Object(1),
      Account,
      new Account(),
      new Map(),
      Object.create({ secret: 1 }),
    ]
    for (const value of values) expect(reaches(key, value)).toBe(false)
    expect(compile(`{{ a.${key} is defined }} {{ ${key} is defined }}`)({ a: [] })).toBe(
      'false false',
    )
  })

  it('and no global or local of the generated code', () => {
    for (const name of [
      'globalThis',
      'process',
      'this',
      'arguments',
      'data',
      'out',
      'undefined',
      'NaN',
    ]) {
      expect(errorOf(() => compile(`{{ ${name} }}`)({})).code).toBe('missing-variable')
    }
    for (const name of ['eval', 'Function', 'constructor', 'toString', '__proto__', 'require']) {
      expect(errorOf(() => compile(`{{ ${name}("1") }}`, { functions: { f() {} } })).code).toBe(
        'unknown-function',
      )
      expect(errorOf(() => compile(`{% include "${name}" %}`, { templates: {} })).code).toBe(
        'template-not-found',
      )
    }
  })

  it('and neither calls nor shows a function in it', () => {
    const calls = []
    const f = Object.assign(() => calls.push('f'), { toJSON: () => calls.push('f.toJSON') })
    const o = {
      toString: () => calls.push('toString'),
      valueOf: () => calls.push('valueOf'),
      toJSON: () => calls.push('toJSON'),
    }
    expect(
      compile('[{{ f }}] {{ [o.valueOf] }} {{ not f }} {{ o ~ "" }} {{ o < 1 }}')({ f, o }),
    ).toBe('[] [null] true {"toJSON":null,"toString":null,"valueOf":null} false')
    expect(errorOf(() => compile('{{ f() }}')({ f })).code).toBe('unknown-function')
    expect(calls).toEqual([])
  })

  it('and nothing that was added to Object.prototype', () => {
    const render = compile(
      '{{ admin is defined }} {{ a.admin is defined }} {{ a }} {{ length(a) }} {{ not a }}',
    )
    expect(render({ a: {} })).toBe('false false {} 0 true')
    let output
    try {
      Object.prototype.admin = true
      output = render({ a: {} })
    } finally {
      delete Object.prototype.admin
    }
    expect(output).toBe('false false {} 0 true')
  })

  it('and writes to no prototype', () => {
    const source =
      '{% set a.__proto__.x = 1 %}{% set a.constructor.prototype.x = 1 %}{{ a }}{{ {"__proto__": {"x": 1} }.x is defined }}'
    expect(compile(source)()).toBe('{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}false')
    expect({}.x).toBeUndefined()
  })
})

describe('text stays text', () => {
  const BREAKS_OUT = ['"', "'", '`', '*/', '\n'].map((end) => `${end};globalThis.escapedText=1;//`)
  const AWKWARD = [
    '\\',
    '$',
    '{',
    '/*',
    '</script>',
    '<!--',
    '\u2028',
    '\u2029',
    '\r',
    '\0',
    '\ud800',
    '\udc00',
    '😀',
    ':1:2',
    '$&',
    '__proto__',
    'class',
  ]
  const awkward = fc
    .array(fc.constantFrom(...AWKWARD, ...BREAKS_OUT), { minLength: 1, maxLength: 4 })
    .map((all) => `a${all.join('')}z`.replaceAll('{{', '{ {'))
  const names =
    `class await yield let static eval arguments undefined NaN __proto__ constructor toString require exports module
    data out rendering context error found i keys prototype render chunks printed need Object Number Symbol Infinity
    isText NO_FIELDS _ a-b é 世界`.split(/\s+/)

  /** The result of the evaluator, which every kind of module must give too. */
  function agreed(source, options, use) {
    const expected = use(engines.evaluator(source, options))
    for (const [format, standalone] of [
      ['esm', false],
      ['cjs', true],
    ]) {
      const { code } = templateToModule(source, { ...options, format, standalone })
      parse(code, { ecmaVersion: 2022, sourceType: format === 'esm' ? 'module' : 'script' })
      expect(code).not.toMatch(/<\/script|[\u2028\u2029\r]/)
      expect(use(loadModule(code, {}, format === 'esm' ? 'a.js' : 'a.cjs').default)).toEqual(
        expected,
      )
    }
    expect(use(engines.api(source, options))).toEqual(expected)
    expect(globalThis.escapedText).toBeUndefined()
    return expected
  }

  it('in text, comments, strings, keys, and the names of templates and files', () => {
    const holds = fc.property(awkward, (text) => {
      const quoted = JSON.stringify(text)
      const source = `${text}{# ${text} #}{% raw %}${text}{% endraw %}{{ ${quoted} }}{{ o[${quoted}] }}{{ keys({${quoted}: 1}).0 }}{% include ${quoted} %}`
      const options = { filename: `${text}.inja`, templates: { [text]: `${text}{{ last }}` } }
      const data = { o: { [text]: text } }
      const use = (render) => [render({ ...data, last: '' }), { ...errorOf(() => render(data)) }]
      expect(agreed(source, options, use)).toMatchObject([
        text.repeat(6),
        { file: text, chain: [{ file: options.filename }] },
      ])
    })
    fc.assert(holds, runs(80))
  })

  it.each(names)('in the name %s', (n) => {
    const source = `{{ ${n} }}{{ o.${n} }}{% for ${n} in [3] %}{{ ${n} }}{% include "${n}" %}{% endfor %}{% set ${n}.${n} = 5.0 %}{{ ${n}.${n} }}{% macro ${n}(${n}) %}{{ ${n} }}{% endmacro %}{% block ${n} %}{{ ${n}(${n}=6) }}{% endblock %}`
    const options = { templates: { [n]: `{{ ${n} + 1 }}` } }
    expect(agreed(source, options, (render) => render({ [n]: 1, o: { [n]: 2 } }))).toBe('12345.06')
    if (n !== '__proto__')
      expect(engines.module(`{{ ${n}() }}`, { functions: { [n]: () => 7 } })()).toBe('7')
  })
})
