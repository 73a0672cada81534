import { TemplateCallable, TemplateExports } from '../template/callable.js'
import { isInteger, isNumeric, type Text } from '../template/kinds.js'
import { checkDepth, checkLength, type SourceLocation } from '../template/location.js'
import { Markup, markup } from '../template/markup.js'
import { pyEntries } from './dicts.js'
import {
  isPyArray,
  isPyDict,
  PY_FIELDS,
  PyObject,
  pyTypeOf,
  pyUnsupported,
  pyUseUndefined,
} from './types.js'

/** Python's `str`, which is what `{{ }}` writes. */
export const jinjaPrint = (location: SourceLocation, value: unknown): string =>
  typeof value === 'string' ? value : pyPrintOther(location, value)

function pyPrintOther(location: SourceLocation, value: unknown): string {
  if (value === undefined) return pyUseUndefined(location) ?? ''
  if (value instanceof Markup || pyTypeOf(value) === 'Undefined') return `${value}`
  if (value instanceof TemplateExports) return TemplateExports.textOf(value)
  return value instanceof Date ? (value.toJSON() ?? '') : pyRepr(location, value)
}

/** The `string` filter, under which markup stays markup. */
export const jinjaString = (location: SourceLocation, value: unknown): Text =>
  value instanceof Markup ? value : jinjaPrint(location, value)

/** Returns `text` as markup if `original` is markup. */
export const pyLike = (original: unknown, text: string): Text =>
  typeof original !== 'string' && original instanceof Markup ? markup(text) : text

export function pyNumberText(value: unknown): string {
  if (isInteger(value)) return `${Number.isSafeInteger(value) ? value : BigInt(value)}`
  const float = Number(value)
  const size = Math.abs(float)
  if (!(size < Infinity)) return float > 0 ? 'inf' : float < 0 ? '-inf' : 'nan'
  if (size >= 1e16 || (size && size < 1e-4))
    return float.toExponential().replace(/(?<=e.)\d$/, '0$&')
  return `${1 / float < 0 ? '-' : ''}${size}${size % 1 ? '' : '.0'}`
}

export function pyEscapeCharacter(char: string): string {
  const hex = (char.codePointAt(0) as number).toString(16)
  const [letter, width] = hex[4] ? ['U', 8] : hex[2] ? ['u', 4] : ['x', 2]
  return `\\${"tnr\\'"["\t\n\r\\'".indexOf(char)] ?? letter + hex.padStart(width, '0')}`
}

function pyQuoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'"
  const body = text.replace(/(?! )[\\'\p{C}\p{Z}]/gu, (char) =>
    char === "'" && quote !== char ? char : pyEscapeCharacter(char),
  )
  return quote + body + quote
}

/** Joins what `write` makes of each item, and meets the limit before memory runs out. */
export function pyJoined<Item>(
  location: SourceLocation,
  items: Item[],
  separator: string,
  write: (item: Item) => string,
): string {
  let text = ''
  for (let i = 0; i < items.length; i++) {
    text += (i ? separator : '') + write(items[i] as Item)
    checkLength(text.length, location)
  }
  return text
}

export function pyRepr(location: SourceLocation, value: unknown, depth = 0): string {
  if (isNumeric(value)) return pyNumberText(value)
  if (typeof value === 'string') return pyQuoted(value)
  const type = pyTypeOf(value)
  if (type === 'bool') return value ? 'True' : 'False'
  if (!value || type === 'Undefined') return type
  checkDepth(depth, location)
  const inner = (item: unknown) => pyRepr(location, item, depth + 1)
  if (isPyDict(value))
    return `{${pyJoined(location, pyEntries(value), ', ', (entry) => entry.map(inner).join(': '))}}`
  if (isPyArray(value)) {
    if (type === 'range') {
      const { start, stop, step } = value[PY_FIELDS] as Record<string, number>
      return `range(${start}, ${stop}${step === 1 ? '' : `, ${step}`})`
    }
    const items = pyJoined(location, value, ', ', inner)
    if (type === 'tuple') return `(${items}${value.length === 1 ? ',' : ''})`
    return type === 'list' ? `[${items}]` : `${type}([${items}])`
  }
  if (value instanceof Markup) return `Markup(${inner(`${value}`)})`
  if (value instanceof Date) return inner(value.toJSON())
  if (value instanceof TemplateCallable && value.attributes) return `<Macro ${inner(value.name)}>`
  return value instanceof PyObject && value.repr
    ? value.repr(inner)
    : pyUnsupported(location, `printing a value of type ${type}`)
}
