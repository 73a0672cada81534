// Writes the entry points of scripts/entries.js into package.json.
import { readFileSync, writeFileSync } from 'node:fs'
import { exportFields } from './build/export-fields.js'

const file = new URL('../package.json', import.meta.url)
const manifest = { ...JSON.parse(readFileSync(file, 'utf8')), ...exportFields() }
writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`)
