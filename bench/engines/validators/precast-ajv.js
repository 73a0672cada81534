import { createRequire } from 'node:module'
import { Ajv, Ajv2019, Ajv2020, AjvDraft04 } from 'precast/ajv'
import { ajvModuleFor, ajvOptions, withDiscriminator } from './options.js'

const require = createRequire(import.meta.url)

const classes = {
  ajv: Ajv,
  'ajv/dist/2019.js': Ajv2019,
  'ajv/dist/2020.js': Ajv2020,
  'ajv-draft-04': AjvDraft04,
}

export const createAjv = (schema, options) =>
  new classes[ajvModuleFor(schema)]({ ...ajvOptions, ...options })

export function compileIs(schema, { formats, discriminator }) {
  const ajv = createAjv(schema, {
    validateFormats: formats,
    discriminator: discriminator !== undefined,
  })
  if (formats) require('ajv-formats')(ajv)
  return ajv.compile(withDiscriminator(schema, discriminator))
}
