import { existsSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { formatOf, readData } from '../../io/data.js'
import { shownPath } from '../../io/describe.js'
import { findFiles, splitNegated } from '../../io/find-files.js'
import { isFile } from '../../io/host.js'
import type { SchemaFinder } from '../../project/schema-finder.js'
import { isDraft, parseReference, type SchemaReference } from '../../project/schema-reference.js'
import { isUrl } from '../../project/url-map.js'
import { isObject } from '../../runtime/values.js'

/** Parses `user.schema.json#/$defs/name` or a URL. A file may have a `#` in its own name. */
export function parseSchemaOperand(operand: string): SchemaReference {
  if (existsSync(operand)) return { location: resolve(operand) }
  if (isUrl(operand)) return parseReference(operand, '')
  const cuts = Array.from(operand.matchAll(/#/g), ({ index }) => index)
  const cut = cuts.findLast((at) => isFile(operand.slice(0, at)))
  return cut === undefined
    ? { location: resolve(operand) }
    : { location: resolve(operand.slice(0, cut)), entry: operand.slice(cut) }
}

const isNamedSchema = (path: string) => /schema\.(?:jsonc?|ya?ml)$/i.test(path)

/** Nearly every schema has one of these keywords at its root. */
const ROOT_KEYWORDS = [
  ...['$id', '$ref', '$defs', 'definitions', 'type', 'enum', 'const', 'not', 'if'],
  ...['allOf', 'anyOf', 'oneOf', 'items', 'prefixItems', 'required', 'properties'],
  ...['patternProperties', 'additionalProperties'],
]

/** Whether the first operand is the schema for the others. It is, unless it is plainly data. */
export async function startsWithSchema(
  operands: string[],
  finder: () => SchemaFinder,
): Promise<boolean> {
  const [first, second] = splitNegated(operands).positive
  if (first === undefined || second === undefined || first === '-') return false
  const { location, entry } = parseSchemaOperand(first)
  if (isUrl(location) || entry !== undefined) return true
  if (!isFile(first)) return findFiles(first, '', { onError() {} }).by === 'file'
  if (isNamedSchema(first)) return true
  if (!['json', 'jsonc', 'yaml'].includes(formatOf(first) ?? 'json')) return false

  const own = await ownSchemaOf(first, finder())
  if (!own.schema || (own.schema !== 'none' && isDraft(own.schema))) return true
  // It has a schema of its own. So it is data, or else a schema with a custom meta-schema.
  const { value } = own
  if (!isObject(value) || !ROOT_KEYWORDS.some((keyword) => keyword in value)) return false
  const { schema } = await ownSchemaOf(second, finder())
  return isFile(second) && (!schema || (schema !== 'none' && schema.location === location))
}

async function ownSchemaOf(path: string, finder: SchemaFinder) {
  // The file is read again later, and an error in it is reported then.
  const data = isFile(path) ? await readData(path).catch(() => undefined) : undefined
  return {
    value: data?.value,
    schema: data ? finder.schemaOf(data, path) : finder.fromCatalogs(path),
  }
}

/** A schema is valid data for a meta-schema, which is known by its name or by what it builds on. */
const mayBeMetaSchema = (path: string, text: string) =>
  /\bmeta\b/i.test(basename(path)) || /json-schema\.org|\$vocabulary/.test(text)

/** Most data is a schema that accepts everything, so swapped operands would pass as valid. */
export function swapWarning(
  schemaPath: string,
  text: string,
  dataPaths: string[],
): object | undefined {
  const meant = dataPaths.find(isNamedSchema)
  if (meant === undefined || isNamedSchema(schemaPath) || mayBeMetaSchema(schemaPath, text))
    return undefined
  const [schema, data] = [schemaPath, meant].map(shownPath)
  return {
    code: 'swapped-operands',
    reason: `'${schema}' is taken for the schema, and '${data}' for data`,
    hint: `the schema comes first: did you mean 'precast validate ${data} ${schema}'?`,
  }
}
