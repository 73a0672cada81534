import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const { resolve } = createRequire(import.meta.url)

/** The text of each official meta-schema, by its URI without scheme or fragment. */
export function metaSchemas() {
  const schemas = {}
  for (const name of ['ajv', 'ajv-draft-04']) {
    const folder = join(dirname(resolve(name)), 'refs')
    for (const file of readdirSync(folder, { recursive: true }).sort()) {
      if (!file.endsWith('.json')) continue
      const schema = JSON.parse(readFileSync(join(folder, file), 'utf8'))
      const uri = /^https?:\/\/(json-schema\.org\/[^#]*)/.exec(schema.$id ?? schema.id)?.[1]
      if (uri) schemas[uri] = JSON.stringify(schema)
    }
  }
  return schemas
}
