// The fastest documented settings of each peer. This file imports none of them, so that the
// start-up benchmark can load it before the clock starts.

/** Returns the module that exports the Ajv class for a schema's draft. */
export function ajvModuleFor({ $schema = '2020-12' }) {
  if ($schema.includes('2020-12')) return 'ajv/dist/2020.js'
  if ($schema.includes('2019-09')) return 'ajv/dist/2019.js'
  return $schema.includes('draft-04') ? 'ajv-draft-04' : 'ajv'
}

/** Some real patterns are valid only without the `u` flag. */
function regExp(pattern, flags) {
  try {
    return new RegExp(pattern, flags)
  } catch {
    return new RegExp(pattern)
  }
}
regExp.code = 'new RegExp'

/** These leave out the meta-schema, which Ajv would otherwise compile before its first schema. */
export const ajvOptions = {
  strict: false,
  logger: false,
  meta: false,
  validateSchema: false,
  validateFormats: false,
  code: { regExp },
}

export const ataOptions = (formats) => ({ assertFormat: formats, useDefaults: false })

export const schemasafeOptions = (formats) => ({
  mode: 'lax',
  isJSON: true,
  unmodifiedPrototypes: true,
  contentValidation: false,
  formatAssertion: formats,
  $schemaDefault: 'https://json-schema.org/draft/2020-12/schema',
})

/** Adds OpenAPI's `discriminator` keyword to a union, for the peers that need to be told. */
export function withDiscriminator(schema, propertyName) {
  if (propertyName === undefined) return schema
  return { type: 'object', required: [propertyName], discriminator: { propertyName }, ...schema }
}
