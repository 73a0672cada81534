import { inspect } from 'node:util'
import { describe, expect, it } from 'vitest'
import { deepFreeze } from '../template/cases.js'
import { engines, verdictOf } from './engines.js'

export { errorOf } from '../template/engines.js'

export const DRAFT_URIS = {
  4: 'http://json-schema.org/draft-04/schema#',
  6: 'http://json-schema.org/draft-06/schema#',
  7: 'http://json-schema.org/draft-07/schema#',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
}

export const titleOf = (value) =>
  inspect(value, { depth: 4, breakLength: Infinity, compact: true }).slice(0, 160)

/** Runs `check` on each engine's validator. Schemas are frozen, so that a compiler that changes one fails. */
export function withEach(schema, options, check) {
  for (const [engine, compile] of Object.entries(engines))
    check(compile(deepFreeze(schema), options), engine)
}

export function expectVerdicts(schema, valid, invalid, options) {
  withEach(schema, options, (validator, engine) => {
    const misjudged = (values, verdict) =>
      values.filter((value) => verdictOf(validator, deepFreeze(value)) !== verdict)
    expect(
      { refused: misjudged(valid, true), accepted: misjudged(invalid, false) },
      engine,
    ).toEqual({
      refused: [],
      accepted: [],
    })
  })
}

/** Declares a test for each `[schema, valid values, invalid values, options]`. */
export const describeVerdicts = (title, cases, shared) =>
  describe(title, () => {
    for (const [schema, valid, invalid, options] of cases) {
      it(titleOf(schema), () => expectVerdicts(schema, valid, invalid, { ...shared, ...options }))
    }
  })

/** Declares a test for each `[schema, value, expected, options]`, where `run` gives what is expected. */
export const describeResults = (title, run, cases) =>
  describe(title, () => {
    for (const [schema, value, expected, options] of cases) {
      it(`${titleOf(schema)} on ${titleOf(value)}`, () =>
        withEach(schema, options, (validator, engine) =>
          expect(run(validator, deepFreeze(value)), engine).toEqual(expected),
        ))
    }
  })

export const describeEngines = (title, suite) =>
  describe.each(Object.entries(engines))(`${title}: %s`, (_, compile) => suite(compile))
