import type { JsonObject } from '../values.js'
import { orderedKeys } from './keys.js'
import { checkDepth, checkLength, type SourceLocation } from './location.js'
import { Markup } from './markup.js'

/** A value as `{{ }}` writes it. */
export const printed = (value: unknown, location: SourceLocation): string =>
  typeof value === 'string' ? value : printedOther(value, location)

function printedOther(value: unknown, location: SourceLocation): string {
  if (Number.isSafeInteger(value) || value instanceof Markup) return `${value}`
  if (value === null || typeof value === 'function') return ''
  if (typeof value !== 'object') return scalarText(value)
  return value instanceof Date ? (value.toJSON() ?? '') : jsonText(value, location)
}

/**
 * Compact JSON. A long part is written once, so that a value that repeats itself exponentially soon
 * meets the limit.
 */
export function jsonText(root: unknown, location: SourceLocation): string {
  const written = new Map<unknown, string>()
  let length = 0
  const counted = (text: string) => {
    length += text.length
    checkLength(length, location)
    return text
  }
  const write = (value: unknown, depth: number): string => {
    checkDepth(depth, location)
    if (value instanceof Markup) return write(`${value}`, depth)
    if (typeof value !== 'object' || !value || value instanceof Number || value instanceof Date)
      return counted(scalarText(value))
    let done = written.get(value)
    if (done) return counted(done)
    const isArray = Array.isArray(value)
    // Short parts are joined in batches, since a string that is a tree of them takes many times the
    // memory.
    let parts: string[] = []
    let comma = ''
    done = counted(isArray ? '[' : '{')
    for (const key of isArray ? value.keys() : orderedKeys(value as JsonObject, location)) {
      const lead = counted(isArray ? comma : `${comma}${JSON.stringify(key)}:`)
      const part = lead + write((value as JsonObject)[key], depth + 1)
      comma = ','
      if (parts.length < 999 && part.length < 999) parts.push(part)
      else {
        done += parts.join('') + part
        parts = []
      }
    }
    done += parts.join('') + counted(isArray ? ']' : '}')
    if (done.length > 999) written.set(value, done)
    return done
  }
  return write(root, 0)
}

function scalarText(value: unknown): string {
  if (Number.isSafeInteger(value)) return `${value}`
  if (Number.isInteger(value) || typeof value === 'bigint') return `${BigInt(value as number)}`
  const isFloat = Object(value) instanceof Number && Number.isFinite(Number(value))
  return isFloat ? floatText(Number(value)) : (JSON.stringify(value) ?? 'null')
}

/** The shortest form, always with a fraction or an exponent of two digits or more. */
function floatText(float: number): string {
  const size = Math.abs(float)
  if (size >= 1e15 || (size && size < 1e-4))
    return float.toExponential().replace(/(?<=e.)\d$/, '0$&')
  return `${1 / float < 0 ? '-' : ''}${size}${size % 1 ? '' : '.0'}`
}
