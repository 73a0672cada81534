import type { Assertion, Pattern, Schema } from '../ir.js'
import type { Kinds } from '../kinds.js'

/**
 * The IR for verdicts. It has no locations, and equal checks are one object, so passes may merge
 * and reorder checks freely. A check that applies to one kind of value passes all other kinds.
 */
export type CheckNode =
  | { kind: 'type'; accepts: Kinds }
  | { kind: 'enum'; values: readonly unknown[] }
  | { kind: 'assert'; rule: Assertion }
  | ObjectNode
  | { kind: 'propertyNames'; check: Check }
  | { kind: 'array'; prefix: Check[]; rest: Check }
  | { kind: 'contains'; check: Check; min: number; max: number }
  | { kind: 'all'; checks: Check[] }
  /**
   * `within` holds the kinds of value that reach this union, once a pass has dispatched on type.
   */
  | { kind: 'any' | 'one'; checks: Check[]; within?: Kinds }
  | { kind: 'not'; check: Check }
  | { kind: 'if'; test: Check; consequent: Check; alternate: Check }
  /** The cases cover all kinds. The last case includes the values that are not JSON. */
  | { kind: 'byType'; cases: { kinds: Kinds; check: Check }[] }
  | {
      kind: 'byDiscriminator'
      key: string
      cases: { values: unknown[]; check: Check }[]
      absent: Check
      otherwise: Check
    }
  | { kind: 'unevaluated'; of: Kinds; evaluated: EvaluatedSet[]; check: Check }
  /** Stands for a schema that is not lowered yet, or that is too large for passes to look into. */
  | { kind: 'ref'; schema: Schema }

export interface ObjectNode {
  kind: 'object'
  named: ReadonlyMap<string, Check>
  /** They apply only to the properties that are not in `named`. */
  patterns: { pattern: Pattern; check: Check }[]
  additional: Check
  required: readonly string[]
}

/** The properties or items that count as evaluated if the whole value passes `when`. */
export interface EvaluatedSet {
  when: Check
  all: boolean
  names: string[]
  patterns: Pattern[]
  /** How many leading items are evaluated. */
  prefix: number
  /** The items that pass one of these. */
  matching: Check[]
}

export interface Metrics {
  /** The kinds of value that the check applies to. It passes all others. */
  appliesTo: Kinds
  /** It rejects every value of another kind. */
  mayAccept: Kinds
  /** It accepts every value of these kinds. */
  alwaysAccepts: Kinds
  /** Roughly how much code it is when inlined. */
  size: number
  height: number
  /** An upper bound on the number of checks that run on any one value in the data. */
  cost: number
  /** An upper bound on the number of references that are followed on any one value. */
  refFanOut: number
  /** Whether it reads properties of the value itself, and of values within it. */
  readsProperties: boolean
  readsInnerProperties: boolean
}

export type Check = CheckNode &
  Metrics & {
    id: number /** The first schema that came to it, to name code after. */
    origin: Schema | undefined
  }
export type CheckOf<Kind extends CheckNode['kind']> = Check & { kind: Kind }

/** The checks that run on the value itself. */
export function inPlaceChecks(node: CheckNode): Check[] {
  switch (node.kind) {
    case 'all':
    case 'any':
    case 'one':
      return node.checks
    case 'not':
      return [node.check]
    case 'if':
      return [node.test, node.consequent, node.alternate]
    case 'byType':
      return node.cases.map(({ check }) => check)
    case 'byDiscriminator':
      return [...node.cases.map(({ check }) => check), node.absent, node.otherwise]
    case 'unevaluated':
      return node.evaluated.map(({ when }) => when)
    case 'type':
    case 'enum':
    case 'assert':
    case 'object':
    case 'propertyNames':
    case 'array':
    case 'contains':
    case 'ref':
      return []
  }
}

/** The checks that run on its properties, items or names. */
export function childChecks(node: CheckNode): Check[] {
  switch (node.kind) {
    case 'object':
      return [...node.named.values(), ...node.patterns.map(({ check }) => check), node.additional]
    case 'array':
      return [...node.prefix, node.rest]
    case 'propertyNames':
    case 'contains':
      return [node.check]
    case 'unevaluated':
      return [...node.evaluated.flatMap(({ matching }) => matching), node.check]
    case 'type':
    case 'enum':
    case 'assert':
    case 'all':
    case 'any':
    case 'one':
    case 'not':
    case 'if':
    case 'byType':
    case 'byDiscriminator':
    case 'ref':
      return []
  }
}
