import type { Assertion, Pattern, Schema } from '../ir.js'
import type { Kinds } from '../kinds.js'

/**
 * What decides a verdict, without the locations that errors need. Equal checks are one object, so passes may merge and
 * reorder them freely. Those that are about one kind of value pass all others.
 */
export type Shape =
  | { kind: 'type'; accepts: Kinds }
  | { kind: 'enum'; values: readonly unknown[] }
  | { kind: 'assert'; rule: Assertion }
  | ObjectShape
  | { kind: 'names'; check: Check }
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
      kind: 'byTag'
      key: string
      cases: { values: unknown[]; check: Check }[]
      absent: Check
      otherwise: Check
    }
  | { kind: 'unevaluated'; of: Kinds; covers: Cover[]; check: Check }
  /** The check of a schema that is not lowered yet, or that is too large to be looked into. */
  | { kind: 'ref'; schema: Schema }

export interface ObjectShape {
  kind: 'object'
  named: ReadonlyMap<string, Check>
  /** For the members that are not named. */
  patterns: { pattern: Pattern; check: Check }[]
  additional: Check
  required: readonly string[]
}

/** The members or items that count as evaluated where `when` holds of the whole value. */
export interface Cover {
  when: Check
  all: boolean
  names: string[]
  patterns: Pattern[]
  /** How many items from the start. */
  prefix: number
  /** The items that pass one of these. */
  matching: Check[]
}

export interface Measures {
  /** The kinds of value that it is about. It passes all others. */
  subject: Kinds
  /** It rejects every value of another kind. */
  kinds: Kinds
  /** It accepts every value of these kinds. */
  sure: Kinds
  /** About how much code it is, inline. */
  size: number
  height: number
  /** At most how many checks run on any one value within the data. */
  work: number
  /** At most how many references are followed on any one value. */
  fan: number
  /** Whether it reads members of the value itself, and of values within it. */
  readsMembers: boolean
  readsInnerMembers: boolean
}

export type Check = Shape &
  Measures & {
    id: number /** The first schema that came to it, to name code after. */
    origin: Schema | undefined
  }
export type CheckOf<Kind extends Shape['kind']> = Check & { kind: Kind }

/** The checks that run on the value itself. */
export function onValue(shape: Shape): Check[] {
  switch (shape.kind) {
    case 'all':
    case 'any':
    case 'one':
      return shape.checks
    case 'not':
      return [shape.check]
    case 'if':
      return [shape.test, shape.consequent, shape.alternate]
    case 'byType':
      return shape.cases.map(({ check }) => check)
    case 'byTag':
      return [...shape.cases.map(({ check }) => check), shape.absent, shape.otherwise]
    case 'unevaluated':
      return shape.covers.map(({ when }) => when)
    default:
      return []
  }
}

/** The checks that run on its members, items or names. */
export function onParts(shape: Shape): Check[] {
  switch (shape.kind) {
    case 'object':
      return [
        ...shape.named.values(),
        ...shape.patterns.map(({ check }) => check),
        shape.additional,
      ]
    case 'array':
      return [...shape.prefix, shape.rest]
    case 'names':
    case 'contains':
      return [shape.check]
    case 'unevaluated':
      return [...shape.covers.flatMap(({ matching }) => matching), shape.check]
    default:
      return []
  }
}
