import { setJsonMember } from '../../json/members.js'
import type { JsonObject } from '../values.js'
import { convertText, isRecord } from './convert.js'
import type { MediaPlan } from './plan.js'
import { asWritten, claimsPair, decodeAll, decodeField, type FieldSource } from './styles.js'
import { addPair, type Pairs, readPairs, unescapeQuery } from './url.js'

/** Splits a `Content-Type` into the type and its parameters, all in lower case. */
export const splitMediaType = (text: string): string[] =>
  text.toLowerCase().replace(/[\s"]/g, '').split(';')

/**
 * The most specific entry for a `Content-Type`: the type itself, then its suffix such as `+json`,
 * then wildcards. With no `Content-Type` it is the first entry, which is JSON if there is any.
 */
export function chooseMedia<C>(
  content: MediaPlan<C>[],
  contentType: string | undefined,
): MediaPlan<C> | undefined {
  const [first] = content
  if (!contentType || (contentType === first?.type && !first.parameters)) return first
  const [type = '', ...parameters] = splitMediaType(contentType)
  const [, major, suffix] = /^([^/]*)(?:.*\+(.+))?/.exec(type) as string[]
  const bySuffix = suffix ? [`${major}/*+${suffix}`, `application/${suffix}`] : []
  for (const wanted of [type, ...bySuffix, `${major}/*`, '*/*']) {
    const found = content.filter((each) => each.type === wanted)
    const exact = found.find((each) => each.parameters?.every((one) => parameters.includes(one)))
    if (found.length > 0) return exact ?? found.find((each) => !each.parameters) ?? found[0]
  }
  return undefined
}

/** The media type that `fetch` would send a form with. */
export function formMediaType(body: unknown): string | undefined {
  const tag = Object.prototype.toString.call(body)
  if (tag === '[object FormData]') return 'multipart/form-data'
  return tag === '[object URLSearchParams]' ? 'application/x-www-form-urlencoded' : undefined
}

/** A form may be its text, `URLSearchParams`, `FormData`, or what a body parser made of it. */
function formSource(body: unknown): FieldSource | undefined {
  if (typeof body === 'string')
    return {
      pairs: readPairs(body.split('&'), unescapeQuery),
      unescape: unescapeQuery,
      spreads: true,
    }
  const pairs: Pairs = new Map()
  if (isRecord(body)) {
    for (const [name, value] of Object.entries(body))
      if (value !== undefined) pairs.set(name, [value])
  } else if (formMediaType(body)) {
    for (const [name, value] of body as Iterable<[string, unknown]>) addPair(pairs, name, value)
  } else return undefined
  return { pairs, unescape: asWritten, spreads: true }
}

/** Converts a form or plain text as its schema asks. Any other body is returned as it is. */
export function decodeBody(body: unknown, media: MediaPlan, isEager: boolean): unknown {
  const { fields, conversion } = media
  const source = fields && formSource(body)
  if (!source) return typeof body === 'string' ? convertText(body, conversion, isEager) : body
  const form: JsonObject = {}
  for (const field of fields) {
    const value = decodeField(field, fields, source, isEager)
    if (value !== undefined) setJsonMember(form, field.name, value)
  }
  for (const [name, values] of source.pairs) {
    if (!fields.some((field) => claimsPair(field, name)))
      setJsonMember(form, name, decodeAll(values, source.unescape))
  }
  return convertText(form, conversion, isEager)
}
