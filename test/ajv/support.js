import { createRequire } from 'node:module'
import { isDeepStrictEqual } from 'node:util'
import * as ours from 'precast/ajv'
import { ajvOptions } from '../../bench/engines/validators/options.js'
import { loadSet } from '../../bench/workloads/sets.js'

const require = createRequire(import.meta.url)

/** For each draft, our class and Ajv's. */
export const CLASSES = {
  4: [ours.AjvDraft04, require('ajv-draft-04')],
  7: [ours.Ajv, require('ajv')],
  2019: [ours.Ajv2019, require('ajv/dist/2019')],
  2020: [ours.Ajv2020, require('ajv/dist/2020')],
}

export const FASTIFY = { coerceTypes: 'array', useDefaults: true, removeAdditional: true }

/** All that a caller can see of one call. */
export function outcome(validate, given) {
  const holder = { data: structuredClone(given) }
  const valid = validate(holder.data, { parentData: holder, parentDataProperty: 'data' })
  return { valid, errors: validate.errors, data: holder.data }
}

/** Calls a function until it has `is`, and until the values that fail `is` have code too. */
export function warm(validate, values = [null]) {
  for (let i = 0; i < 16; i++) validate(null)
  for (let i = 0; i < 8; i++) for (const value of values) validate(structuredClone(value))
  return validate
}

/** Compiles with one class, and returns the function or the error, with what was logged. */
export function compiled(Class, schema, options, prepare) {
  const logged = []
  const log = (message) => logged.push(message)
  try {
    const ajv = new Class({ logger: { log, warn: log, error: log }, ...options })
    prepare?.(ajv)
    return { validate: ajv.compile(structuredClone(schema)), logged }
  } catch ({ message }) {
    return { message, logged }
  }
}

/** Returns how we differ from Ajv on each value, both before and after code is generated. */
export function differences(draft, schema, options, values, prepare) {
  const [actual, expected] = CLASSES[draft].map((Class) =>
    compiled(Class, schema, options, prepare),
  )
  if (!actual.validate || !expected.validate)
    return actual.message === expected.message
      ? []
      : [{ actual: actual.message, expected: expected.message }]
  const wanted = values.map((value) => outcome(expected.validate, value))
  const compare = () =>
    values
      .map((value, i) => ({ value, actual: outcome(actual.validate, value), expected: wanted[i] }))
      .filter((each) => !isDeepStrictEqual(each.actual, each.expected))
  const found = compare()
  warm(actual.validate, values)
  return [...found, ...compare()]
}

const draftOf = ({ $schema = '' }) => /draft-0(4)|(2019|2020)/.exec($schema)?.slice(1).join('') ?? 7

/** The differences on a published schema, with the settings that Ajv needs to compile such schemas. */
export const publishedDifferences = (schema, options, values) =>
  differences(draftOf(schema), schema, { ...ajvOptions, meta: true, ...options }, values)

/** The differences on the first `count` valid and invalid documents of a real set. */
export function realWorldDifferences(name, options, count) {
  const { schema, valid, invalid } = loadSet(name)
  return publishedDifferences(schema, options, [...valid(count), ...invalid(count)])
}
