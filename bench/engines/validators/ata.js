import { Validator } from 'ata-validator'

export function compileIs(schema, { formats }) {
  const validator = new Validator(schema, { assertFormat: formats, useDefaults: false })
  // The method replaces itself as the validator warms up, so it must be looked up on each call.
  return (value) => validator.isValidObject(value)
}
