import { execFileSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { HEAP_FLAGS } from '../support/heap.js'
import { describeEngines, errorOf } from './cases.js'
import { stressCases } from './stress.js'

const node = (...flags) =>
  execFileSync(process.execPath, flags, { cwd: import.meta.dirname, encoding: 'utf8' })

describeEngines('each limit can be set', (compile) => {
  it('depth', () => {
    const schema = { items: { $ref: '#' }, properties: { a: { default: 1 } } }
    const [roomy, tight] = [4, 2].map((depth) => compile(schema, { limits: { depth } }))
    const value = [[[[{}]]]]
    expect([roomy.is(value), roomy.defaults(value).length]).toEqual([true, 1])
    for (const run of [tight.is, tight.validate, tight.defaults]) {
      expect(errorOf(() => run(value))).toMatchObject({
        code: 'too-deep',
        message: expect.stringContaining('limits.depth'),
      })
    }
  })

  it.each([
    ['nesting', 2, { items: { items: {} } }],
    ['nesting', 2, { $ref: '#/$defs/a', $defs: { a: { $ref: '#/$defs/b' }, b: {} } }],
    ['subschemas', 3, { allOf: [{}, {}] }],
  ])('%s of %i for %j', (name, limit, schema) => {
    expect(compile(schema, { limits: { [name]: limit } }).is([])).toBe(true)
    expect(errorOf(() => compile(schema, { limits: { [name]: limit - 1 } })).reason).toContain(
      `limits.${name}`,
    )
  })
})

function expectedOf(group, engine) {
  if (group === 'large') return expectedOf('invalid', engine)
  if (!['valid', 'invalid', 'too-deep'].includes(group)) return { compile: group }
  const outputs = engine === 'api' ? { basic: group, verbose: group } : {}
  return {
    compile: 'done',
    is: group,
    validate: group,
    defaults: group === 'too-deep' ? group : 'done',
    ...outputs,
  }
}

// Schemas are refused before any engine sees them, so one engine is enough for those.
const RUNS = [
  ...Object.keys(stressCases).map((group) => ['api', group]),
  ...['module', 'evaluator'].flatMap((engine) =>
    ['invalid', 'too-deep'].map((group) => [engine, group]),
  ),
]

describe('under a heap of 512 MB', () => {
  it.each(RUNS)('%s: %s', { timeout: 600_000 }, (engine, group) => {
    const lines = node('--max-old-space-size=512', 'run-stress.js', engine, group)
      .trim()
      .split('\n')
    const expected = Object.keys(stressCases[group]).map((name) => ({
      name,
      outcomes: expectedOf(group, engine),
    }))
    expect(lines.map((line) => JSON.parse(line))).toMatchObject(expected)
  })
})

// Optimised code adds about 1.5 MB, whatever the count.
it('does not grow the heap by compiling', () => {
  expect(Number(node(...HEAP_FLAGS, 'run-compilations.js', '4500'))).toBeLessThan(3_000_000)
})
