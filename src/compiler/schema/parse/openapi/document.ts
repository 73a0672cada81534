import { isObject, type JsonObject, own } from '../../../../runtime/values.js'
import type { SchemaNode } from '../schema-node.js'

/** 3.2 has the schemas of 3.1, and what it adds elsewhere is accepted in every version. */
export type OpenApiVersion = '2.0' | '3.0' | '3.1'

/** The version of an OpenAPI or Swagger document, or `undefined` for any other value. */
export function openApiVersion(value: unknown): OpenApiVersion | undefined {
  if (!isObject(value) || Object.hasOwn(value, 'type') || Object.hasOwn(value, 'properties'))
    return undefined
  // YAML reads an unquoted `3.0` as a number.
  const text = (key: string) => {
    const stated = own(value, key)
    return isObject(stated) || Array.isArray(stated) ? '' : String(stated)
  }
  if (/^2(?:\.0)?$/.test(text('swagger'))) return '2.0'
  if (/^3(?:\.0(?!\d)|$)/.test(text('openapi'))) return '3.0'
  return /^3\.\d/.test(text('openapi')) ? '3.1' : undefined
}

/** The properties of an object or the items of an array. Any other value has none. */
export const childrenOf = (node: SchemaNode): SchemaNode[] =>
  isObject(node.value) || Array.isArray(node.value)
    ? Object.keys(node.value as JsonObject)
        .map((key) => node.at(key))
        .filter(({ value }) => value !== undefined)
    : []

export function documentRoot(node: SchemaNode): SchemaNode {
  while (node.parent) node = node.parent
  return node
}

/** The schemas that a document names: those of `components`, or Swagger's `definitions`. */
export const namedSchemas = (root: SchemaNode): SchemaNode[] =>
  [root.at('components').at('schemas'), root.at('definitions')].flatMap((holder) =>
    isObject(holder.value) ? childrenOf(holder) : [],
  )

/** The outermost schemas of a document: the named ones, and those of parameters and bodies. */
export function outermostSchemas(root: SchemaNode): SchemaNode[] {
  const found = namedSchemas(root)
  const seen = new Set([root.value, ...found.map(({ parent }) => parent?.value)])
  const pending = [root]
  for (const node of pending) {
    for (const [key, value] of Object.entries(node.value as JsonObject)) {
      if (typeof value !== 'object' || value === null || /^examples?$/.test(key)) continue
      const holdsSchema = /^(?:itemS|s)chema$/.test(key) && node.parent?.token !== 'components'
      if (holdsSchema) found.push(node.at(key))
      else if (!seen.has(value)) pending.push(node.at(key))
      seen.add(value)
    }
  }
  return found
}
