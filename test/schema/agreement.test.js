import fc from 'fast-check'
import { expect, it } from 'vitest'
import { data, schema } from './arbitraries.js'
import { engines, verdictOf } from './engines.js'

const numRuns = Number(process.env.PRECAST_FUZZ_RUNS ?? 600)

it('finds optimised code, plain code and the evaluator in agreement', {
  timeout: numRuns * 200,
}, () => {
  const verdicts = { true: 0, false: 0 }
  const agree = (given, values) => {
    const { evaluator: reference, ...others } = Object.fromEntries(
      Object.entries(engines).map(([name, compile]) => [name, compile(given)]),
    )
    for (const value of values) {
      const verdict = verdictOf(reference, value)
      expect(verdict).toBeTypeOf('boolean')
      expect(reference.output(value, 'detailed').valid).toBe(verdict)
      verdicts[verdict]++
      const expected = [verdict, reference.validate(value), reference.defaults(value)]
      for (const [name, { is, validate, defaults }] of Object.entries(others)) {
        expect([is(value), validate(value), defaults(value)], name).toEqual(expected)
      }
    }
  }
  fc.assert(fc.property(schema, fc.array(data, { minLength: 12, maxLength: 12 }), agree), {
    seed: 2020,
    numRuns,
    endOnFailure: numRuns > 600,
  })
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(numRuns * 2)
})
