import { copyOfBytes, GAVE_UP, giveUp, toUtf8, withOutput, writeNatively } from '../output.js'
import { textOfBytes } from '../utf8.js'
import { isStackOverflow } from '../values.js'
import { asDepthError } from './depth.js'
import type { ValidationResult } from './errors.js'
import { isPolluted } from './objects.js'
import { type Plan, unpollutedPlans } from './plan.js'
import { jsonValue, Projection } from './projection.js'
import { validValue } from './validation-error.js'
import { orderedJson, wholeJson } from './write.js'

/** What `stringify` and `encode` need of one schema. */
export interface Serializer {
  plans: Plan[]
  limit: number
  validate(value: unknown): ValidationResult<unknown>
  /** The generated writer, if there is one. It returns the length of what it wrote. */
  write: ((value: unknown) => number) | undefined
}

export const stringifyValue = (serializer: Serializer, value: unknown): string =>
  tryWriter(serializer, textOfBytes, value) ?? generalJson(serializer, value)

export const encodeValue = (serializer: Serializer, value: unknown): Uint8Array =>
  tryWriter(serializer, copyOfBytes, value) ?? toUtf8(generalJson(serializer, value))

function tryWriter<T>(
  { write }: Serializer,
  finish: (bytes: Uint8Array, length: number) => T,
  value: unknown,
): T | undefined {
  if (!write || isPolluted()) return undefined
  try {
    return withOutput(write, finish, value)
  } catch (error) {
    if (error === GAVE_UP || isStackOverflow(error)) return undefined
    throw error
  }
}

/** The general writer. It also finds the errors, by validating what it would have written. */
function generalJson({ plans, limit, validate }: Serializer, value: unknown): string {
  const projection = new Projection(unpollutedPlans(plans), limit, true)
  try {
    const copy = projection.copy(jsonValue(value, ''), [0])
    if (projection.isInvalid) validValue(validate(copy))
    return textOfCopy(copy, projection)
  } catch (error) {
    throw asDepthError(error, limit)
  }
}

const textOfCopy = (copy: unknown, { hasIndexKeys }: Projection) =>
  hasIndexKeys ? orderedJson(copy, 0) : wholeJson(copy)

/** Lets the generated writer hand a part to the general one, by the indexes of its plans. */
export function writeByPlans(
  at: number,
  value: unknown,
  depth: number,
  serializer: Serializer,
  indexes: number[],
): number {
  const projection = new Projection(serializer.plans, serializer.limit, true)
  const copy = projection.copy(value, indexes, depth)
  return projection.isInvalid ? giveUp() : writeNatively(at, textOfCopy(copy, projection))
}
