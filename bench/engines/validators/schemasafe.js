import { validator } from '@exodus/schemasafe'

export const compileIs = (schema, { formats }) =>
  validator(schema, {
    mode: 'lax',
    isJSON: true,
    unmodifiedPrototypes: true,
    contentValidation: false,
    formatAssertion: formats,
    $schemaDefault: 'https://json-schema.org/draft/2020-12/schema',
  })
