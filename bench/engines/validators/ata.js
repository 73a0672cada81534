import { createRequire } from 'node:module'
import { Validator } from 'ata-validator'
import 'ata-validator/codegen'
import { ataOptions } from './options.js'

// ata-validator loads these on first use, which would add imports to the time of the first pass.
const require = createRequire(import.meta.resolve('ata-validator'))
for (const name of ['draft7', 'interpreter', 'safe-regex', 'shape-classifier'])
  require(`./lib/${name}.js`)

export function compileIs(schema, { formats }) {
  const validator = new Validator(schema, ataOptions(formats))
  // The method replaces itself as the validator warms up, so it must be looked up on each call.
  return (value) => validator.isValidObject(value)
}
