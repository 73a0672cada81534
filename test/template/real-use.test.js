import fc from 'fast-check'
import { compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { loadModule } from '../support/engines.js'
import { describeCases, describeExpressions, fault } from './cases.js'
import { engines, errorOf } from './engines.js'
import { runs } from './random.js'

const bold = '{% macro b(x) %}<b>{{ x }}</b>{% endmacro %}'

describeCases(
  'markup is escaped once',
  [
    ['{{ escape("a&b") | string }}', 'a&amp;b'],
    ['{{ escape("a&b") | pad(-5, "<") }}', 'a&amp;b&lt;&lt;'],
    ['{{ escape("a&b") | substr(1, 1) }}|{{ escape("a&b") | reverse }}', '&amp;|b&amp;a'],
    ['{% for p in split(escape("a&b;c"), ";") %}[{{ p }}]{% endfor %}', '[a&amp;b][c]'],
    ['{% for p in split(escape("a&b"), "&") %}[{{ p }}]{% endfor %}', '[a][b]'],
    [`${bold}{{ replace("x & y", "&", b("&")) }}`, 'x <b>&amp;</b> y'],
    ['{{ indent("<\\n>", safe("&nbsp;")) }}', '&lt;\n&nbsp;&gt;'],
    [`{{ quote_sql(escape("O'&")) }}`, '&apos;O&apos;&apos;&amp;&apos;'],
  ],
  { autoescape: true },
)

describeExpressions('dates and negative numbers', [
  ['join([day, 1], "/")', '1970-01-01T00:00:00.000Z/1', { data: { day: new Date(0) } }],
  [
    'quote_sql(day) ~ substr(day, 0, 4)',
    "'1970-01-01T00:00:00.000Z'1970",
    { data: { day: new Date(0) } },
  ],
  ['"1-" ~ quote_sql([-0.5, 2])', '1-(-0.5), 2'],
])

describeCases('line ends and key order', [
  ['a\r## for n in nums\r{{ n }},\r## endfor\rz', 'a\r20,\r5,\r10,\rz'],
  [
    '{% set copy = codes %}{% set copy.1 = 0 %}{{ copy }}',
    '{"x":1,"30":2,"4":3,"1":0}',
    { keyOrder: 'insertion', data: parseJson('{"codes":{"x":1,"30":2,"4":3}}', { floats: true }) },
  ],
])

describeCases('a container that is written in place still behaves as a copy', [
  [
    '{% set a = nums %}{% for n in range(2) %}{% set a.- = n %}{% set b = a %}{% set a.- = 9 %}{{ b }}{% endfor %}{{ nums }}',
    '[20,5,10,0][20,5,10,0,9,1][20,5,10]',
  ],
  ['{% set a = [] %}{% for n in range(2) %}{% set a.- = a %}{% endfor %}{{ a }}', '[[],[[]]]'],
  [
    '{% for n in range(2) %}{% set a.b.- = n %}{% set all.- = at(a, "b") %}{% endfor %}{{ all }}',
    '[[0],[0,1]]',
  ],
  ['{% set a.- = 1 %}{% for n in a %}{% set a.- = n %}{% endfor %}{{ a }}', '[1,1]'],
  [
    '{% for n in range(2) %}{% set a.- = n %}{% set k.- = default(a, 0) %}{% endfor %}{{ k }}',
    '[[0],[0,1]]',
  ],
])

describe.each(Object.entries(engines))('%s', (_, compile) => {
  it("lists a large object's keys once, however often a loop tests it", () => {
    let listings = 0
    const table = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`k${i}`, i]))
    const prices = new Proxy(table, { ownKeys: (target) => ++listings && Reflect.ownKeys(target) })
    compile('{% for i in range(300) %}{% if prices and prices != {} %}.{% endif %}{% endfor %}')({
      prices,
    })
    expect(listings).toBeLessThan(3)
  })

  it('escapes control characters in a file name', () => {
    expect(errorOf(() => compile('{{ a }}', { filename: 'a\x1bb' })({})).message).toContain(
      'a\\u001bb:1:4',
    )
  })
})

it('computes the length of the data once in a loop, and appends without copying', () => {
  let listings = 0
  const prices = new Proxy({ a: 1 }, { ownKeys: (target) => ++listings && Reflect.ownKeys(target) })
  const source =
    '{% for i in range(200000) %}{% set a.- = length(prices) + length(default(a, [])) %}{% endfor %}{{ last(a) }}'
  expect([compileTemplate(source)({ prices }), listings]).toEqual(['200000', 1])
})

it.each([3, 40])('refuses %i long strings in a row with its own error', (count) => {
  const render = compileTemplate('{{ s }}'.repeat(count))
  for (const run of [render, render.encode])
    expect({ ...errorOf(() => run({ s: 'x'.repeat(3e7) })) }).toMatchObject(fault('limit-exceeded'))
})

it.each([
  ['{% for x in xs %}{{ loop.revindex0 }}{% endfor %}', 'unknown-loop-field'],
  ['{% for x in xs %}{{ loop.first }}{% endfor %}', 'unknown-loop-field', { missing: 'keep' }],
  [
    '{% for x in xs %}{% include "row" %}{% endfor %}',
    'unknown-loop-field',
    { templates: { row: '{{ loop.last }}' } },
  ],
  [
    '{% extends "base" %}{% if a %}{% set b = 1 %}{% endif %}',
    'unreachable-set',
    { templates: { base: '' } },
  ],
  ['{{ a == False }}', 'python-constant'],
  ['{{ 0 <= n <= 9 }}', 'chained-comparison'],
])('gives a notice for %s, which strict lets pass', (source, code, options) => {
  expect(compileTemplate(source, { ...options, strict: true }).warnings).toMatchObject([
    { code, level: 'notice' },
  ])
})

it.each([
  '{{ loop.length }}',
  '{% set True = 1 %}{{ True }}',
  '{{ (a < b) < c }}',
  '{% for x in xs %}{{ default(loop.size, 0) }}{% endfor %}',
])('has no warning for %s', (source) => expect(compileTemplate(source).warnings).toEqual([]))

describe('encode', () => {
  it('is an export of a module, and a member of its default export', () => {
    const module = loadModule(templateToModule('é{{ n }}').code)
    for (const encode of [module.encode, module.default.encode])
      expect(encode({ n: 1 })).toEqual(Uint8Array.of(195, 169, 49))
  })

  it('equals the encoded string, even where a surrogate pair is split between writes', {
    timeout: 0,
  }, () => {
    const unit = fc.constantFrom(...'a<&"\'é€🙂', '\ud83d', '\ude42', 'x'.repeat(100))
    const value = fc.oneof(
      fc.string({ unit }),
      fc.double(),
      fc.integer(),
      fc.jsonValue({ maxDepth: 1 }),
    )
    const source = '{% for v in values %}{{ v }}{{ safe(v) }}{% endfor %}\ude42{{ inner(values) }}'
    const inner = compileTemplate('{{ length(values) }}')
    const functions = { inner: (values) => inner.encode({ values }).length }
    const render = compileTemplate(source, { autoescape: true, functions })
    const agree = (values) => Buffer.from(render({ values })).equals(render.encode({ values }))
    fc.assert(fc.property(fc.array(value), agree), runs(1000))
  })
})
