import { brand } from '../../json/brand.js'
import { printable } from '../printable.js'
import type { SchemaError, ValidationResult } from './errors.js'

export class ValidationError extends Error {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'ValidationError')

  override name = 'ValidationError'
  errors: SchemaError[]

  constructor(errors: SchemaError[]) {
    const shown = errors
      .slice(0, 5)
      .map(({ instanceLocation: at, message }) => (at ? `${message} (at ${at})` : message))
    super(
      printable(shown.join('; ') + (errors.length > 5 ? `; and ${errors.length - 5} more` : '')),
    )
    this.errors = errors
  }
}

export function validValue<T>(result: ValidationResult<T>): T {
  if (result.valid) return result.value
  throw new ValidationError(result.errors)
}
