import { createRequire } from 'node:module'
import { Validator } from 'ata-validator'
import 'ata-validator/codegen'

// It would load these on first use, and imports are not to be timed.
const require = createRequire(import.meta.resolve('ata-validator'))
for (const name of ['draft7', 'interpreter', 'safe-regex', 'shape-classifier'])
  require(`./lib/${name}.js`)

export function compileIs(schema, { formats }) {
  const validator = new Validator(schema, { assertFormat: formats, useDefaults: false })
  // The method replaces itself as the validator warms up, so it must be looked up on each call.
  return (value) => validator.isValidObject(value)
}
