import { resolve } from 'node:path'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { compileSchema } from '../index.js'
import { isFile } from '../io/host.js'
import { readText } from '../io/text.js'
import { type FileSchemaOptions, schemaOptionsFor } from './options.js'
import type { SchemaReference } from './schema-reference.js'
import { isUrl } from './url-map.js'

export type Validator = ReturnType<typeof compileSchema>

/** Compiles the schema that a reference names, or returns `undefined` if there is none. */
export function compileReference(
  { location, entry }: SchemaReference,
  given: FileSchemaOptions,
): Validator | undefined {
  if (!isUrl(location)) {
    if (!isFile(location)) return undefined
    const { options } = schemaOptionsFor(location, { ...given, entry })
    return compileSchema(readText(location, options.encoding), options)
  }
  // Entering an empty schema at the URL resolves it as any `$ref` would be, by `refs` or `map`.
  const filename = resolve('<url>')
  const { options } = schemaOptionsFor(filename, { ...given, entry: location + (entry ?? '#') })
  try {
    return compileSchema({}, options)
  } catch (error) {
    if (error instanceof CompileError && error.file === filename) return undefined
    throw error
  }
}
