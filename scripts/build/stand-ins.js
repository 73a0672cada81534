import { mkdirSync, writeFileSync } from 'node:fs'
import { entries, requiresAsDefault } from '../entries.js'

/**
 * Writes the files that the plugins' option `ajv` gives to bundlers. Ajv is a CommonJS package whose
 * class is also its own `default`, and its users write both `new Ajv()` and `new Ajv.default()`.
 */
export function writeStandIns() {
  mkdirSync('dist/stand-ins', { recursive: true })
  for (const { name, source } of entries.filter(requiresAsDefault)) {
    const esm = [
      `import * as all from '../${source}.js'`,
      `export * from '../${source}.js'`,
      'for (const [name, value] of Object.entries({ ...all, __esModule: true }))',
      '  Reflect.defineProperty(all.default, name, { value, configurable: true, writable: true })',
      'const Ajv = all.default',
      'export default Ajv',
    ]
    writeFileSync(`dist/stand-ins/${name}.js`, `${esm.join('\n')}\n`)
    writeFileSync(
      `dist/stand-ins/${name}.cjs`,
      `module.exports = require('./${name}.js').default\n`,
    )
    // Node and bundlers both require the entry point through this. See `imports` in package.json.
    const required = [
      `const Ajv = require('#${name}').default`,
      'module.exports = Ajv',
      'module.exports.default = Ajv',
    ]
    writeFileSync(`dist/stand-ins/require-${name}.cjs`, `${required.join('\n')}\n`)
  }
}
