import { createRequire } from 'node:module'
import { ajvModuleFor, ajvOptions, withDiscriminator } from './options.js'

const require = createRequire(import.meta.url)

export function createAjv(schema, options) {
  const Ajv = require(ajvModuleFor(schema))
  return new Ajv({ ...ajvOptions, ...options })
}

export function compileIs(schema, { formats, discriminator }) {
  const ajv = createAjv(schema, {
    messages: false,
    validateFormats: formats,
    discriminator: discriminator !== undefined,
  })
  // The 'fast' mode of ajv-formats would be a weaker check: it accepts 31 February.
  if (formats) require('ajv-formats')(ajv)
  return ajv.compile(withDiscriminator(schema, discriminator))
}

export function compileErrors(schema) {
  const validate = createAjv(schema, { allErrors: true }).compile(schema)
  return (value) => (validate(value) ? [] : validate.errors)
}
