import type { ErrorObject } from './types.js'

/**
 * What the function of an `$async` schema rejects with.
 *
 * @example
 * await validate(data).catch((error) => error instanceof ValidationError && error.errors)
 */
export class ValidationError extends Error {
  readonly errors: Partial<ErrorObject>[]
  readonly ajv = true
  readonly validation = true

  constructor(errors: Partial<ErrorObject>[]) {
    super('validation failed')
    this.errors = errors
  }
}

/**
 * What `compile` throws for a `$ref` that names no known schema.
 *
 * @example
 * ajv.compile({ $ref: 'pet.json#/$defs/id' }) // throws { missingSchema: 'pet.json' }
 */
export class MissingRefError extends Error {
  /** The reference, resolved against its base. */
  readonly missingRef: string
  /** The same without its fragment. */
  readonly missingSchema: string

  constructor(
    resolver: { resolve(base: string, reference: string): string },
    baseId: string,
    reference: string,
    message = `can't resolve reference ${reference} from id ${baseId}`,
  ) {
    super(message)
    this.missingRef = resolver.resolve(baseId, reference.replace(/#\/?$/, ''))
    this.missingSchema = this.missingRef.replace(/#.*/s, '')
  }
}

/** The error for a part of Ajv that needs Ajv's own code generator. */
export const unsupported = (what: string, instead: string): Error =>
  new Error(`precast/ajv does not support ${what}: ${instead}`)
