import { execFileSync } from 'node:child_process'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { loadModule } from '../support/engines.js'
import { HEAP_FLAGS } from '../support/heap.js'
import { describeCases, describeEngines, fault } from './cases.js'
import { accepted, nested, refused } from './stress.js'

const node = (...flags) =>
  execFileSync(process.execPath, flags, { cwd: import.meta.dirname, encoding: 'utf8' })

describeEngines('data nested 1,000 deep', (compile) => {
  const data = { a: nested(1000), b: nested(1000), tree: nested(1000, (below) => ({ below })) }

  it('prints, compares and reaches a function', () => {
    const render = compile('{{ a }} {{ a == b }} {{ a in sort([b, a]) }} {{ f(tree) }}', {
      functions: { f: () => 1 },
    })
    expect(render(data)).toBe(`${JSON.stringify(data.a)} true true 1`)
  })

  it.each([
    '{% include "walk" %}',
    '{% macro m(t) %}x{% if isObject(t) %}{{ m(t.below) }}{% endif %}{% endmacro %}{{ m(tree) }}',
    '{% macro m(t) %}x{{ m(t.below) | trim if isObject(t) }}{% endmacro %}{{ m(tree) }}',
  ])('is walked by %s', (source) => {
    const templates = {
      walk: 'x{% if isObject(tree) %}{% set tree = tree.below %}{% include "walk" %}{% endif %}',
    }
    expect(compile(source, { templates })(data)).toBe('x'.repeat(1001))
  })
})

describeCases(
  'each limit can be set',
  [
    ['nesting', 3, '{{ ((1)) }}', '1'],
    ['statements', 4, 'a{{ 1 }}b{{ 2 }}', 'a1b2'],
    ['depth', 3, '{% macro m(n) %}{{ n }}{{ m(n - 1) if n }}{% endmacro %}{{ m(2) }}', '210'],
    ['range', 3, '{{ range(3) }}', '[0,1,2]'],
    ['integerBits', 65, '{{ 2 ^ 64 }}', '18446744073709551616'],
    ['output', 6, '{{ name }}{{ name }}', 'AdaAda'],
  ].flatMap(([name, limit, source, output]) => [
    [source, output, { limits: { [name]: limit } }],
    [
      source,
      fault('limit-exceeded', { reason: expect.stringContaining(`limits.${name}`) }),
      { limits: { [name]: limit - 1 } },
    ],
  ]),
)

describeCases('limits.steps', [
  [
    '{% for n in range(20) %}{% if stock and n %}.{% endif %}{% endfor %}',
    '.'.repeat(19),
    { limits: { steps: 1000 } },
  ],
  [
    '{% for n in range(400) %}{% if stock and n %}.{% endif %}{% endfor %}',
    fault('limit-exceeded'),
    { limits: { steps: 1000 } },
  ],
  ['a', fault('invalid-option'), { limits: { steps: -1 } }],
])

describe('under a heap of 512 MB', () => {
  const groups = [...Object.keys(refused), 'accepted'].map((group) => ['api', group])
  it.each([...groups, ['evaluator', 'depth'], ['evaluator', 'steps']])(
    '%s: %s',
    (engine, group) => {
      const lines = node('--max-old-space-size=512', 'run-stress.js', engine, group)
        .trim()
        .split('\n')
      const expected = Object.keys(refused[group] ?? accepted).map((name) => ({
        name,
        outcome: group,
      }))
      expect(lines.map((line) => JSON.parse(line))).toMatchObject(expected)
    },
  )

  it('module: a huge number of tags', () => {
    const line = node(
      '--max-old-space-size=512',
      'run-stress.js',
      'module',
      '',
      'a huge number of tags',
    )
    expect(JSON.parse(line).outcome).toBe('accepted')
  })
})

it('a huge module renders, streams, encodes and stops as any other', () => {
  const source = `{% if never %}${'{{ a }},'.repeat(25_001)}{% endif %}{% for x in a %}{{ x }}{% endfor %}`
  const { default: render, chunks, encode } = loadModule(templateToModule(source).code)
  const data = { never: false, a: ['é', 1] }
  expect([render(data), [...chunks(data)], [...encode(data)]]).toEqual([
    'é1',
    ['é1'],
    [195, 169, 49],
  ])
  expect(() => render({ ...data, a: Array(99).fill('x'.repeat(1e6)) })).toThrow('limits.output')
})

it('compiling does not grow the heap', () => {
  const count = process.env.PRECAST_FUZZ_RUNS ?? '6000'
  // Optimised code adds up to about 1 MB, and then no more.
  expect(Number(node(...HEAP_FLAGS, 'run-compilations.js', count))).toBeLessThan(1.5e6)
})
