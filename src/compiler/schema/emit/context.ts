import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Program } from '../../codegen/program.js'
import type { SchemaGraph } from '../ir.js'
import { ANY, type Kinds } from '../kinds.js'
import type { Check } from '../lower/check.js'
import type { Lowering } from '../lower/lower.js'

/** A value that the generated code is checking. */
export interface Operand {
  value: b.Expression
  /** The kinds that the value can still have, given the tests that have already run. */
  known: Kinds
  /** The function's `depth` parameter, and how many references have been followed since. */
  depth: [b.Expression, number]
  names: Names
}

/** What loops do about integer-like keys. See `index-keys.ts`. */
export type IndexKeyPolicy = { kind: 'watch'; twin(): b.Identifier } | { kind: 'guard' }

/** What the emitters of each kind of check share. They recurse through it. */
export interface EmitContext {
  readonly program: Program
  readonly graph: SchemaGraph
  readonly lowering: Lowering
  readonly indexKeys?: IndexKeyPolicy
  /** Emits a check as a boolean expression. */
  expression(check: Check, operand: Operand): b.Expression
  /** Emits a check as statements that return false if it fails. */
  statements(check: Check, operand: Operand): b.Statement[]
  /** Emits the check of a property or an item, as statements that return false if it fails. */
  child(check: Check, operand: Operand): b.Statement[]
  /** Follows references to the check that they stand for. */
  resolve(check: Check): Check
  /** Whether the check gets a function of its own instead of being inlined. */
  isFunction(check: Check): boolean
  /** Calls the check's function. The operand must be of a kind that the check applies to. */
  call(check: Check, operand: Operand): b.Expression
}

/** The operand for a value that no reference has been followed to. */
export const rootOperand = (value: b.Expression, names: Names, known: Kinds = ANY): Operand => ({
  value,
  known,
  depth: [b.literal(0), 0],
  names,
})

/** The operand for a property, an item or a property name of `operand`. */
export const childOperand = (
  operand: Operand,
  value: b.Expression,
  known: Kinds = ANY,
): Operand => ({ ...operand, value, known })

export const narrowed = (operand: Operand, kinds: Kinds): Operand => ({
  ...operand,
  known: operand.known & kinds,
})

export const failUnless = (test: b.Expression): b.Statement[] =>
  b.when(b.not(test), [b.returns(b.FALSE)])
