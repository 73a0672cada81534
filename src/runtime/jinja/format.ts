// `%` and `str.format`. Floats are rounded from their exact value, half to even, as in Python.

import { printable } from '../printable.js'
import { isText, type Text } from '../template/kinds.js'
import { checkLength, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import type { JsonObject } from '../values.js'
import { jinjaItem, pyGetAttribute } from './access.js'
import { jinjaRemainder, pyAsFloat, pyFraction, pyRepeat } from './arithmetic.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { pyHas } from './dicts.js'
import { jinjaIsEscaped, jinjaPrintEscaped, pyFitted } from './escape.js'
import { pyCharacters } from './iteration.js'
import {
  jinjaPrint,
  jinjaString,
  pyEscapeCharacter,
  pyLike,
  pyNumberText,
  pyRepr,
} from './print.js'
import {
  isPyArray,
  isPyDict,
  isPyInteger,
  isPyNumber,
  isPySequence,
  PY_TYPE,
  pyAsDict,
  pyAsIndex,
  pyInvalid,
  pyMistyped,
  pyTuple,
} from './types.js'

/** The integer nearest to `value * 10 ** digits`. `value` is not negative. */
export function pyScaled(value: number | bigint, digits: number): bigint {
  let [above, below] = typeof value === 'bigint' ? [value, 1n] : pyFraction(value)
  if (digits < 0) below *= 10n ** BigInt(-digits)
  else above *= 10n ** BigInt(digits)
  const quotient = above / below
  const twice = (above % below) * 2n
  return twice > below || (twice === below && quotient % 2n) ? quotient + 1n : quotient
}

/** No float has a digit other than zero after this many places. */
const PY_MOST_DIGITS = 1100

export function pyFixed(size: number, places: number): string {
  const exact = Math.min(places, PY_MOST_DIGITS)
  const digits = `${pyScaled(size, exact)}`.padStart(exact + 1, '0')
  if (!places) return digits
  return `${digits.slice(0, -exact)}.${digits.slice(-exact).padEnd(places, '0')}`
}

function pyScientific(size: number, places: number): [mantissa: string, exponent: number] {
  const exact = Math.min(places, PY_MOST_DIGITS)
  let exponent = Number(size.toExponential(30).split('e')[1])
  let digits = `${pyScaled(size, exact - exponent)}`
  if (digits.length > exact + 1) [digits, exponent] = [digits.slice(0, -1), exponent + 1]
  return [digits[0] + (places ? `.${digits.slice(1).padEnd(places, '0')}` : ''), exponent]
}

/** A float without its sign. `type` is `e`, `f` or `g`, or empty for `g` that keeps a `.0`. */
function pyFloatDigits(size: number, type: string, precision: number, alternate: boolean): string {
  if (!Number.isFinite(size)) return pyNumberText(size)
  const point = (text: string) => (alternate && !text.includes('.') ? `${text}.` : text)
  if (type === 'f') return point(pyFixed(size, precision))
  const places = type === 'e' ? precision : Math.max(precision - 1, 0)
  const [mantissa, exponent] = pyScientific(size, places)
  const tidy = (text: string) =>
    type === 'e' || alternate || !text.includes('.')
      ? point(text)
      : text.replace(/\.?(?<!0)0+$/, '')
  if (type === 'e' || exponent < -4 || exponent >= places + (type ? 1 : 0))
    return `${tidy(mantissa)}e${exponent < 0 ? '-' : '+'}${`${Math.abs(exponent)}`.padStart(2, '0')}`
  const fixed = tidy(pyFixed(size, places - exponent))
  return type || fixed.includes('.') ? fixed : `${fixed}.0`
}

const isPyNegative = (number: number) => number < 0 || Object.is(number, -0)

const pyRadix = (type: string) => (type === 'b' ? 2 : type === 'o' ? 8 : /x/i.test(type) ? 16 : 10)

const pyMagnitude = (whole: bigint, type: string) =>
  (whole < 0 ? -whole : whole).toString(pyRadix(type))

function pyCharacter(location: SourceLocation, value: unknown): string {
  const code = pyAsIndex(location, value)
  return code >= 0 && code <= 0x10ffff
    ? String.fromCodePoint(code)
    : pyInvalid(location, `${code} is not a code point`)
}

/** `str`, `repr` or `ascii`, by its first letter. */
function pyConverted(location: SourceLocation, value: unknown, conversion: string): string {
  if (conversion === 's') return jinjaPrint(location, value)
  const text = pyRepr(location, value)
  return conversion === 'r' ? text : text.replace(/\P{ASCII}/gu, pyEscapeCharacter)
}

const pyPrefix = (text: string, length: number | undefined) =>
  length === undefined ? text : [...text].slice(0, length).join('')

/** `align` is `<`, `>`, `^`, or `=` to pad between the sign and the digits. */
function pyAligned(
  location: SourceLocation,
  sign: string,
  body: string,
  width: number,
  align: string,
  fill: string,
): string {
  const room = width - sign.length - pyCharacters(body).length
  const before = align === '<' ? 0 : align === '^' ? Math.floor(room / 2) : room
  const padding = pyRepeat(location, fill, before)
  const start = align === '=' ? sign + padding : padding + sign
  return start + body + pyRepeat(location, fill, room - before)
}

/** `%`, which formats a string and divides a number. */
export const jinjaModulo = (location: SourceLocation, a: unknown, b: unknown): unknown =>
  isText(a) ? pyPercent(location, a, b) : jinjaRemainder(location, a, b)

const PY_PERCENT_FIELD = /%(?:\(([^)]*)\))?([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/gs

function pyPercent(location: SourceLocation, format: Text, operand: unknown): Text {
  const isTuple = isPyArray(operand) && operand[PY_TYPE] === 'tuple'
  const values = isTuple ? operand : [operand]
  let used = 0
  let length = 0
  const next = () =>
    used < values.length ? values[used++] : pyInvalid(location, 'too few values for the format')
  const named = (key: string) => {
    const dict = pyAsDict(location, operand)
    used = 1
    return pyHas(dict, key) ? dict[key] : pyInvalid(location, `no key '${printable(key)}'`)
  }
  const count = (given: string) => (given === '*' ? pyAsIndex(location, next()) : +given)
  const text = `${format}`.replace(PY_PERCENT_FIELD, (all, key, flags, wide, precise, type) => {
    if (all === '%%') return '%'
    const width = count(wide)
    const precision = precise === undefined ? undefined : Math.max(count(precise), 0)
    const value = key === undefined ? next() : named(key)
    checkLength(precision ?? 0, location)
    const [sign, body] = pyPercentField(location, format, value, flags, precision, type)
    const hasZeros = flags.includes('0') && !'srac'.includes(type)
    const align = flags.includes('-') || width < 0 ? '<' : hasZeros ? '=' : '>'
    const field = pyAligned(location, sign, body, Math.abs(width), align, align === '=' ? '0' : ' ')
    length += field.length
    checkLength(length, location)
    return /[XEFG]/.test(type) ? field.toUpperCase() : field
  })
  // Python lets a value with items go unused, since the format might have named its keys.
  const mayBeUnused =
    !isTuple && (isPyDict(operand) || isPySequence(operand) || operand === undefined)
  if (used < values.length && !mayBeUnused) pyInvalid(location, 'too many values for the format')
  return pyLike(format, text)
}

function pyPercentField(
  location: SourceLocation,
  format: Text,
  value: unknown,
  flags: string,
  precision: number | undefined,
  type: string,
): [sign: string, body: string] {
  if (/[sra]/.test(type)) {
    const shown = type === 's' ? value : pyConverted(location, value, type)
    return ['', pyPrefix(pyFitted(location, format, shown), precision)]
  }
  if (type === 'c')
    return [
      '',
      isText(value) && [...`${value}`].length === 1 ? `${value}` : pyCharacter(location, value),
    ]
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''
  const alternate = flags.includes('#')
  if (/[efg]/i.test(type)) {
    const float = pyAsFloat(location, value)
    const digits = pyFloatDigits(Math.abs(float), type.toLowerCase(), precision ?? 6, alternate)
    return [isPyNegative(float) ? '-' : plus, digits]
  }
  if (!/[diuoxX]/.test(type)) pyInvalid(location, `unknown format '%${printable(type)}'`)
  const isDecimal = pyRadix(type) === 10
  const integer = isDecimal && !isPyInteger(value) ? Math.trunc(pyAsFloat(location, value)) : value
  const whole = isPyInteger(integer) ? BigInt(integer) : pyMistyped(location, 'an integer', value)
  return [
    (whole < 0 ? '-' : plus) + (alternate && !isDecimal ? `0${type}` : ''),
    pyMagnitude(whole, type).padStart(precision ?? 0, '0'),
  ]
}

/** The `format` filter. */
export function jinjaFormat(
  location: SourceLocation,
  value: unknown,
  args: unknown[],
  kwargs: PyKeywords,
): Text {
  const hasKeywords = kwargs && Object.keys(kwargs).length > 0
  if (hasKeywords && args.length > 0)
    pyInvalid(location, "'format' takes values by position or by name, not both")
  return pyPercent(
    location,
    jinjaString(location, value),
    hasKeywords ? kwargs : pyTuple([...args]),
  )
}

const PY_FORMAT_SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?(.?)$/su

/** Python's `format(value, spec)`. */
function pyFormatted(location: SourceLocation, value: unknown, spec: string): string {
  if (!spec) return jinjaPrint(location, value)
  const refuse = () => pyInvalid(location, `the format '${printable(spec)}' does not fit the value`)
  const [, given, align, plus, noMinusZero, alternate, zero, wide, group, precise, type = ''] =
    PY_FORMAT_SPEC.exec(spec) ?? refuse()
  const fill = given ?? zero ?? ' '
  const width = Number(wide)
  const precision = precise === undefined ? undefined : +precise
  checkLength(Math.max(width, precision ?? 0), location)
  if (isText(value)) {
    if (plus || noMinusZero || alternate || group || align === '=' || !'s'.includes(type)) refuse()
    return pyAligned(location, '', pyPrefix(`${value}`, precision), width, align ?? '<', fill)
  }
  if (!isPyNumber(value) || (group && /[cn]/.test(type))) return refuse()
  let isNegative = Number(value) < 0
  let prefix = ''
  let body: string
  if (isPyInteger(value) && /^[bcdnoxX]?$/.test(type)) {
    const isDecimal = pyRadix(type) === 10
    if (precise || noMinusZero || (group === ',' && !isDecimal)) refuse()
    if (type === 'c' && (plus || alternate)) refuse()
    if (alternate && !isDecimal) prefix = `0${type}`
    body = type === 'c' ? pyCharacter(location, value) : pyMagnitude(BigInt(value), type)
  } else {
    if (!/^[efgEFGn%]?$/.test(type)) refuse()
    const float = pyAsFloat(location, value) * (type === '%' ? 100 : 1)
    const style = type === '%' ? 'f' : type === 'n' ? 'g' : type.toLowerCase()
    body =
      type || precise
        ? pyFloatDigits(Math.abs(float), style, precision ?? 6, !!alternate)
        : pyNumberText(Object(Math.abs(float)))
    isNegative = isPyNegative(float) && !(noMinusZero && Number(body) === 0)
    if (type === '%') body += type
  }
  if (/[XEFG]/.test(type)) body = body.toUpperCase()
  const sign = (isNegative ? '-' : plus === '-' ? '' : (plus ?? '')) + prefix
  const side = align ?? (zero ? '=' : '>')
  if (group) body = pyGrouped(body, group, type, side + fill === '=0' ? width - sign.length : 0)
  return pyAligned(location, sign, body, width, side, fill)
}

/** Separates thousands, with leading zeros up to `width`. */
function pyGrouped(number: string, separator: string, type: string, width: number): string {
  const size = pyRadix(type) === 10 ? 3 : 4
  const whole = size === 3 ? (/^\d*/.exec(number) as RegExpExecArray)[0] : number
  if (!whole) return number
  const rest = number.slice(whole.length)
  const room = width - rest.length
  const digits = whole.padStart(room - Math.floor((room - 1) / (size + 1)), '0')
  const first = digits.length % size || size
  const groups = digits.slice(first).match(size === 3 ? /.../g : /..../g) ?? []
  return [digits.slice(0, first), ...groups].join(separator) + rest
}

const PY_BRACE_FIELD =
  /\{\{|\}\}|\{((?:[^{}[!:]|\[[^\]]*\])*)(?:!(.))?(?::((?:[^{}]|\{[^{}]*\})*))?\}|[{}]/gs

function pyBraces(
  location: SourceLocation,
  format: Text,
  args: unknown[],
  names: JsonObject,
): Text {
  let automatic = 0
  let isManual = false
  let length = 0
  const missing = (field: string) => pyInvalid(location, `no value for '{${printable(field)}}'`)
  const fieldValue = (field: string) => {
    const [first] = /^[^.[]*/.exec(field) as RegExpExecArray
    const steps = field.slice(first.length).match(/\.[^.[]*|\[[^\]]*\]/g) ?? []
    isManual ||= /^\d+$/.test(first)
    const index = first ? (/^\d+$/.test(first) ? +first : -1) : automatic++
    if (isManual && automatic) pyInvalid(location, 'a format must number all its fields or none')
    if (index < 0 ? !Object.hasOwn(names, first) : index >= args.length) missing(field)
    let value = index < 0 ? names[first] : args[index]
    for (const step of steps) {
      const key = step.slice(1, -1)
      value =
        step[0] === '.'
          ? pyGetAttribute(value, step.slice(1))
          : jinjaItem(location, value, /^\d+$/.test(key) ? +key : key)
      if (value === undefined) missing(field)
    }
    return value
  }
  const expand = (text: string): string =>
    text.replace(PY_BRACE_FIELD, (all, field, conversion, spec = '') => {
      if (field === undefined) return all[1] ?? pyInvalid(location, `a single '${all}' in a format`)
      if (conversion && !'sra'.includes(conversion)) missing(`!${conversion}`)
      const found = fieldValue(field)
      const value = conversion ? pyConverted(location, found, conversion) : found
      const result = pyFormatted(location, value, expand(spec))
      length += result.length
      checkLength(length, location)
      if (!(format instanceof Markup)) return result
      if (!jinjaIsEscaped(location, value)) return jinjaPrintEscaped(location, result)
      return spec ? pyInvalid(location, 'markup takes no format') : result
    })
  return pyLike(format, expand(`${format}`))
}

export const jinjaStrFormat = (
  location: SourceLocation,
  format: Text,
  args: unknown[],
  kwargs: PyKeywords,
): Text => pyBraces(location, format, args, kwargs ?? {})

export const jinjaStrFormatMap: typeof jinjaStrFormat = (location, format, args, kwargs) =>
  pyBraces(location, format, [], pyAsDict(location, pyArguments(location, args, kwargs, 1, 1)[0]))
