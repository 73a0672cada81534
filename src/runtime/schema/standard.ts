import { unescapeToken } from '../../json/pointer.js'
import type { JsonObject } from '../values.js'
import type { ValidationResult } from './errors.js'
import { jsonSchemaConverter } from './json-schema.js'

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
  const issues = result.errors.map(({ message, instanceLocation, keyword, params }) => {
    let parent = value
    const tokens = instanceLocation.split('/').slice(1)
    const path = tokens.map((token) => {
      const key = Array.isArray(parent) ? Number(token) : unescapeToken(token)
      parent = (parent as JsonObject | undefined)?.[key]
      return key
    })
    // Forms show an issue on the field that its path names, so a missing property is named too.
    const isMissing = 'property' in params && /^(?:required|dependen|anyOf|oneOf)/.test(keyword)
    return { message, path: isMissing ? [...path, params.property as string] : path }
  })
  return { issues }
}

interface Members {
  validate(value: unknown): ValidationResult<unknown>
  assert(value: unknown): unknown
}

/**
 * Makes a validator of its members, and adds Standard Schema's interface. The validator is also a
 * function, which asserts. tRPC would otherwise take `parse` for a function of values, not of text.
 * With `bundledSchema`, it also implements Standard JSON Schema.
 */
export function asValidator<M extends Members>(members: M, bundledSchema?: () => string) {
  const { validate, assert } = members
  const standard = {
    version: 1,
    vendor: 'precast',
    validate: (value: unknown) => standardResult(validate(value), value),
    ...(bundledSchema && { jsonSchema: jsonSchemaConverter(bundledSchema) }),
  } as const
  return Object.assign((value: unknown) => assert(value), members, { '~standard': standard })
}
