import { own } from '../values.js'
import type { Field } from './plan.js'
import type { FieldSource } from './styles.js'
import { type Pairs, readPairs, unescapeUrl } from './url.js'

export type HeadersLike =
  | { get(name: string): string | null | undefined }
  | { readonly [name: string]: string | number | readonly string[] | undefined }

/** The value of the header whose name is `name` in lower case. Repeated headers are joined. */
export function headerValue(headers: HeadersLike | undefined, name: string): string | undefined {
  if (!headers) return undefined
  if (typeof headers.get === 'function') return headers.get(name) ?? undefined
  let value = own(headers, name)
  if (value === undefined) {
    const key = Object.keys(headers).find(
      (each) => each.length === name.length && each.toLowerCase() === name,
    )
    value = key === undefined ? undefined : own(headers, key)
  }
  if (Array.isArray(value)) return value.join(name === 'cookie' ? '; ' : ', ')
  return value === undefined || value === null ? undefined : String(value)
}

const withoutPadding = (text: string) => text.trim()

export function headerSource(headers: HeadersLike | undefined, fields: Field[]): FieldSource {
  const pairs: Pairs = new Map()
  for (const { name } of fields) {
    const value = headerValue(headers, name)
    if (value !== undefined) pairs.set(name, [value])
  }
  return { pairs, unescape: withoutPadding, spreads: false }
}

const unescapeCookie = (text: string) => unescapeUrl(text.trim().replace(/^"(.*)"$/s, '$1'))

export function cookieSource(headers: HeadersLike | undefined): FieldSource {
  const entries = (headerValue(headers, 'cookie') ?? '').split(';')
  return { pairs: readPairs(entries, withoutPadding), unescape: unescapeCookie, spreads: true }
}
