// Builds dist. With --quick it leaves out the declarations, the source maps and the tuning.
import { chmodSync, readFileSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isDeepStrictEqual, parseArgs } from 'node:util'
import { globSync } from 'tinyglobby'
import { bundle } from './build/bundle.js'
import { declareClient } from './build/client-types.js'
import { declare } from './build/declarations.js'
import { exportFields } from './build/export-fields.js'
import { compileModules } from './build/modules.js'
import { writeStandIns } from './build/stand-ins.js'
import { vendor } from './build/vendor.js'

const { quick } = parseArgs({ options: { quick: { type: 'boolean' } } }).values
process.chdir(fileURLToPath(new URL('..', import.meta.url)))

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
if (!isDeepStrictEqual(manifest, { ...manifest, ...exportFields() }))
  throw new Error('package.json does not match scripts/entries.js: run `npm run exports`')

await import('./generate.js')
// A quick build keeps the declarations of the last full one.
const stale = quick ? globSync('dist/**/*.{js,cjs,map}') : ['dist']
for (const path of stale) rmSync(path, { recursive: true, force: true })
// TypeScript takes as long as all the rest, so it runs meanwhile.
const declaring = quick || declare()
compileModules({ sourcemap: !quick })
vendor(manifest.dependencies)
await bundle({ quick })
writeStandIns()
await declareClient()
chmodSync(manifest.bin.precast, 0o755)
await declaring
