import { compileSchema } from 'precast'
import { expect, it } from 'vitest'
import { createRandom } from '../../bench/support/random.js'
import { fuzzRuns } from './documents.js'

const { seed, numRuns } = fuzzRuns(20_000)
const { parse, stringify } = compileSchema({ type: 'array', items: { type: 'number' } })

/** The double that is `steps` doubles above a positive one. */
function neighbour(value, steps) {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)
  bits[0] += BigInt(steps)
  return new Float64Array(bits.buffer)[0]
}

function* batches(make) {
  const random = createRandom(seed)
  for (let made = 0; made < numRuns; made += 500)
    yield Array.from({ length: 500 }, () => make(random))
}

const digits = (random, count) => random.characters('0123456789', count)

function anyNumber(random) {
  const power = 10 ** random.integer(-8, 17)
  const make = random.pick([
    () => (random.fraction() + random.fraction() / 2 ** 30) * power,
    () => Number(`0.${digits(random, random.integer(1, 17))}`) * power,
    () => Number(`0.${digits(random, random.integer(1, 17))}e${random.integer(-7, 16)}`),
    () => Math.floor(random.fraction() * power),
    () => neighbour(power, random.integer(-3, 3)),
    () => neighbour(2 ** random.integer(-20, 53), random.integer(-2, 2)),
    () => random.integer(1, 2 ** 30) / 2 ** random.integer(1, 40),
  ])
  return random.pick([1, -1]) * make()
}

it('writes each number as JSON.stringify does', () => {
  for (const numbers of batches(anyNumber)) expect(stringify(numbers)).toBe(JSON.stringify(numbers))
})

it('reads each long fraction as JSON.parse does', () => {
  const fraction = (random) =>
    random.pick([
      () =>
        `${random.integer(0, 10 ** random.integer(0, 9))}.${digits(random, random.integer(8, 22))}`,
      () => `0.${'0'.repeat(random.integer(0, 12))}${digits(random, random.integer(8, 18))}`,
      () =>
        `${random.integer(1, 9)}${digits(random, random.integer(9, 15))}.${digits(random, random.integer(1, 9))}`,
      () => `1.${digits(random, random.integer(13, 18))}e${random.integer(-9, 9)}`,
      // These lie halfway between two doubles, or nearly so.
      () => `${2 ** 47 + random.integer(0, 999)}.${random.pick(['015625', '046875', '0156249'])}`,
      () => `${2 ** 52 + random.integer(0, 999)}.${random.pick(['5', '50', '49999', '50001'])}`,
      () =>
        `${2 ** 50 + random.integer(0, 999)}.${random.pick(['125', '375', '124999', '875001'])}`,
    ])()
  for (const fractions of batches(fraction)) {
    // Each text gets a new scanner, because one that has not paid is skipped.
    const text = `[${fractions}]`
    expect(compileSchema({ items: { type: 'number' } }).parse(text)).toEqual(JSON.parse(text))
  }
  expect(parse('[0.30000000000000004,-0.000000000000000]')).toEqual([0.1 + 0.2, -0])
})
