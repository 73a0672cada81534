import fc from 'fast-check'

const numRuns = Number(process.env.PRECAST_FUZZ_RUNS ?? 500)

/** Checks a property on seeded inputs: `fuzz(...arbitraries, predicate)`. */
export const fuzz = (...parts) => fc.assert(fc.property(...parts), { seed: 6901, numRuns })

const awkward = [
  '',
  '0',
  '1',
  '01',
  '-',
  'a',
  'b',
  '~',
  '/',
  '~01',
  '__proto__',
  'constructor',
  'length',
  'toJSON',
]
const tricky = [
  '"',
  '\\',
  '":',
  ': x',
  '//',
  '/*',
  '*/',
  ',12345678901234567890,',
  '[3.0]',
  '\u2028',
  '\ud800',
  '\0',
]
export const key = fc.oneof(
  fc.constantFrom(...awkward),
  fc.constantFrom(...awkward, ...tricky),
  fc.string(),
)

function treeOf(scalar) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, depthSize: 'xlarge' },
      scalar,
      fc.array(tie('value'), { maxLength: 4 }),
      fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).value
}

const plainScalar = fc.oneof(
  fc.constantFrom(null, true, false, 0, 1, 0.5),
  key,
  fc.maxSafeInteger(),
)
export const plainValue = treeOf(plainScalar)
export const valueWithoutNull = treeOf(plainScalar.filter((scalar) => scalar !== null))

/** Anything that `parseJson` gives with `floats`. */
export const losslessValue = treeOf(
  fc.oneof(
    plainScalar,
    fc.bigInt().filter((integer) => !Number.isSafeInteger(Number(integer))),
    fc
      .double({ noNaN: true })
      .map((float) => (Number.isInteger(float) ? new Number(float) : float)),
  ),
)

/** A second opinion on equality: one text for each value, written without the code under test. */
export function canonical(value) {
  if (Array.isArray(value)) return `[${Array.from(value, canonical)}]`
  if (value instanceof Number) return `float ${canonical(Number(value))}`
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${Object.is(value, -0) ? '-0' : value}`
  const members = Object.entries(value).map(
    ([name, member]) => `${JSON.stringify(name)}:${canonical(member)}`,
  )
  return `{${members.sort()}}`
}

export function thrownBy(action) {
  try {
    action()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was thrown')
}
