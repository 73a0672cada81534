// Writes the source files that derive from other sources. They are not committed.
import { mkdirSync, writeFileSync } from 'node:fs'
import { helperSources } from './helper-sources.js'
import { metaSchemas } from './meta-schemas.js'

const folder = new URL('../src/compiler/generated/', import.meta.url)

function write(file, name, type, value) {
  const code = `// Written by scripts/generate.js.\nexport const ${name}: ${type} = ${JSON.stringify(value, null, 1)}\n`
  writeFileSync(new URL(file, folder), code)
}

mkdirSync(folder, { recursive: true })
write('meta-schemas.ts', 'metaSchemas', 'Record<string, string>', metaSchemas())
write(
  'helper-sources.ts',
  'helperSources',
  '{ names: string[]; uses: string[]; code: string }[]',
  helperSources(),
)
