import type { JsonObject } from '../../runtime/values.js'
import type { Callable, External } from '../codegen/program.js'
import { ANY, ARRAY, type Kinds, NUMBER, OBJECT, STRING } from './kinds.js'
import type { SchemaLimits } from './options.js'
import type { SchemaNode } from './parse/schema-node.js'

/**
 * A schema whose references are resolved and whose draft no longer matters. Schemas form a graph,
 * which may have cycles.
 */
export interface Schema {
  readonly id: number
  /** The schema's location, name and source text. */
  readonly node: SchemaNode
  /** A value must pass all of them. `type` comes first, and `unevaluated` last. */
  rules: Rule[]
  /** Its keywords as they were written, for `title`, `default` and the like. */
  readonly keywords: JsonObject
  /** The keywords whose values are annotations. */
  annotations: string[]
  messages?: string | JsonObject
  /** The value of `default`. It is kept even beside a `$ref` that hides its siblings. */
  default?: unknown
}

export interface SchemaGraph {
  root: Schema
  /** The `$defs` and `definitions` of the root, used or not. */
  definitions: Schema[]
  limits: SchemaLimits
  /** False if validation stops at the first error. */
  allErrors: boolean
  /** The user's engine for patterns. */
  regExp: External | undefined
  /** Whether every declared property is loaded by name, which also finds a getter of a class. */
  readsGetters?: boolean
}

export interface Pattern {
  /** The pattern as the schema spells it, which errors show. */
  text: string
  /** The same pattern, as `RegExp` takes it with `flags`. */
  source: string
  flags: string
}

/** A rule with no subschema. It passes every value of a kind that it does not apply to. */
export type Assertion =
  | { kind: 'bound'; keyword: string; operator: '<' | '<=' | '>' | '>='; limit: number | bigint }
  | { kind: 'multipleOf'; keyword: string; divisor: number | bigint }
  | { kind: 'size'; keyword: string; of: Kinds; operator: '<=' | '>='; limit: number }
  | { kind: 'pattern'; keyword: string; pattern: Pattern }
  /** With `isPredicate`, the test is known to be a function that returns a boolean. */
  | { kind: 'format'; keyword: string; name: string; test: Callable; isPredicate?: boolean }
  | {
      kind: 'content'
      keyword: string
      name: string
      decode: Callable | undefined
      accepts: Callable | undefined
    }
  | { kind: 'unique'; keyword: string }
  | { kind: 'custom'; keyword: string; argument: unknown; test: External }

export interface PropertiesRule {
  kind: 'properties'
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
  | PropertiesRule
  | ItemsRule
  | UnionRule
  | { kind: 'never'; keyword: string }
  | { kind: 'type'; kinds: Kinds; names: string | string[] }
  | { kind: 'enum'; keyword: 'enum' | 'const'; values: unknown[] }
  /** With `trigger`, the names are required only if that property is present. */
  | { kind: 'required'; keyword: string; names: string[]; trigger?: string }
  | { kind: 'dependent'; keyword: string; trigger: string; schema: Schema }
  | { kind: 'propertyNames'; schema: Schema }
  /** With `evaluates`, the items that match count as evaluated. */
  | { kind: 'contains'; schema: Schema; min: number; max: number; evaluates: boolean }
  | { kind: 'ref'; keyword: string; schema: Schema }
  | { kind: 'allOf'; branches: Schema[] }
  | { kind: 'not'; schema: Schema }
  | { kind: 'if'; test: Schema; consequent: Schema | undefined; alternate: Schema | undefined }
  | { kind: 'unevaluated'; keyword: string; of: Kinds; schema: Schema }

export type RuleOf<Kind extends Rule['kind']> = Extract<Rule, { kind: Kind }>

/** A rule that applies subschemas to the value itself, and not to its properties or items. */
export type InPlaceRule = RuleOf<'ref' | 'allOf' | 'union' | 'not' | 'if' | 'dependent'>

type ChildRule = RuleOf<'properties' | 'propertyNames' | 'items' | 'contains' | 'unevaluated'>

type GroupOf<R> = R extends Assertion
  ? 'assertion'
  : R extends InPlaceRule
    ? 'inPlace'
    : R extends ChildRule
      ? 'child'
      : 'other'

/** The type checker holds this table to the unions above, so a new kind cannot be left out. */
const GROUPS: { [R in Rule as R['kind']]: GroupOf<R> } = {
  bound: 'assertion',
  multipleOf: 'assertion',
  size: 'assertion',
  pattern: 'assertion',
  format: 'assertion',
  content: 'assertion',
  unique: 'assertion',
  custom: 'assertion',
  ref: 'inPlace',
  allOf: 'inPlace',
  union: 'inPlace',
  not: 'inPlace',
  if: 'inPlace',
  dependent: 'inPlace',
  properties: 'child',
  propertyNames: 'child',
  items: 'child',
  contains: 'child',
  unevaluated: 'child',
  never: 'other',
  type: 'other',
  enum: 'other',
  required: 'other',
}

export const isAssertion = (rule: Rule): rule is Assertion => GROUPS[rule.kind] === 'assertion'
export const isInPlaceRule = (rule: Rule): rule is InPlaceRule => GROUPS[rule.kind] === 'inPlace'
const isChildRule = (rule: Rule): rule is ChildRule => GROUPS[rule.kind] === 'child'

/** Whether the rule is `required` itself, and not a dependency that another property triggers. */
export const isPlainRequired = (rule: Rule): rule is RuleOf<'required'> & { trigger?: undefined } =>
  rule.kind === 'required' && rule.trigger === undefined

/** The kinds of value that a rule can reject. */
export function appliesTo(rule: Rule): Kinds {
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
    case 'properties':
    case 'required':
    case 'dependent':
    case 'propertyNames':
      return OBJECT
    case 'size':
    case 'unevaluated':
      return rule.of
    case 'never':
    case 'type':
    case 'enum':
    case 'custom':
    case 'ref':
    case 'allOf':
    case 'union':
    case 'not':
    case 'if':
      return ANY
  }
}

const present = (...schemas: (Schema | undefined)[]) =>
  schemas.filter((schema) => schema !== undefined)

/** The subschemas that a rule applies to the value itself. */
export function inPlaceSchemas(rule: Rule): Schema[] {
  if (!isInPlaceRule(rule)) return []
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
  }
}

/** The subschemas that a rule applies to the value's properties, items or property names. */
export function childSchemas(rule: Rule): Schema[] {
  if (!isChildRule(rule)) return []
  switch (rule.kind) {
    case 'properties':
      return [
        ...rule.named.values(),
        ...rule.patterns.map(({ schema }) => schema),
        ...present(rule.additional),
      ]
    case 'items':
      return [...rule.prefix, ...present(rule.rest)]
    case 'propertyNames':
    case 'contains':
    case 'unevaluated':
      return [rule.schema]
  }
}

/** The subschemas that a rule applies to the value unconditionally: those of `$ref` and `allOf`. */
export const baseSchemas = (rule: Rule): Schema[] =>
  rule.kind === 'ref' ? [rule.schema] : rule.kind === 'allOf' ? rule.branches : []

export function appliedInPlace({ rules }: Schema): Schema[] {
  let found: Schema[] = []
  for (const rule of rules) if (rule.kind !== 'type') found = found.concat(inPlaceSchemas(rule))
  return found
}

export function subschemas({ rules }: Schema): Schema[] {
  let found: Schema[] = []
  for (const rule of rules)
    if (rule.kind !== 'type') found = found.concat(inPlaceSchemas(rule), childSchemas(rule))
  return found
}
