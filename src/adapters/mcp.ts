import { compileSchema } from '../compiler/schema/compile.js'
import type { SchemaOptions } from '../compiler/schema/options.js'

export type JsonSchemaValidatorResult<T> =
  | { valid: true; data: T; errorMessage: undefined }
  | { valid: false; data: undefined; errorMessage: string }

/**
 * The `jsonSchemaValidator` of the MCP SDK's clients and servers. It also works without `eval`.
 * As in the SDK's own validator, formats are asserted and every error is reported.
 *
 *   new Client(info, { jsonSchemaValidator: new PrecastJsonSchemaValidator() })
 */
export class PrecastJsonSchemaValidator {
  readonly #options: SchemaOptions

  constructor(options: SchemaOptions = {}) {
    this.#options = { assertFormats: true, ...options }
  }

  getValidator<T>(schema: object | boolean): (input: unknown) => JsonSchemaValidatorResult<T> {
    const { validate } = compileSchema<T>(schema, this.#options)
    return (input) => {
      const result = validate(input)
      if (result.valid) return { valid: true, data: result.value, errorMessage: undefined }
      const lines = result.errors.map(({ message }) => message)
      return { valid: false, data: undefined, errorMessage: lines.join('; ') }
    }
  }
}
