import type { Members } from '../values.js'
import { orderedKeys } from './keys.js'
import { Markup } from './markup.js'
import { checkLimit, DEPTH_LIMIT, OUTPUT_LIMIT, type Site } from './site.js'

/** A value as `{{ }}` writes it. */
export const printed = (value: unknown, site: Site): string =>
  typeof value === 'string' ? value : printedOther(value, site)

function printedOther(value: unknown, site: Site): string {
  if (Number.isSafeInteger(value) || value instanceof Markup) return `${value}`
  if (value === null || typeof value === 'function') return ''
  return value instanceof Date ? (value.toJSON() ?? '') : jsonText(value, site)
}

/** Compact JSON. It is gathered in parts, so that the limit stops a value that repeats itself exponentially. */
export function jsonText(root: unknown, site: Site): string {
  let done = ''
  let parts: string[] = []
  const put = (text: string) => {
    if (parts.push(text) < 999 && text.length < 999) return
    done += parts.join('')
    parts = []
    checkLimit(done.length, 'output', OUTPUT_LIMIT, site)
  }
  const write = (given: unknown, lead: string, depth: number) => {
    checkLimit(depth, 'depth', DEPTH_LIMIT, site)
    const value = given instanceof Markup ? `${given}` : given
    const isArray = Array.isArray(value)
    if (typeof value !== 'object' || !value || value instanceof Number || value instanceof Date)
      return put(lead + scalarText(value))
    put(lead + (isArray ? '[' : '{'))
    let comma = ''
    for (const key of isArray ? value.keys() : orderedKeys(value as Members, site)) {
      write((value as Members)[key], isArray ? comma : `${comma}${JSON.stringify(key)}:`, depth + 1)
      comma = ','
    }
    put(isArray ? ']' : '}')
  }
  write(root, '', 0)
  return done + parts.join('')
}

function scalarText(value: unknown): string {
  if (Number.isInteger(value) || typeof value === 'bigint') return `${BigInt(value as number)}`
  const isFloat = Object(value) instanceof Number && Number.isFinite(Number(value))
  return isFloat ? floatText(Number(value)) : (JSON.stringify(value) ?? 'null')
}

/** The shortest form, always with a fraction or an exponent of two digits or more. */
function floatText(float: number): string {
  const size = Math.abs(float)
  if (size >= 1e15 || (size && size < 1e-4)) return float.toExponential().replace(/(?<=e.)\d$/, '0$&')
  return `${1 / float < 0 ? '-' : ''}${size}${size % 1 ? '' : '.0'}`
}
