import fc from 'fast-check'
import { parseJson, stringifyJson } from 'precast/json'

const AWKWARD = ['', '0', '7', '10', '<<', '__proto__', 'no', 'null', '1.0', '2001-01-01', 'a.b']
const piece = fc.constantFrom(...' \n\r\t"\'\\#:-é😀\x7f\x85\ufeff\u2028a', '---', '...')
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: piece }),
  fc.string({ unit: 'binary' }).map((string) => string.replaceAll('\0', '')),
  fc.constantFrom(23, 24, 31, 32, 127, 128, 255, 256).map((size) => 'x'.repeat(size)),
)

/** Integers up to `max`, and most often at the edge of a width. */
const integer = (max) =>
  fc
    .oneof(
      fc.bigInt(-(2n ** 63n), max),
      fc.bigInt(-40n, 40n),
      fc
        .tuple(fc.constantFrom(7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n), fc.bigInt(-1n, 1n))
        .chain(([bits, step]) => fc.constantFrom(2n ** bits + step, step - 2n ** bits)),
    )
    .filter((value) => value >= -(2n ** 63n) && value <= max)

const finite = { noNaN: true, noDefaultInfinity: true }
const float = fc
  .oneof(fc.double(finite), fc.float(finite), fc.integer(), fc.constant(-0))
  .map((number) => stringifyJson(new Number(number)))

/** An object as `parseJson` returns it with `floats`: exact numbers, and keys in their order. */
export function dataObject({ maxInteger = 2n ** 64n - 1n, hasNull = true } = {}) {
  const scalar = fc.oneof(
    fc.constantFrom('true', 'false', hasNull ? 'null' : '0'),
    integer(maxInteger).map(String),
    float,
    text.map((string) => JSON.stringify(string)),
  )
  const member = ([key, value]) => `${JSON.stringify(key)}:${value}`
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3, depthSize: 'large' }, scalar, tie('array'), tie('object')),
    array: fc
      .oneof(
        fc.array(tie('value'), { maxLength: 4 }),
        fc
          .tuple(fc.constantFrom(3, 15, 16, 24), scalar)
          .map(([size, one]) => Array(size).fill(one)),
      )
      .map((items) => `[${items}]`),
    object: fc
      .uniqueArray(fc.tuple(text, tie('value')), { maxLength: 4, selector: ([key]) => key })
      .map((members) => `{${members.map(member)}}`),
  }))
  return object.map((json) => parseJson(json, { floats: true }))
}
