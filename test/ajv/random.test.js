import { expect, it } from 'vitest'
import { generator } from './random-schemas.js'
import { CLASSES, compiled, differences, FASTIFY } from './support.js'

const RUNS = Number(process.env.PRECAST_FUZZ_RUNS ?? 120)

/** Ajv can reuse an earlier verdict of `contains` for an empty array, as the manual lists. */
const meetsStaleContains = (schema, value) =>
  JSON.stringify(schema).includes('"contains"') && JSON.stringify(value).includes('[]')

it("gives Ajv's verdicts, errors and data for random schemas and options", { timeout: 0 }, () => {
  let compared = 0
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = generator(Math.imul(seed, 0x9e3779b1) >>> 0)
    const draft = random.pick([4, 7, 7, 2019, 2020])
    const options = { strict: false, meta: false, validateSchema: false, ...random.options() }
    const schema = random.schema(draft, options)
    const values = Array.from({ length: 14 }, () => random.data()).filter(
      (value) => !meetsStaleContains(schema, value),
    )
    let found
    try {
      found = differences(draft, schema, options, values)
    } catch (error) {
      // Ajv's own code crashes on a few schemas.
      if (/eval at compileSchema/.test(error.stack)) continue
      throw error
    }
    expect(found, JSON.stringify({ seed, draft, options, schema })).toEqual([])
    compared++
  }
  expect(compared).toBeGreaterThan(RUNS * 0.95)
})

it('changes API bodies as Ajv does, whether or not they turn out valid', { timeout: 0 }, () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = generator(Math.imul(seed, 0xc2b2ae35) >>> 0)
    const options = {
      strict: false,
      meta: false,
      validateSchema: false,
      ...FASTIFY,
      ...(seed % 2 && random.options()),
    }
    const [schema, make] = random.plain()
    const found = differences(7, schema, options, Array.from({ length: 14 }, make))
    expect(found, JSON.stringify({ seed, options, schema })).toEqual([])
  }
})

it("logs strict mode's complaints as Ajv does", { timeout: 0 }, () => {
  let complaints = 0
  for (let seed = 1; seed <= RUNS / 2; seed++) {
    const random = generator(Math.imul(seed, 0x85ebca6b) >>> 0)
    const draft = random.pick([4, 7, 2019, 2020])
    const options = { strict: 'log', meta: false, validateSchema: false, ...random.options() }
    const schema = random.schema(draft, options)
    // Ajv names a variable of its own code in one message, and repeats some messages.
    const [actual, expected] = CLASSES[draft].map((Class) => {
      const { logged } = compiled(Class, schema, options)
      return new Set(logged.map((line) => line.replace(/for: \w+/, 'for: data')))
    })
    expect(actual, JSON.stringify({ seed, draft, options, schema })).toEqual(expected)
    complaints += expected.size
  }
  expect(complaints).toBeGreaterThan(RUNS)
})
