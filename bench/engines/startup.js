// What a new program does before its first result. Each function imports only what that program
// would need, because the imports are timed.
import { prebuiltUrl } from '../support/prebuilt.js'
import { ajvModuleFor, ajvOptions, ataOptions, schemasafeOptions } from './validators/options.js'

/** Each resolves to a function from a value to a boolean. */
export const startValidator = {
  async precast(schema) {
    const { compileSchema } = await import('precast')
    return compileSchema(schema, { assertFormats: false }).is
  },
  async 'precast-module'(_, set) {
    const { validate } = await import(prebuiltUrl('precast-module', set))
    return (value) => validate(value).valid
  },
  async ajv(schema) {
    const { default: Ajv } = await import(ajvModuleFor(schema))
    return new Ajv({ ...ajvOptions, messages: false }).compile(schema)
  },
  async 'ajv-module'(_, set) {
    return (await import(prebuiltUrl('ajv-module', set))).default
  },
  async ata(schema) {
    const { Validator } = await import('ata-validator')
    const validator = new Validator(schema, ataOptions(false))
    return (value) => validator.isValidObject(value)
  },
  async schemasafe(schema) {
    const { validator } = await import('@exodus/schemasafe')
    return validator(schema, schemasafeOptions(false))
  },
  async typebox(schema) {
    const { default: Format } = await import('typebox/format')
    const { default: Schema } = await import('typebox/schema')
    Format.Clear()
    const validator = Schema.Compile(schema)
    return (value) => validator.Check(value)
  },
}
