import { describe, expect, it } from 'vitest'
import { corpusFiles, corpusText, describeCorpus } from '../support/corpora.js'
import { array, check, closed, diagnostics, integer, open, string } from './template-support.js'

const when = (kind, members) => ({
  if: { properties: { kind: { const: kind } } },
  then: open(members),
})
const kinds = { enum: ['a', 'b', 'c'] }

const CASES = {
  recursion: [
    {
      $ref: '#/$defs/node',
      $defs: { node: closed({ name: string, 'children?': array({ $ref: '#/$defs/node' }) }) },
    },
    [
      '{% macro tree(n) %}{{ n.nmae }}{% for c in default(n.children, []) %}{{ tree(c) }}{% endfor %}{% endmacro %}{% for c in default(children, []) %}{{ tree(c) }}{% endfor %}',
      'error unknown-variable n.nmae',
    ],
  ],
  allOf: [
    {
      allOf: [
        open({ a: open({ x: string }), 'b?': string }),
        open({ a: open({ y: integer }) }),
        { required: ['b'] },
      ],
    },
    [
      '{{ a.x }}{{ a.y }}{{ b }}{{ a.z }}{{ upper(a.y) }}',
      'error wrong-type a.y',
      'undeclared-variable a.z',
    ],
  ],
  'anyOf of required': [
    closed(
      { 'id?': string, 'url?': string },
      { anyOf: [{ required: ['id'] }, { required: ['url'] }] },
    ),
    ['{% if exists("id") %}{{ id }}{% else %}{{ url }}{% endif %}{{ default(id, url) }}'],
    ['{{ url }}', 'optional-variable url'],
  ],
  'if and then': [
    open(
      { kind: kinds },
      {
        allOf: [
          when('a', { x: string, v: string }),
          when('b', { y: string, v: integer }),
          when('c', { z: string }),
        ],
      },
    ),
    [
      '{% if kind == "a" %}{{ x + v }}{% elif kind == "b" %}{{ y }}{{ v + 1 }}{% else %}{{ z }}{% endif %}',
    ],
    [
      '{% if kind == "b" %}{{ upper(v) }}{{ x }}{% endif %}',
      'error wrong-type v',
      'undeclared-variable x',
    ],
    ['{{ x }}{% if exists("v") %}{{ v + 1 }}{{ upper(v) }}{% endif %}', 'optional-variable x'],
  ],
  'a member that only some open alternatives declare': [
    open({ kind: kinds }, when('a', { id: string })),
    [
      '{{ default(id, 0) }}{% if exists("id") %}{{ id * 2 }}{{ id.key }}{% endif %}',
      'wrong-type id',
      'unknown-variable id.key',
    ],
    ['{% if kind == "a" %}{{ id * 2 }}{% endif %}', 'error wrong-type id'],
  ],
  'a condition that adds to a member': [
    open(
      { kind: kinds, config: open({ host: string }) },
      when('a', { config: open({ port: integer }) }),
    ),
    [
      '{{ config.host }}{% if kind == "a" %}{{ config.port }}{% endif %}{{ default(config.port, 0) }}',
    ],
  ],
  'a nested tag': [
    {
      oneOf: ['a', 'b'].map((name) =>
        closed({ head: closed({ kind: { const: name } }), [name]: string }),
      ),
    },
    [
      '{% if head.kind == "a" %}{{ a }}{% else %}{{ b }}{{ a }}{% endif %}',
      'error unknown-variable a',
    ],
  ],
  'a boolean tag': [
    {
      oneOf: [
        closed({ ok: { const: true }, value: string }),
        closed({ ok: { const: false }, error: string }),
      ],
    },
    ['{{ value if ok else error }}'],
  ],
  dependentRequired: [
    closed({ 'card?': string, 'cvc?': string }, { dependentRequired: { card: ['cvc'] } }),
    [
      '{% if exists("card") %}{{ cvc }}{% endif %}{% if exists("cvc") %}{{ card }}{% endif %}',
      'optional-variable card',
    ],
  ],
  patternProperties: [
    closed({}, { patternProperties: { '^x_[a-z]+$': integer, '^(a+)+$': string } }),
    [
      '{{ x_a + 1 }}{{ upper(x_b) }}{{ y_a }}',
      'error wrong-type x_b',
      'error unknown-variable y_a',
    ],
    [`{{ ${'a'.repeat(60)}b }}`],
  ],
  propertyNames: [
    { type: 'object', propertyNames: { enum: ['a'] } },
    ['{{ a }}{{ b }}', 'error unknown-variable b'],
  ],
  unevaluatedProperties: [
    { allOf: [open({ kind: kinds })], ...when('a', { x: string }), unevaluatedProperties: false },
    ['{{ kind }}{{ default(x, "") }}{{ y }}', 'error unknown-variable y'],
    ['{% if kind == "a" %}{{ x }}{% else %}{{ x }}{% endif %}', 'error unknown-variable x'],
  ],
  'unevaluatedProperties after additionalProperties': [
    { allOf: [{ additionalProperties: true }], unevaluatedProperties: false },
    ['{{ a }}'],
  ],
  tuples: [
    closed({
      pair: { type: 'array', prefixItems: [string, integer], items: false },
      one: { type: 'array', prefixItems: [string], unevaluatedItems: false },
    }),
    ['{{ upper(pair.0) }}{{ pair[1] + 1 }}{% for x in pair %}{{ upper(x) }}{% endfor %}'],
    [
      '{{ upper(pair.1) }}{{ pair.2 }}{{ one.1 }}',
      'error wrong-type pair.1',
      'error unknown-variable pair.2',
      'error unknown-variable one.1',
    ],
  ],
  'no type': [
    { properties: { a: { properties: { b: string }, required: ['b'] } }, required: ['a'] },
    ['{{ a.b }}{{ a.c }}', 'undeclared-variable a.c'],
  ],
  not: [
    open({ 'a?': string, b: { not: string } }, { not: { required: ['a'] } }),
    ['{{ a }}{{ upper(b) }}', 'error unknown-variable a', 'error wrong-type b'],
  ],
  constants: [
    closed({ a: { const: { b: [1, 'x'] } } }),
    ['{{ upper(a.b.1) }}{{ a.c }}', 'error unknown-variable a.c'],
  ],
  true: [true, ['{{ a.b + c }}{% for x in d %}{{ x.y }}{% endfor %}']],
  false: [false, ['{{ a.b + c }}']],
  'names of Object.prototype': [
    closed({ a: string }),
    [
      '{{ constructor }}{{ __proto__ }}',
      'error unknown-variable constructor',
      'error unknown-variable __proto__',
    ],
  ],
}

describe.each(Object.entries(CASES))('%s', (_, [schema, ...rows]) => {
  it.each(rows.map(([source, ...expected]) => [source, expected]))('%s', (source, expected) => {
    expect(diagnostics(source, { schema })).toEqual(expected)
  })
})

// Work that grew exponentially would not end, and recursion that followed these sizes would overflow the stack.
describe('at scale', () => {
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))
  const schema = closed({ list: array(integer), n: integer })
  const typo = ['error unknown-variable lisst']

  it('follows a hundred conditions on one discriminator', () => {
    const tagged = open(
      { kind: { enum: times(100, (i) => `k${i}`) } },
      { allOf: times(100, (i) => when(`k${i}`, { [`m${i}`]: string })) },
    )
    const source = `{% if false %}${times(100, (i) => `{% elif kind == "k${i}" %}{{ m${i} }}`).join('')}{% endif %}`
    expect(diagnostics(source, { schema: tagged })).toEqual([])
  })

  describe.each([5, 150])('with a union of %i branches', (count) => {
    const last = count - 1
    const union = {
      oneOf: times(count, (i) =>
        closed({ kind: { const: `k${i}` }, [`m${i}`]: string, ...(i > 0 && { most: integer }) }),
      ),
    }
    const found = (source) => diagnostics(source, { schema: union })
    const cases = times(last, (i) => `{% elif kind == "k${i}" %}{{ m${i} }}`).join('')

    it('narrows to each branch', () => {
      const source = times(count, (i) => `{% if kind == "k${i}" %}{{ m${i} }}{% endif %}`).join('')
      const wrong = '{% if kind == "k3" %}{{ m4 }}{{ upper(most) }}{% endif %}{{ m2 }}{{ lisst }}'
      expect(found(`${source}\n${wrong}`)).toEqual([
        'error unknown-variable m4',
        'error wrong-type most',
        ...typo,
        'optional-variable m2',
      ])
    })

    it('narrows to what a chain of tests leaves', () => {
      expect(found(`{% if false %}${cases}{% else %}\n{{ m${last} }}{{ m1 }}{% endif %}`)).toEqual([
        'error unknown-variable m1',
      ])
      expect(found('{% if kind != "k0" %}{{ most }}{% endif %}')).toEqual([])
    })
  })

  it('gives no false warning once narrowing has become too costly', () => {
    const oneOf = times(400, (i) => closed({ kind: { const: i }, ...(i > 0 && { most: string }) }))
    const source = times(399, (i) => `{% if kind not in [0, ${i + 1}] %}{{ most }}{% endif %}\n`)
    expect(diagnostics(`${source.join('')}{{ lisst }}`, { schema: { oneOf } })).toEqual(typo)
  })

  it('reports every unknown name among many, and suggests names for the first', () => {
    const schema = closed(Object.fromEntries(times(3000, (i) => [`column_${i}`, string])))
    const { errors } = check(times(3000, (i) => `{{ colunm_${i} }}\n`).join(''), { schema })
    expect(errors).toHaveLength(3000)
    expect(errors[7].hint).toBe("did you mean 'column_7'?")
    expect(errors.at(-1).hint).toBeUndefined()
  })

  it('follows references that fan out', () => {
    const next = (i) => ({ $ref: `#/$defs/${i + 1}` })
    const $defs = {
      ...times(300, (i) => ({
        [i % 2 ? 'anyOf' : 'allOf']: [
          { ...next(i), required: ['a'] },
          { ...next(i), required: ['b'] },
        ],
      })),
      300: closed({ a: string, b: string }),
    }
    expect(
      diagnostics('{% if a == "x" %}{{ b }}{% endif %}', { schema: { $ref: '#/$defs/0', $defs } }),
    ).toEqual([])
    expect(
      diagnostics('{% if a == "x" %}{{ lisst }}{% endif %}', {
        schema: { $ref: '#/$defs/260', $defs },
      }),
    ).toEqual(typo)
  })

  it('follows macros that fan out, and long chains of includes', () => {
    const macros = times(
      40,
      (i) => `{% macro m${i}(x) %}{{ m${i + 1}([x]) }}{{ m${i + 1}({"a": x}) }}{% endmacro %}`,
    )
    expect(
      diagnostics(`${macros.join('')}\n{% macro m40(x) %}{{ lisst }}{% endmacro %}{{ m0(1) }}`, {
        schema,
      }),
    ).toEqual(typo)
    const templates = { ...times(2000, (i) => `{% include "${i + 1}" %}`), 2000: '{{ lisst }}' }
    expect(diagnostics('{% include "0" %}', { schema, templates })).toEqual(typo)
  })

  it('follows deep loops that set variables, and many variables', () => {
    const loops = times(40, (i) => `{% for x in list %}{% set v${i} = [default(v${i}, x)] %}`)
    expect(
      diagnostics(`${loops.join('')}\n{{ lisst }}\n${'{% endfor %}'.repeat(40)}`, { schema }),
    ).toEqual(typo)
    const sets = times(
      600,
      (i) =>
        `{% if n > ${i} %}{% set v${i} = n %}{% set o.m${i} = 1 %}{% set a = [a] %}{% endif %}`,
    )
    expect(diagnostics(`{% set a = 1 %}${sets.join('')}\n{{ lisst }}`, { schema })).toEqual(typo)
  })
})

describeCorpus('schemastore', "SchemaStore's schemas as the data's", () => {
  /** A template that reads all of a document, under the tests that a careful author would write. */
  function reading(value, name, depth) {
    if (Array.isArray(value))
      return value
        .slice(0, 2)
        .map((item, i) => reading(item, `${name}.${i}`, depth + 1))
        .join('')
    if (typeof value !== 'object' || value === null)
      return `{{ ${typeof value === 'string' ? `upper(${name})` : typeof value === 'number' ? `${name} * 2` : name} }}\n`
    const members = Object.entries(value)
      .filter(
        ([key]) =>
          /^[a-z_][\w-]*$/i.test(key) && (name || !/^(?:true|false|null|and|or|not|in)$/.test(key)),
      )
      .slice(0, 30)
    const pathOf = (key) => (name ? `${name}.${key}` : key)
    const tests = members.map(
      ([key, member]) =>
        `${pathOf(key)} ${typeof member === 'object' ? 'is defined' : `== ${JSON.stringify(member)}`}`,
    )
    const body = members.map(([key, member]) => reading(member, pathOf(key), depth + 1)).join('')
    return depth > 5 || members.length === 0
      ? ''
      : `${body}{% if ${tests.join(' and ')} %}{{ ${pathOf(members[0][0])} }}{% endif %}\n`
  }

  it('raise no error, and rule out no value, in a template that reads a valid document', () => {
    const alarms = corpusFiles('schemastore', 'documents').flatMap((name) => {
      const documents = JSON.parse(corpusText('schemastore', 'documents', name)).filter(
        ({ valid, data }) => valid && data?.constructor === Object,
      )
      const source = documents
        .map(({ data }) => reading(data, '', 0))
        .filter((text) => text.length < 20_000)
        .join('')
      const options = {
        schema: corpusText('schemastore', 'schemas', name),
        schemaOptions: { draft: '7' },
        lineStatement: false,
      }
      const { errors, warnings } = check(source, options)
      return [
        ...errors,
        ...warnings.filter(({ code }) => /^(?:impossible-comparison|unknown-variable)$/.test(code)),
      ].map(({ message }) => `${name}: ${message}`)
    })
    expect(alarms).toEqual([])
  }, 60_000)
})
