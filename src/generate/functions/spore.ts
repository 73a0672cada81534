// The template functions of spore-codegen. `truthy` and `replace` are built into the language.
import { posix, resolve } from 'node:path'
import { Scalar, stringify as stringifyYaml } from 'yaml'
import { isJsonObject, type JsonObject, setJsonMember } from '../../json/members.js'
import { stringifyJson } from '../../json/stringify.js'
import { contextOf } from '../render/render-context.js'
import { asCount, asString, keepingFloats, type Library, withoutMarkup } from './arguments.js'
import { format } from './format.js'
import { findByField } from './lists.js'
import { TEXT_FUNCTIONS } from './text.js'

const BASE64 = /^[\w+/\s-]*=*\s*$/

const asPath = (path: unknown) => asString(path).replaceAll('\\', '/')
const fileName = (path: unknown) => asPath(path).replace(/^.*\//s, '')

const PATH_AND_CPP_FUNCTIONS: Library = {
  'fs.absolute'(path) {
    return resolve(contextOf(this).job.inputFolder ?? '', asPath(path))
  },
  'fs.directory': (path) => /^(.+(?=\/)|\/)?/s.exec(asPath(path))?.[0],
  'fs.filename': fileName,
  'fs.extension': (path) => posix.extname(fileName(path)),
  'fs.stem': (path) => posix.parse(fileName(path)).name,
  'cpp.name': (text) => asString(text).replace(/[^A-Za-z0-9]/gu, '_'),
  'cpp.embed': (bytes, width = 80) => embed(asBytes(bytes), asCount(width)),
}

const DATA_FUNCTIONS = keepingFloats({
  this() {
    return this.data
  },
  include(name, ...values) {
    return contextOf(this).include(asString(name), values.length > 1 ? values : (values[0] ?? null))
  },
  json: (value, indent = 2) =>
    stringifyJson(withoutMarkup(value), { indent: asCount(indent), sortKeys: true }),
  yaml: (value, indent = 2) => toYaml(withoutMarkup(value), asCount(indent)),
  format: (pattern, ...values) => format(asString(pattern), values.map(withoutMarkup)),
  flatten: (value, separator = '.') => {
    const data = withoutMarkup(value)
    return isJsonObject(data) ? flatten(data, asString(separator), '', {}) : data
  },
  find_by(list, field, value) {
    const found = findByField(list, field, value)
    if (found === undefined) throw new Error(`no item has ${stringifyJson(value)} as '${field}'`)
    return found
  },
})

export const SPORE_FUNCTIONS = { ...TEXT_FUNCTIONS, ...PATH_AND_CPP_FUNCTIONS, ...DATA_FUNCTIONS }

/** A nested object also leaves `true` under its own key, so a template can test for it. */
function flatten(object: JsonObject, separator: string, prefix: string, flat: JsonObject) {
  for (const [key, value] of Object.entries(object)) {
    setJsonMember(flat, prefix + key, isJsonObject(value) || value)
    if (isJsonObject(value)) flatten(value, separator, prefix + key + separator, flat)
  }
  return flat
}

function toYaml(value: unknown, indent: number): string {
  const keepFloat = (_: unknown, each: unknown) =>
    each instanceof Number
      ? Object.assign(new Scalar(each.valueOf()), { minFractionDigits: 1 })
      : each
  const options = { indent, sortMapEntries: true, lineWidth: 0, aliasDuplicateObjects: false }
  return stringifyYaml(value, keepFloat, options).replace(/\n$/, '')
}

function asBytes(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value
  const isByte = (item: unknown) => typeof item === 'number' && item === (item & 255)
  if (Array.isArray(value) && value.every(isByte)) return Uint8Array.from(value)
  if (typeof value === 'string' && BASE64.test(value)) return Buffer.from(value, 'base64')
  throw new TypeError('expected base64 text or an array of bytes')
}

/** The items of a C array. A line ends once it is at least `width` characters long. */
function embed(bytes: Uint8Array, width: number): string {
  const perLine = Math.max(Math.ceil(width / '0x00, '.length), 1)
  const item = (byte: number, index: number) =>
    `0x${byte.toString(16).padStart(2, '0')}, ${(index + 1) % perLine === 0 ? '\n' : ''}`
  return Array.from(bytes, item).join('')
}
