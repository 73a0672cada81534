import { type JsonObject, presentKeys } from '../../../../runtime/values.js'
import { stringLiteral } from '../../../codegen/type-text.js'
import { ARRAY, BOOLEAN, kindOf, NUMBER, OBJECT, STRING } from '../../kinds.js'
import { arrayType, literal, NEVER, objectType, type Type } from './type.js'
import { ofKinds, union } from './union.js'

/** Below this depth in a constant, only the JSON type of a value is kept. */
const MAX_DEPTH = 16

/** The type of the values that equal `value`. */
export function constantType(value: unknown, depth = 0): Type {
  const kind = kindOf(value)
  if (kind === STRING) return literal(stringLiteral(value as string), STRING)
  if (kind === BOOLEAN) return literal(String(value), BOOLEAN)
  if (kind & NUMBER) return numberType(typeof value === 'bigint' ? value : Number(value))
  if (depth > MAX_DEPTH || (kind !== ARRAY && kind !== OBJECT)) return ofKinds(kind)
  const slot = (child: unknown) => [constantType(child, depth + 1)]
  if (Array.isArray(value)) return arrayType(value.map(slot), [NEVER], value.length, value.length)
  const properties = presentKeys(value as JsonObject).map(
    (name) => [name, { required: true, slot: slot((value as JsonObject)[name]) }] as const,
  )
  return objectType(new Map(properties), { prefixes: [''], slots: [[NEVER]] })
}

/** An integer past 2^53 is a `bigint` from `parse`, and a rounded `number` from `JSON.parse`. */
function numberType(value: number | bigint): Type {
  const rounded = Number(value)
  const texts = Number.isFinite(rounded) ? [String(rounded)] : []
  if (Math.abs(rounded) > Number.MAX_SAFE_INTEGER) texts.push(`${BigInt(value)}n`)
  return union(texts.map((text) => literal(text, NUMBER)))
}
