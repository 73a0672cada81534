// Writers that convert a value as fast-json-stringify documents, where the runtime's would give up.
// Programs match on the texts of the errors, so they are that library's.

import { growOutput, output, writeAscii, writeNatively } from '../../runtime/output.js'
import {
  writeBoolean,
  writeByte,
  writeInteger,
  writeNumber,
  writeString,
} from '../../runtime/schema/write.js'
import type { TypeName } from './layout.js'

export type Rounding = 'trunc' | 'floor' | 'ceil' | 'round'

type Writer = (at: number, value: unknown) => number

const QUOTE = 34
const ZERO = 48

const isNullish = (value: unknown): value is null | undefined =>
  value === null || value === undefined

function cannotConvert(value: unknown, type: string): never {
  throw new Error(`The value "${value}" cannot be converted to ${type}.`)
}

export function mismatch(location: string): never {
  throw new TypeError(`The value of '${location}' does not match schema definition.`)
}

export function itemMismatch(index: number): never {
  throw new Error(`Item at ${index} does not match schema definition.`)
}

export function missing(name: string): never {
  throw new Error(`"${name}" is required!`)
}

export const writeAsString: Writer = (at, value) =>
  typeof value === 'string' ? writeString(at, value) : writeOtherAsString(at, value)

function writeOtherAsString(at: number, value: unknown): number {
  if (value instanceof Date) return writeDateTime(at, value)
  return writeString(at, value instanceof RegExp ? value.source : (value?.toString() ?? ''))
}

export const writeAsBoolean: Writer = (at, value) => writeBoolean(at, !!value)

export const writeAsNumber: Writer = (at, value) =>
  Number.isFinite(value) ? writeNumber(at, value) : writeOtherAsNumber(at, value)

function writeOtherAsNumber(at: number, value: unknown): number {
  const number = Number(value ?? 0)
  return Number.isNaN(number) ? cannotConvert(value, 'a number') : writeAsItIs(at, number)
}

export function writeAsInteger(at: number, value: unknown, rounding: Rounding): number {
  if (Number.isInteger(value) || typeof value === 'bigint') return writeInteger(at, value)
  const integer = Math[rounding]((value ?? 0) as number)
  return Number.isFinite(integer) ? writeInteger(at, integer) : cannotConvert(value, 'an integer')
}

export const writeAsItIs: Writer = (at, value) =>
  typeof value === 'string'
    ? writeString(at, value)
    : Number.isFinite(value)
      ? writeNumber(at, value)
      : typeof value === 'boolean'
        ? writeBoolean(at, value)
        : writeNatively(at, JSON.stringify(value) ?? 'null')

function writeTwoDigits(at: number, value: number): number {
  const tens = (value / 10) | 0
  output.bytes[at] = ZERO + tens
  output.bytes[at + 1] = ZERO + value - 10 * tens
  return at + 2
}

/** Writes what `toISOString` returns, which is several times as slow. */
function writeDateTime(at: number, date: Date): number {
  const year = date.getUTCFullYear()
  if (!(year >= 0 && year <= 9999)) return writeString(at, date.toISOString())
  if (at > output.room) growOutput(at)
  const milliseconds = date.getUTCMilliseconds()
  const end = writeAscii(at, '"0000-00-00T00:00:00.000Z"')
  writeTwoDigits(writeTwoDigits(at + 1, (year / 100) | 0), year % 100)
  writeTwoDigits(at + 6, date.getUTCMonth() + 1)
  writeTwoDigits(at + 9, date.getUTCDate())
  writeTwoDigits(at + 12, date.getUTCHours())
  writeTwoDigits(at + 15, date.getUTCMinutes())
  writeTwoDigits(at + 18, date.getUTCSeconds())
  writeTwoDigits(at + 21, (milliseconds / 10) | 0)
  output.bytes[at + 23] = ZERO + (milliseconds % 10)
  return end
}

/** Writes the date or the time of day in the local time zone: `length` bytes of the ISO text. */
const localPart = (part: 'date' | 'time', length: number) => (at: number, date: Date) => {
  const end = writeDateTime(at, new Date(date.getTime() - date.getTimezoneOffset() * 60_000))
  if (part === 'time') output.bytes.copyWithin(at + 1, end - '00:00:00.000Z"'.length, end)
  return writeByte(at + 1 + length, QUOTE)
}

const dateWriter =
  (format: string, write: (at: number, date: Date) => number): Writer =>
  (at, value) => {
    if (typeof value === 'string' || isNullish(value)) return writeString(at, value ?? '')
    return value instanceof Date ? write(at, value) : cannotConvert(value, `a ${format}`)
  }

export const DATE_WRITERS: Record<string, Writer> = {
  'date-time': dateWriter('date-time', writeDateTime),
  date: dateWriter('date', localPart('date', 10)),
  time: dateWriter('time', localPart('time', 8)),
}

/** What stands for an object in JSON. */
export function objectOf(value: unknown): unknown {
  const { toJSON } = (value || {}) as { toJSON?: unknown }
  return typeof toJSON === 'function' ? toJSON.call(value) : value
}

export const isSkipped = (value: unknown): boolean =>
  value === undefined || typeof value === 'function' || typeof value === 'symbol'

/** Whether a value takes this type from a list of types, or may stand for it in a tuple. */
export const TYPE_TESTS: Record<TypeName, (value: unknown) => boolean> = {
  null: isNullish,
  boolean: (value) => typeof value === 'boolean',
  integer: (value) => Number.isInteger(value) || typeof value === 'bigint',
  number: (value) => typeof value === 'number',
  array: Array.isArray,
  object: (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  string: (value) =>
    typeof value === 'string' ||
    isNullish(value) ||
    (typeof value === 'object' &&
      typeof value.toString === 'function' &&
      value.toString !== Object.prototype.toString),
}
