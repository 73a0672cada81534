import type { Assertion, Pattern, Schema } from '../ir.js'
import type { Kinds } from '../kinds.js'

/**
 * What decides a verdict, without the locations that errors need. Equal checks are one object, so passes may merge and
 * reorder them freely. Those that are about one kind of value pass all others.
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
  /** `within` notes the kinds of value that get here, once a pass has dispatched on them. */
  | { kind: 'any' | 'one'; checks: Check[]; within?: Kinds }
  | { kind: 'not'; check: Check }
  | { kind: 'if'; test: Check; consequent: Check; alternate: Check }
  /** The cases cover all kinds. The last has those that no schema can name. */
  | { kind: 'byType'; cases: { kinds: Kinds; check: Check }[] }
  | {
      kind: 'byDiscriminator'
      key: string
      cases: { values: unknown[]; check: Check }[]
      absent: Check
      otherwise: Check
    }
  | { kind: 'unevaluated'; of: Kinds; evaluated: EvaluatedSet[]; check: Check }
  /** The check of a schema that is not lowered yet, or that is too large to be looked into. */
  | { kind: 'ref'; schema: Schema }

export interface ObjectNode {
  kind: 'object'
  named: ReadonlyMap<string, Check>
  /** For the properties that are not named. */
  patterns: { pattern: Pattern; check: Check }[]
  additional: Check
  required: readonly string[]
}

/** The properties or items that count as evaluated where `when` holds of the whole value. */
export interface EvaluatedSet {
  when: Check
  all: boolean
  names: string[]
  patterns: Pattern[]
  /** How many items from the start. */
  prefix: number
  /** The items that pass one of these. */
  matching: Check[]
}

export interface Metrics {
  /** The kinds of value that it is about. It passes all others. */
  appliesTo: Kinds
  /** It rejects every value of another kind. */
  mayAccept: Kinds
  /** It accepts every value of these kinds. */
  alwaysAccepts: Kinds
  /** About how much code it is, inline. */
  size: number
  height: number
  /** At most how many checks run on any one value within the data. */
  cost: number
  /** At most how many references are followed on any one value. */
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
