import { isText } from '../template/kinds.js'
import { checkBits, raise, type SourceLocation } from '../template/location.js'
import { asFloat } from '../template/numbers.js'
import { pyUndefined } from './access.js'
import {
  jinjaDivide,
  jinjaMultiply,
  jinjaNegate,
  jinjaPositive,
  jinjaPower,
  pyAsFloat,
  pyInteger,
} from './arithmetic.js'
import { pyFixed, pyScaled } from './format.js'
import { jinjaTruth } from './iteration.js'
import { pyNumberText } from './print.js'
import { pyStrip } from './strings.js'
import { isPyInteger, isPyNumber, pyAsIndex, pyInvalid, pyMistyped, pyTypeOf } from './types.js'

export const jinjaAbs = (location: SourceLocation, value: unknown): unknown =>
  isPyInteger(value)
    ? (Number(value) < 0 ? jinjaNegate : jinjaPositive)(location, value)
    : asFloat(Math.abs(pyAsFloat(location, value)))

/** A text without the white space around it, and with the digits of any script as ASCII digits. */
const pyNumeral = (location: SourceLocation, value: unknown) =>
  pyStrip(location, `${value}`, null, true, true).replace(/(?!\d)\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) as number
    let zero = code
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--
    return `${(code - zero) % 10}`
  })

/** Python's `float`, or `undefined` if the value is no number. */
function pyToFloat(location: SourceLocation, value: unknown): number | undefined {
  if (pyTypeOf(value) === 'Undefined') return pyUndefined(location, undefined)
  if (!isText(value)) return isPyNumber(value) ? pyAsFloat(location, value) : undefined
  const text = pyNumeral(location, value).replace(/(?<=\d)_(?=\d)/g, '')
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity
  return /^[+-]?(?:nan|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)$/i.test(text) ? +text : undefined
}

export function jinjaFloat(
  location: SourceLocation,
  value: unknown,
  fallback: unknown = asFloat(0),
): unknown {
  const float = pyToFloat(location, value)
  return float === undefined ? fallback : asFloat(float)
}

function pyParseInteger(location: SourceLocation, text: string, base: number): bigint | undefined {
  const [, sign, body = ''] = /^([+-]?)(.*)$/s.exec(text.toLowerCase()) as RegExpExecArray
  const prefixed = { '0b': 2, '0o': 8, '0x': 16 }[body.slice(0, 2)]
  const radix = base || (prefixed ?? 10)
  const written = radix === prefixed ? body.replace(/^.._?/, '') : body
  if (radix < 2 || radix > 36 || !/^[\da-z_]+$/.test(written) || /^_|__|_$/.test(written))
    return undefined
  const digits = written.replaceAll('_', '').replace(/^0+/, '')
  if (!base && !prefixed && digits && written[0] === '0') return undefined
  if ([...digits].some((digit) => Number.parseInt(digit, 36) >= radix)) return undefined
  checkBits((digits.length - 1) * Math.log2(radix), location)
  let whole = 0n
  for (const digit of digits) whole = whole * BigInt(radix) + BigInt(Number.parseInt(digit, 36))
  return sign === '-' ? -whole : whole
}

const pyWhole = (location: SourceLocation, float: number) =>
  Number.isFinite(float)
    ? pyInteger(location, BigInt(Math.trunc(float)))
    : raise('invalid-number', `${pyNumberText(float)} has no integer part`, location)

export function jinjaInt(
  location: SourceLocation,
  value: unknown,
  fallback: unknown,
  base: unknown = 10,
): unknown {
  if (isPyInteger(value)) return jinjaPositive(location, value)
  if (isText(value) && isPyInteger(base)) {
    const whole = pyParseInteger(location, pyNumeral(location, value), Number(base))
    if (whole !== undefined) return pyInteger(location, whole)
  }
  const float = pyToFloat(location, value) ?? NaN
  const hasNoInteger = isText(value) ? !Number.isFinite(float) : Number.isNaN(float)
  return hasNoInteger ? fallback : pyWhole(location, float)
}

export function jinjaRound(
  location: SourceLocation,
  value: unknown,
  precision: unknown = 0,
  method: unknown = 'common',
): unknown {
  if (method === 'ceil' || method === 'floor') {
    const scale = jinjaPower(location, 10, precision)
    const scaled = jinjaMultiply(location, value, scale)
    const whole = isPyInteger(scaled)
      ? scaled
      : pyWhole(location, Math[method](pyAsFloat(location, scaled)))
    return jinjaDivide(location, whole, scale)
  }
  if (method !== 'common') pyInvalid(location, "the method must be 'common', 'ceil' or 'floor'")
  const digits = pyAsIndex(location, precision ?? 0)
  if (isPyInteger(value)) {
    if (digits >= 0) return jinjaPositive(location, value)
    checkBits(-digits * 3, location)
    const sign = Number(value) < 0 ? -1n : 1n
    return pyInteger(
      location,
      sign * pyScaled(sign * BigInt(value), digits) * 10n ** BigInt(-digits),
    )
  }
  const float = pyAsFloat(location, value)
  const places = Math.min(Math.max(digits, -400), 400)
  const rounded = Number.isFinite(float)
    ? Math.sign(float) * Number(`${pyScaled(Math.abs(float), places)}e${-places}`)
    : float
  return precision === null ? pyWhole(location, rounded) : asFloat(rounded)
}

export function jinjaFilesizeformat(
  location: SourceLocation,
  value: unknown,
  binary: unknown,
): string {
  const bytes = pyToFloat(location, value) ?? pyMistyped(location, 'a number', value)
  const base = jinjaTruth(location, binary) ? 1024 : 1000
  if (bytes === 1) return '1 Byte'
  if (bytes < base) return `${pyWhole(location, bytes)} Bytes`
  const unitOf = (power: number) => BigInt(base) ** BigInt(power + 2)
  let power = 0
  while (power < 7 && !(bytes < unitOf(power))) power++
  const size = (base * bytes) / Number(unitOf(power))
  const unit = base === 1024 ? `${'KMGTPEZY'[power]}iB` : `${'kMGTPEZY'[power]}B`
  return `${Number.isFinite(size) ? pyFixed(size, 1) : pyNumberText(size)} ${unit}`
}
