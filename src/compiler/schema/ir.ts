import type { Members } from '../../runtime/values.js'
import type { External, Helper } from '../codegen/program.js'
import { ANY, ARRAY, type Kinds, NUMBER, OBJECT, STRING } from './kinds.js'
import type { SchemaLimits } from './options.js'
import type { Site } from './parse/site.js'

/** A schema with its references resolved and its draft forgotten. Schemas form a graph, which may have cycles. */
export interface Schema {
  readonly id: number
  /** Where it stands: its location, its name and its text. */
  readonly site: Site
  /** All must hold. `type` comes first, and `unevaluated` last. */
  rules: Rule[]
  /** Its keywords as they were written, for `title`, `default` and the like. */
  readonly keywords: Members
  /** The keywords whose values are annotations. */
  annotations: string[]
  messages?: string | Members
  /** Also where it stands beside a reference that hides its siblings. */
  default?: unknown
}

export interface SchemaGraph {
  root: Schema
  /** The `$defs` and `definitions` of the root, used or not. */
  definitions: Map<string, Schema>
  limits: SchemaLimits
  /** The user's engine for patterns. */
  regExp: External | undefined
}

export interface Pattern {
  source: string
  flags: string
}

export type Callable = External | { kind: 'helper'; name: Helper }

/** A rule with no subschema. Each passes every value that is not of the kind it is about. */
export type Assertion =
  | { kind: 'bound'; keyword: string; operator: '<' | '<=' | '>' | '>='; limit: number | bigint }
  | { kind: 'multipleOf'; keyword: string; divisor: number | bigint }
  | { kind: 'size'; keyword: string; of: Kinds; operator: '<=' | '>='; limit: number }
  | { kind: 'pattern'; keyword: string; pattern: Pattern }
  | { kind: 'format'; keyword: string; name: string; test: Callable }
  | {
      kind: 'content'
      keyword: string
      name: string
      decode: Callable | undefined
      accepts: Callable | undefined
    }
  | { kind: 'unique'; keyword: string }
  | { kind: 'custom'; keyword: string; argument: unknown; test: External }

export interface MembersRule {
  kind: 'members'
  named: Map<string, Schema>
  patterns: { pattern: Pattern; schema: Schema }[]
  additional: Schema | undefined
}

export interface ItemsRule {
  kind: 'items'
  prefixKeyword: string
  prefix: Schema[]
  restKeyword: string
  rest: Schema | undefined
}

export interface UnionRule {
  kind: 'union'
  keyword: 'anyOf' | 'oneOf'
  branches: Schema[]
}

export type Rule =
  | Assertion
  | MembersRule
  | ItemsRule
  | UnionRule
  | { kind: 'never'; keyword: string }
  | { kind: 'type'; kinds: Kinds; names: string | string[] }
  | { kind: 'enum'; keyword: 'enum' | 'const'; values: unknown[] }
  /** With `trigger`, only where that property is present. */
  | { kind: 'required'; keyword: string; names: string[]; trigger?: string }
  | { kind: 'dependent'; keyword: string; trigger: string; schema: Schema }
  | { kind: 'names'; schema: Schema }
  /** With `evaluates`, the items that match count as evaluated. */
  | { kind: 'contains'; schema: Schema; min: number; max: number; evaluates: boolean }
  | { kind: 'ref'; keyword: string; schema: Schema }
  | { kind: 'allOf'; branches: Schema[] }
  | { kind: 'not'; schema: Schema }
  | { kind: 'if'; test: Schema; consequent: Schema | undefined; alternate: Schema | undefined }
  | { kind: 'unevaluated'; keyword: string; of: Kinds; schema: Schema }

export type RuleOf<Kind extends Rule['kind']> = Extract<Rule, { kind: Kind }>

/** The kinds of value that a rule can reject. */
export function subjectOf(rule: Rule): Kinds {
  switch (rule.kind) {
    case 'bound':
    case 'multipleOf':
      return NUMBER
    case 'pattern':
    case 'format':
    case 'content':
      return STRING
    case 'unique':
    case 'items':
    case 'contains':
      return ARRAY
    case 'members':
    case 'required':
    case 'dependent':
    case 'names':
      return OBJECT
    case 'size':
    case 'unevaluated':
      return rule.of
    default:
      return ANY
  }
}

const present = (...schemas: (Schema | undefined)[]) =>
  schemas.filter((schema) => schema !== undefined)

/** The subschemas that a rule applies to the value itself. */
export function inPlace(rule: Rule): Schema[] {
  switch (rule.kind) {
    case 'ref':
    case 'not':
    case 'dependent':
      return [rule.schema]
    case 'allOf':
    case 'union':
      return rule.branches
    case 'if':
      return present(rule.test, rule.consequent, rule.alternate)
    default:
      return []
  }
}

/** The subschemas that a rule applies to the value's members, items or names. */
export function below(rule: Rule): Schema[] {
  switch (rule.kind) {
    case 'members':
      return [
        ...rule.named.values(),
        ...rule.patterns.map(({ schema }) => schema),
        ...present(rule.additional),
      ]
    case 'items':
      return [...rule.prefix, ...present(rule.rest)]
    case 'names':
    case 'contains':
    case 'unevaluated':
      return [rule.schema]
    default:
      return []
  }
}

export function appliedInPlace({ rules }: Schema): Schema[] {
  let found: Schema[] = []
  for (const rule of rules) if (rule.kind !== 'type') found = found.concat(inPlace(rule))
  return found
}

export function subschemas({ rules }: Schema): Schema[] {
  let found: Schema[] = []
  for (const rule of rules)
    if (rule.kind !== 'type') found = found.concat(inPlace(rule), below(rule))
  return found
}
