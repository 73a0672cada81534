import type { DepthOptions } from '../../json/depth.js'
import { type JsonContainer, type JsonObject, setInOrder } from '../../json/members.js'
import { stringifyJson } from '../../json/stringify.js'
import { checkWellFormed, type Encoder, encodeValue, Unsupported } from './encoder.js'
import type { TextFormat } from './formats.js'
import { fitsInt64, float, toBase64 } from './scalars.js'
import { stringifyToml } from './toml-write.js'
import { stringifyYaml } from './yaml-write.js'

export interface EncodeOptions extends DepthOptions {
  /** For JSON: a number of spaces, or the text of one level. Default: 2. */
  indent?: number | string
}

/** The writers of YAML and TOML recurse, so they stop well before the call stack ends. */
const MAX_RECURSION = 300

export function encodeText(value: unknown, format: TextFormat, options: EncodeOptions): string {
  const { indent = 2, maxDepth } = options
  const data = toJsonData(value, format, options)
  switch (format) {
    case 'json':
    case 'jsonc':
      return `${stringifyJson(data, { indent, maxDepth })}\n`
    case 'jsonl': {
      const lines = Array.isArray(data) ? data : [data]
      return lines.map((line) => `${stringifyJson(line, { maxDepth })}\n`).join('')
    }
    case 'yaml':
      return stringifyYaml(data)
    case 'toml':
      return stringifyToml(data as JsonObject)
  }
}

/** Copies a value with its bytes and dates as text, and refuses what `format` cannot hold. */
function toJsonData(value: unknown, format: TextFormat, options: DepthOptions): unknown {
  const isToml = format === 'toml'
  const isJson = !isToml && format !== 'yaml'
  const result: unknown[] = []
  const open: JsonContainer[] = []
  let nextKey = ''

  function add(item: unknown, isObject = false): void {
    const parent = open.at(-1) ?? result
    if (isToml && parent === result && !isObject)
      throw new Unsupported('a document that is not an object')
    if (Array.isArray(parent)) parent.push(item)
    else setInOrder(parent, nextKey, item)
  }

  function start(container: JsonContainer): void {
    add(container, !Array.isArray(container))
    if (open.push(container) > MAX_RECURSION && !isJson)
      throw new Unsupported(`more than ${MAX_RECURSION} levels of nesting`)
  }

  const encoder: Encoder = {
    null() {
      if (isToml) throw new Unsupported('null')
      add(null)
    },
    boolean: add,
    integer(integer) {
      if (isToml && !fitsInt64(integer))
        throw new Unsupported('an integer outside the signed 64-bit range')
      add(integer)
    },
    float(number) {
      if (isJson && Number.isNaN(number)) throw new Unsupported('NaN')
      add(float(number, true))
    },
    string(text) {
      if (isToml) checkWellFormed(text)
      add(text)
    },
    bytes: (bytes) => add(toBase64(bytes)),
    date: (date) => add(date.toISOString()),
    startArray: () => start([]),
    endArray: () => open.pop(),
    startObject: () => start({}),
    endObject: () => open.pop(),
    key(key) {
      if (isToml) checkWellFormed(key)
      nextKey = key
    },
  }
  encodeValue(value, encoder, format, options)
  return result[0]
}
