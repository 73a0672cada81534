import type { JsonObject } from '../values.js'
import type { ValidationResult } from './errors.js'

export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string
        readonly path: readonly (string | number)[]
      }[]
    }

/** A result as Standard Schema has it: paths are lists, with numbers for the indexes of arrays. */
export function standardResult<T>(result: ValidationResult<T>, value: unknown): StandardResult<T> {
  if (result.valid) return { value: result.value }
  const issues = result.errors.map(({ message, instanceLocation }) => {
    let parent = value
    const path = instanceLocation.split('/').slice(1)
    return {
      message,
      path: path.map((token) => {
        const key = Array.isArray(parent)
          ? Number(token)
          : token.replaceAll('~1', '/').replaceAll('~0', '~')
        parent = (parent as JsonObject)[key]
        return key
      }),
    }
  })
  return { issues }
}
