import { isObject } from '../../runtime/values.js'

const HOLDS_SCHEMAS = new Set([
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'items', 'contains'],
  ...['additionalItems', 'additionalProperties', 'unevaluatedItems', 'unevaluatedProperties'],
])
const HOLDS_SCHEMAS_BY_HEADER = /^(?:properties|dependencies|dependentSchemas|dependentRequired)$/
const HOLDS_SCHEMAS_BY_OTHER_KEY = /^(?:definitions|\$defs|patternProperties)$/

/**
 * Copies a schema with its header names in lower case, as Node gives them. Fastify stops doing this
 * under a custom compiler, and a required `X-Token` would then always be missing.
 */
export function lowerCaseHeaders(schema: unknown, isOfNames = false): unknown {
  // A string where a schema could be is an entry in a list of names.
  if (typeof schema === 'string') return schema.toLowerCase()
  const inner = (each: unknown) => lowerCaseHeaders(each, isOfNames)
  if (!isObject(schema)) return Array.isArray(schema) ? schema.map(inner) : schema
  const copy = (keyword: string, value: unknown) => {
    if (keyword === 'propertyNames') return lowerCaseHeaders(value, true)
    const listsNames = keyword === 'required' || (isOfNames && /^(?:enum|const)$/.test(keyword))
    if (listsNames || HOLDS_SCHEMAS.has(keyword)) return inner(value)
    const isByHeader = HOLDS_SCHEMAS_BY_HEADER.test(keyword)
    if (!isObject(value) || !(isByHeader || HOLDS_SCHEMAS_BY_OTHER_KEY.test(keyword))) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [
        isByHeader ? key.toLowerCase() : key,
        inner(each),
      ]),
    )
  }
  return Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, copy(key, value)]))
}
