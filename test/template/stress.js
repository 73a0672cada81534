// Templates and data at and past the limits. Each case gives [source, data, options] and what must come of it.
import { scaled } from '../support/sizes.js'

const times = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join('')
const named = (count, source) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`t${i}`, source(i)]))
const repeated = (count, body) => `{% for _ in range(${count}) %}${body}{% endfor %}`

export function nested(depth, wrap = (value) => [value]) {
  let value = 1
  for (let i = 0; i < depth; i++) value = wrap(value)
  return value
}

function ring() {
  const object = { list: [] }
  object.list.push(object, object)
  return object
}

function loopedList() {
  const list = []
  list.push(list)
  return list
}

const deep = () => ({ a: nested(100_000), b: nested(100_000) })
const cyclic = () => ({ a: ring(), b: ring() })
const longString = (doublings, seed = 'x') =>
  `{% set s = "${seed}" %}${repeated(doublings, '{% set s = s + s %}')}`
const wideTree = (name) =>
  `{% set ${name} = 1 %}${repeated(60, `{% set ${name} = [${name}, ${name}] %}`)}`
const includeTree = (leaf) =>
  named(41, (i) => (i < 40 ? `{% include "t${i + 1}" %}`.repeat(2) : leaf))
const superTree = (leaf) =>
  named(41, (i) =>
    i < 40
      ? `{% extends "t${i + 1}" %}{% block b %}{{ super() }}{{ super() }}{% endblock %}`
      : `{% block b %}${leaf}{% endblock %}`,
  )
const extendsTree = () =>
  named(41, (i) =>
    i < 40 ? `{% if a %}{% extends "t${i + 1}" %}{% endif %}{% extends "t${i + 1}" %}` : 'x',
  )
const fromTop = (templates, limits) => ['{% include "t0" %}', { a: 1 }, { templates, limits }]
const untrusted = (source, data = {}) => [source, data, { limits: { steps: 1e6 } }]

/** By the limit that must refuse them. */
export const refused = {
  depth: {
    'printing deep data': () => ['{{ a }}', deep()],
    'comparing deep data': () => ['{{ a == b }}', deep()],
    'passing deep data': () => ['{{ f(a) }}', deep(), { functions: { f: () => 1 } }],
    'printing cyclic data': () => ['{{ tojson(a) }}', cyclic()],
    'sorting cyclic data': () => ['{{ sort([a, b]) }}', cyclic()],
    'searching cyclic data': () => ['{{ a in [b] }}', cyclic()],
    'joining cyclic data': () => ['{{ join(a, "") }}', { a: loopedList() }],
    'an endless include': () => fromTop({ t0: 'x{% include "t0" %}' }),
    'an endless macro': () => ['{% macro m(n) %}{{ m(n + 1) }}{% endmacro %}{{ m(0) }}'],
    'an endless macro as a value': () => [
      '{% macro m(n) %}{{ upper(m(n + 1)) }}{% endmacro %}{{ m(0) }}',
    ],
    'an endless default argument': () => ['{% macro m(n=m()) %}{% endmacro %}{{ m() }}'],
    'a long chain of includes': () =>
      fromTop(named(5001, (i) => (i < 5000 ? `{% include "t${i + 1}" %}` : ''))),
  },
  output: {
    'a doubling string': () => [longString(64)],
    'a doubling capture': () => [
      `{% set s = "x" %}${repeated(64, '{% set s %}{{ s }}{{ s }}{% endset %}')}`,
    ],
    'a doubling argument': () => ['{% macro m(s) %}{{ m(s ~ s) }}{% endmacro %}{{ m("x") }}'],
    'a long string printed often by a macro': () => [
      `{% macro m(s) %}${'{{ s }}'.repeat(20)}{% endmacro %}{{ m(pad("", 60000000)) }}`,
    ],
    'a squaring replace': () => [
      `{% set s = "xx" %}${repeated(9, '{% set s = replace(s, "x", s) %}')}`,
    ],
    'a growing escape': () => [`${longString(25, '<')}{{ length(escape(s)) }}`],
    'a growing tojson': () => [`${longString(24, '<')}{{ length(tojson(s)) }}`],
    'a growing urlencode': () => [`${longString(24, '€')}{{ length(urlencode(s)) }}`],
    'a doubling array': () => [`${wideTree('a')}{{ a }}`],
    'a long array': () => ['{{ range(10000000) }}'],
    'a long string at each level of an array': () => [
      `{% set s = pad("", 60000000) %}{% set a = 1 %}${repeated(99, '{% set a = [s, a] %}')}{{ a }}`,
    ],
    'a wide pad': () => ['{{ pad(1, 10 ^ 12) }}'],
    'a wide indent': () => ['{{ indent("a\\nb", 10 ^ 12) }}'],
    'a long join': () => ['{{ join(range(1000000), pad("", 1000)) }}'],
    'nested loops': () => [repeated(1e5, repeated(1e5, 'some text '.repeat(20)))],
    'includes that fan out': () => fromTop(includeTree('some text '.repeat(100))),
  },
  range: {
    'a long range': () => ['{{ length(range(10 ^ 12)) }}'],
    'a long split': () => [`${longString(25)}{{ length(split(s, "")) }}`],
    'a split into many words': () => [`${longString(24, 'x ')}{{ length(split(s)) }}`],
    'a far index': () => ['{% set a.4000000000 = 1 %}'],
  },
  integerBits: {
    'a tower of powers': () => ['{{ 9 ^ 9 ^ 9 ^ 9 }}'],
    'a squaring integer': () => [`{% set n = 3 %}${repeated(99, '{% set n = n * n %}')}`],
    'a long numeral': () => [`${longString(24, '9')}{{ int(s) }}`],
  },
  nesting: {
    parentheses: () => [`{{ ${'('.repeat(1e5)} }}`],
    brackets: () => [`{{ ${'['.repeat(1e5)} }}`],
    negations: () => [`{{ ${'not '.repeat(1e5)}a }}`],
    'minus signs': () => [`{{ ${'- '.repeat(1e5)}a }}`],
    sums: () => [`{{ ${'a + '.repeat(1e5)}a }}`],
    pipes: () => [`{{ a${' | upper'.repeat(1e5)} }}`],
    subscripts: () => [`{{ a${'[0]'.repeat(1e5)} }}`],
    conditionals: () => [`{{ ${'a if a else '.repeat(1e5)}a }}`],
    statements: () => ['{% if a %}'.repeat(1e5)],
    parents: () => fromTop(named(2000, (i) => `{% extends "t${i + 1}" %}`)),
  },
  statements: {
    'super() that fans out': () => fromTop(superTree('x')),
    'super() that fans out over long text': () => fromTop(superTree('x'.repeat(1e6))),
    'super() that fans out over a long expression': () =>
      fromTop(superTree(`{{ [${'a, '.repeat(5000)}] }}`)),
    'parents that fan out': () => fromTop(extendsTree()),
  },
  steps: {
    'empty loops': () => untrusted(repeated(1000, repeated(1000, repeated(1000, '')))),
    'silent includes that fan out': () => fromTop(includeTree(''), { steps: 1e6 }),
    'macros that fan out': () =>
      untrusted(
        '{% macro m(n) %}{% if n %}{{ m(n - 1) }}{{ m(n - 1) }}{% endif %}{% endmacro %}{{ m(60) }}',
      ),
    'comparing doubled arrays': () => untrusted(`${wideTree('a')}${wideTree('b')}{{ a == b }}`),
    'sorting again and again': () =>
      untrusted(`{% set a = range(9999) %}${repeated(9999, '{% set b = sort(a) %}')}`),
    'appending again and again': () => untrusted(repeated(1e5, '{% set a.- = 1 %}')),
    'many long strings': () =>
      untrusted(`${longString(20)}${repeated(1e4, '{% set a.- = upper(s) %}')}`),
    'long paths': () => untrusted(`${longString(20, '.')}${repeated(1e5, '{{ exists(s) }}')}`),
    'large integers': () => untrusted(repeated(1e5, '{% set n = 3 ^ 40000 %}')),
    'testing a large object': () =>
      untrusted(repeated(1e5, '{% if a %}{% endif %}'), { a: named(20_000, (i) => i) }),
    'cyclic data': () => untrusted('{{ a }}', cyclic()),
  },
}

/** Each with the length of its output. */
export const accepted = {
  'a huge number of tags': () => ['{{ a }}'.repeat(scaled(25e4)), { a: 1 }, {}, scaled(25e4)],
  '10,000 branches': () => [
    `{% if a == -1 %}${times(1e4, (i) => `{% else if a == ${i} %}${i}`)}{% endif %}`,
    { a: 9999 },
    {},
    4,
  ],
  '2,000 loops': () => [
    '{% for x in a %}{{ x.b }}{% endfor %}'.repeat(2e3),
    { a: [{ b: 1 }] },
    {},
    2e3,
  ],
  '2,000 variables and conditions': () => [
    times(2e3, (i) => `{% set v${i} = 1 %}{% if a %}{{ v${i} }}{% endif %}`),
    { a: 1 },
    {},
    2e3,
  ],
  '2,000 macros': () => [
    times(2e3, (i) => `{% macro m${i}() %}x{% endmacro %}{{ m${i}() }}`),
    {},
    {},
    2e3,
  ],
  '2,000 blocks': () => [times(2e3, (i) => `{% block b${i} %}x{% endblock %}`), {}, {}, 2e3],
  '2,000 warnings on one line': () => ['{{ not a == a }}'.repeat(2e3), { a: 1 }, {}, 1e4],
  '20,000 items in a literal': () => [`{{ length([${'a, '.repeat(2e4)}]) }}`, { a: 1 }, {}, 5],
  'a chain of 2,000 includes': () => [
    '{% set v = 1 %}{% include "t0" %}',
    {},
    { templates: named(2001, (i) => (i < 2000 ? `x{% include "t${i + 1}" %}` : '{{ v }}')) },
    2001,
  ],
  'includes that fan out but do not run': () => [
    '{% if a %}{% include "t0" %}{% endif %}',
    { a: 0 },
    { templates: includeTree('x') },
    0,
  ],
  'a string of a million escapes': () => [`{{ "${'\\n'.repeat(1e6)}" }}`, {}, {}, 1e6],
  'a name of 100,000 steps': () => [`{{ default(${'a.'.repeat(1e5)}a, 1) }}`, {}, {}, 1],
  'a million spaces before a tag': () => [
    `x${' '.repeat(1e6)}{{- 1 }}{% raw %}{%${' '.repeat(1e6)}{% endraw %}`,
    {},
    {},
    2e6 + 4,
  ],
  'loops nested 290 deep': () => [
    `${'{% for x in a %}'.repeat(290)}{{ loop.index }}${'{% endfor %}'.repeat(290)}`,
    { a: [1] },
    {},
    1,
  ],
  'calls nested 290 deep': () => [
    `{{ ${'upper('.repeat(290)}a${')'.repeat(290)} }}`,
    { a: 'x' },
    {},
    1,
  ],
  'arrays nested 290 deep': () => [
    `{{ ${'['.repeat(290)}a${']'.repeat(290)} }}`,
    { a: 1 },
    {},
    581,
  ],
  'filters nested 290 deep': () => [
    `${'{% filter upper %}'.repeat(290)}x${'{% endfilter %}'.repeat(290)}`,
    {},
    {},
    1,
  ],
}
