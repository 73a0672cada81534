// The formats that Fastify takes from ajv-formats. Requests that pass today must go on passing, so
// where that package is looser or stricter than the RFC, these follow the package.

import {
  isDate,
  isIpv4,
  isIpv6,
  isJsonPointer,
  isLdhHostname,
  isRelativeJsonPointer,
  isUri,
  isUriReference,
  isUriTemplate,
  isUuid,
} from '../../runtime/formats/index.js'
import type { Ajv } from '../ajv/classes.js'

const TIME = /^(\d\d):(\d\d):(\d\d)(?:\.\d+)?(z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i
const COMMON_TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/

/** The offset may be `+01`, `+0100` or `+01:00`. */
function isTime(text: string, needsOffset: boolean): boolean {
  if (COMMON_TIME.test(text)) return true
  const [, hour, minute, second, offset, sign, hours = 0, minutes = 0] = TIME.exec(text) ?? []
  if (!second || (needsOffset && !offset) || Number(hour) > 23 || Number(minute) > 59) return false
  if (second !== '60') return Number(second) < 60
  // A leap second is valid only in the last minute of the day in UTC.
  const shift = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1)
  return (Number(hour) * 60 + Number(minute) + 1 - shift) % 1440 === 0
}

const isDateTime = (text: string, needsOffset: boolean) =>
  /^.{10}[t\s]/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11), needsOffset)

const ATOM = /[\w!#-'*+/=?^`{-~-]+/.source
const LABEL = /[a-z\d]+(?:-+[a-z\d]+)*/.source

/** The domain needs a dot, and neither part may be quoted or bracketed. */
const EMAIL = new RegExp(`^${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`, 'i')

const DURATION =
  /^P(?:\d+W|(?=.)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?=.)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/

const URL_HOST = /^(?:https?|ftp):\/\/(?:[^\s/]+@)?([^\s/:]+)(?::\d{2,5})?(?:\/\S*)?$/i
const DOMAIN = /^(?:[a-z\d\xa1-\uffff]+(?:-[a-z\d\xa1-\uffff]+)*\.)+[a-z\xa1-\uffff]{2,}$/i
const PRIVATE_NETWORK = /^(?:0|10|127|169\.254|192\.168|172\.(?:1[6-9]|2\d|3[01]))\./

/** A web or FTP address with a domain name, or with the IPv4 address of a public host. */
function isUrl(text: string): boolean {
  const host = URL_HOST.exec(text)?.[1] ?? ''
  if (!isIpv4(host)) return DOMAIN.test(host)
  return (
    !PRIVATE_NETWORK.test(host) && Number.parseInt(host, 10) < 224 && !/\.(?:0|255)$/.test(host)
  )
}

function isRegex(text: string): boolean {
  try {
    new RegExp(text)
    return !/[^\\]\\Z/.test(text)
  } catch {
    return false
  }
}

export const STRING_FORMATS: Record<string, (text: string) => boolean> = {
  date: isDate,
  time: (text) => isTime(text, true),
  'date-time': (text) => isDateTime(text, true),
  'iso-time': (text) => isTime(text, false),
  'iso-date-time': (text) => isDateTime(text, false),
  duration: (text) => DURATION.test(text),
  uri: (text) => isUri(text) && !/^[^:]*:(?:$|[?#])/.test(text),
  // It takes double quotes, and a colon in the first segment of a relative path.
  'uri-reference': (text) =>
    isUriReference(text) ||
    ['', './'].some((start) => isUriReference(start + text.replaceAll('"', "'"))),
  'uri-template': isUriTemplate,
  url: isUrl,
  email: (text) => EMAIL.test(text),
  hostname: (text) => isLdhHostname(text.endsWith('.') ? text.slice(0, -1) : text),
  ipv4: isIpv4,
  ipv6: isIpv6,
  regex: isRegex,
  uuid: (text) => isUuid(text) || (/^urn:uuid:/i.test(text) && isUuid(text.slice(9))),
  'json-pointer': isJsonPointer,
  'json-pointer-uri-fragment': (text) =>
    /^#(?:\/(?:[\w!$&-.:;=@]|%[\da-f]{2}|~[01])*)*$/i.test(text),
  'relative-json-pointer': isRelativeJsonPointer,
  byte: (text) => text.length % 4 === 0 && /^[a-z\d+/]*={0,2}$/i.test(text),
}

const numeric = (validate: (value: number) => boolean) => ({ type: 'number', validate }) as const

/** A date that cannot be parsed is `NaN`, which has no order. */
const orderOf = <T>(a: T, b: T) => (a < b ? -1 : a > b ? 1 : a === b ? 0 : undefined)

/** Lets `formatMinimum` and the like compare a format's values, by the key that `keyOf` gives. */
const ordered = (name: string, keyOf: (text: string) => string | number) => ({
  [name]: {
    validate: STRING_FORMATS[name] as (text: string) => boolean,
    compare: (a: string, b: string) => orderOf(keyOf(a), keyOf(b)),
  },
})

const instantOf = (time: string) => Date.parse(`2020-01-01T${time}`)

const FORMATS = {
  ...STRING_FORMATS,
  ...ordered('date', (text) => text),
  ...ordered('time', instantOf),
  ...ordered('date-time', Date.parse),
  ...ordered('iso-time', (text) => text.replace(/[z+-].*/i, '')),
  ...ordered('iso-date-time', (text) => Date.parse(text.replace(/\s/, 'T'))),
  int32: numeric((value) => (value | 0) === value),
  int64: numeric(Number.isInteger),
  float: numeric(() => true),
  double: numeric(() => true),
  password: true,
  binary: true,
} as const

export function addFormats(ajv: Ajv): void {
  for (const [name, format] of Object.entries(FORMATS)) ajv.addFormat(name, format)
  ajv.addKeyword({
    keyword: ['formatMinimum', 'formatMaximum', 'formatExclusiveMinimum', 'formatExclusiveMaximum'],
    type: 'string',
    schemaType: 'string',
    $data: true,
    dependencies: ['format'],
    // `precast/ajv` knows these keywords by name, and never calls this.
    code() {},
  })
}
