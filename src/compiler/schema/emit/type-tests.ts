import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import {
  ARRAY,
  BOOLEAN,
  INTEGER,
  isSubset,
  type Kinds,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  WHOLE,
  WHOLE_FLOAT,
} from '../kinds.js'

/**
 * Emits the test that `value`, already known to be of the kinds `known`, is of the kinds `wanted`.
 */
export function isOfKinds(
  wanted: Kinds,
  value: b.Expression,
  known: Kinds,
  program: Program,
): b.Expression {
  if (isSubset(known, wanted)) return b.TRUE
  const kinds = wanted & known
  const isInteger = () => b.method(b.id('Number'), 'isInteger', value)
  const tests: b.Expression[] = []
  if (kinds & STRING) tests.push(b.typeIs(value, 'string'))
  if (kinds & BOOLEAN) tests.push(b.typeIs(value, 'boolean'))
  if (kinds & NULL) tests.push(b.equals(value, null))
  if (kinds & ARRAY) tests.push(b.method(b.id('Array'), 'isArray', value))
  if (kinds & OBJECT)
    tests.push(program.call(known & WHOLE_FLOAT ? 'isObject' : 'hasFields', value))
  if (!(kinds & NUMBER)) return b.or(tests)
  if (isSubset(NUMBER, wanted)) tests.push(program.call('isNumber', value))
  else if (isSubset(WHOLE, wanted)) tests.push(isInteger(), program.call('isWide', value))
  else if (wanted & INTEGER) tests.push(isInteger(), b.typeIs(value, 'bigint'))
  return b.or(tests)
}
