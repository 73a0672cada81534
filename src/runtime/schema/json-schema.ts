import { isObject, type JsonObject } from '../values.js'

/** Standard JSON Schema's converter. No member changes its value, so both schemas are the same. */
export interface JsonSchemaConverter {
  readonly input: (options: { readonly target: string }) => Record<string, unknown>
  readonly output: (options: { readonly target: string }) => Record<string, unknown>
}

/**
 * `text` returns the schema as the compiler bundles it. Each call makes a copy, to keep or edit.
 */
export function jsonSchemaConverter(text: () => string): JsonSchemaConverter {
  const convert: JsonSchemaConverter['input'] = ({ target }) => {
    const schema = JSON.parse(text())
    if (target === 'draft-2020-12')
      return { $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }
    if (target === 'draft-07')
      return { $schema: 'http://json-schema.org/draft-07/schema#', ...Object(toDraft7(schema)) }
    throw new TypeError(`the target must be 'draft-2020-12' or 'draft-07', not '${target}'`)
  }
  return { input: convert, output: convert }
}

const HOLDS_SCHEMAS =
  /^(?:items|prefixItems|contains|additionalProperties|propertyNames|unevaluated(?:Items|Properties)|(?:all|any|one)Of|not|if|then|else)$/
const HOLDS_NAMED_SCHEMAS = /^(?:properties|patternProperties|dependentSchemas|\$defs)$/

/** Keywords that draft 7 has no way to say, such as `unevaluatedProperties`, stay as they are. */
function toDraft7(given: unknown): unknown {
  if (!isObject(given)) return Array.isArray(given) ? given.map(toDraft7) : given
  for (const [keyword, value] of Object.entries(given)) {
    if (HOLDS_SCHEMAS.test(keyword)) given[keyword] = toDraft7(value)
    else if (HOLDS_NAMED_SCHEMAS.test(keyword))
      for (const [name, each] of Object.entries(value as JsonObject))
        (value as JsonObject)[name] = toDraft7(each)
  }
  const { $ref, $defs, prefixItems, dependentRequired, dependentSchemas, ...schema } = given
  const alsoApply = (other: JsonObject) => {
    schema.allOf = [other, schema.allOf ?? []].flat()
  }
  if (prefixItems) {
    if ('items' in schema) schema.additionalItems = schema.items
    schema.items = prefixItems
  }
  // One property may have both kinds of dependency.
  if (dependentRequired && dependentSchemas) alsoApply({ dependencies: dependentSchemas })
  if (dependentRequired || dependentSchemas)
    schema.dependencies = dependentRequired ?? dependentSchemas
  if ($defs) schema.definitions = $defs
  if (typeof $ref === 'string') {
    const reference = { $ref: $ref.replace('$defs', 'definitions') }
    // In draft 7 a reference hides the keywords beside it.
    if (Object.keys(schema).length === 0) return reference
    alsoApply(reference)
  }
  return schema
}
