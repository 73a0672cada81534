import type { Option, Plan } from '../../../runtime/schema/plan.js'
import { cached, unique } from '../../shared/collections.js'
import { components } from '../../shared/graph.js'
import {
  appliesTo,
  baseSchemas,
  type InPlaceRule,
  isAssertion,
  isInPlaceRule,
  isPlainRequired,
  type Pattern,
  type Rule,
  type Schema,
  subschemas,
} from '../ir.js'
import { ANY, OBJECT, STRING } from '../kinds.js'
import { forbiddenNames } from './error-details.js'
import type { Shapes } from './shape.js'

/** A plan either tests a value against a schema, or tests that it has the named property. */
export type Condition = Schema | string

type DraftOption = [plan: number, test?: Condition, discriminator?: Option[2]]

/** The runtime's `Plan`, before its patterns and tests are turned into code. */
export interface PlanDraft extends Omit<Plan, 'patterns' | 'choices' | 'accepts' | 'acceptsName'> {
  patterns?: [Pattern, number][]
  choices?: DraftOption[][]
  accepts?: Schema
  acceptsName?: Schema
}

/** A table of plans whose first is the root's. */
export interface PlanTable {
  plans: PlanDraft[]
  indexOf: IndexOf
}

type IndexOf = (schema: Schema | undefined) => number

/** Builds the table for `defaults`: a plan for each schema from which a default can be reached. */
export function planDefaults(root: Schema, shapes: Shapes): PlanTable {
  const useful = new Set<Schema>()
  const leadsToDefault = (schema: Schema) =>
    schema.rules.some((rule) => defaultsOf(rule, shapes).length > 0) ||
    subschemas(schema).some((each) => useful.has(each))
  for (const component of components([root], subschemas)) {
    if (component.some(leadsToDefault)) for (const schema of component) useful.add(schema)
  }
  return tableOf(
    root,
    (schema) => useful.has(schema) && schema,
    (schema, indexOf) => planOf(schema, indexOf, shapes),
  )
}

/** Builds the table for `coerce`, `stringify` and `encode`, which describes every schema. */
export function planShapes(root: Schema, shapes: Shapes): PlanTable {
  const identify = (schema: Schema) => {
    const isLeaf = schema.rules.every(
      (rule) => isAssertion(rule) || /^(?:type|enum|never)$/.test(rule.kind),
    )
    return isLeaf && !needsVerdict(schema, shapes) ? shapes.of(schema).kinds : schema
  }
  return tableOf(root, identify, (schema, indexOf) =>
    withShape(planOf(schema, indexOf, shapes, true), schema, indexOf, shapes),
  )
}

/** Schemas for which `identify` returns the same key share a plan. With `false` they have none. */
function tableOf(
  root: Schema,
  identify: (schema: Schema) => unknown,
  build: (schema: Schema, indexOf: IndexOf) => PlanDraft,
): PlanTable {
  const indexes = new Map<unknown, number>()
  const planned: Schema[] = []
  const indexOf: IndexOf = (schema) => {
    const key = schema && identify(schema)
    return schema && key !== false ? cached(indexes, key, () => planned.push(schema) - 1) : -1
  }
  indexOf(root)
  const plans: PlanDraft[] = []
  for (const schema of planned) plans.push(build(schema, indexOf))
  return { plans, indexOf }
}

const defaultsOf = (rule: Rule, shapes: Shapes) =>
  rule.kind === 'properties'
    ? Array.from(rule.named, ([name, schema]) => [name, shapes.defaultOf(schema)]).filter(
        ([, value]) => value !== undefined,
      )
    : []

function planOf(
  schema: Schema,
  indexOf: IndexOf,
  shapes: Shapes,
  withDiscriminators = false,
): PlanDraft {
  const plan: PlanDraft = Object.create(null)
  for (const rule of schema.rules) {
    const defaults = defaultsOf(rule, shapes)
    if (defaults.length > 0) plan.defaults = Object.fromEntries(defaults)
    planChildren(rule, plan, indexOf)
    const all = isInPlaceRule(rule)
      ? choicesOf(rule, indexOf, withDiscriminators ? shapes : undefined)
      : []
    const choices = all.filter((choice) => choice.some(([index]) => index >= 0))
    if (choices.length > 0) plan.choices = [...(plan.choices ?? []), ...choices]
  }
  return plan
}

function planChildren(rule: Rule, plan: PlanDraft, indexOf: IndexOf): void {
  if (rule.kind === 'items') {
    if (rule.prefix.length > 0) plan.prefix = rule.prefix.map(indexOf)
    if (indexOf(rule.rest) >= 0) plan.rest = indexOf(rule.rest)
  }
  if (rule.kind !== 'properties') return
  const additional = indexOf(rule.additional)
  // A named or matched property is not additional, so it must be listed even if it has no plan.
  const matters = ([, index]: [unknown, number]) => index >= 0 || additional >= 0
  const named = Array.from(rule.named, ([name, schema]): [string, number] => [
    name,
    indexOf(schema),
  ]).filter(matters)
  const patterns = rule.patterns
    .map(({ pattern, schema }): [Pattern, number] => [pattern, indexOf(schema)])
    .filter(matters)
  if (named.length > 0) plan.named = Object.fromEntries(named)
  if (patterns.length > 0) plan.patterns = patterns
  if (additional >= 0) plan.additional = additional
}

function choicesOf(
  rule: InPlaceRule,
  indexOf: IndexOf,
  shapes: Shapes | undefined,
): DraftOption[][] {
  switch (rule.kind) {
    case 'ref':
    case 'allOf':
      return baseSchemas(rule).map((base) => [[indexOf(base)]])
    case 'dependent':
      return [[[indexOf(rule.schema), rule.trigger]]]
    case 'union': {
      const key = shapes?.of().discriminator(rule)?.key
      const options = rule.branches.map((branch): DraftOption => {
        const constants =
          key === undefined ? undefined : shapes?.of(branch).propertyConstants.get(key)
        return constants
          ? [indexOf(branch), branch, [key as string, ...constants]]
          : [indexOf(branch), branch]
      })
      // A second option with a test is what marks a choice as a union.
      return [shapes && options.length === 1 ? [...options, ...options] : options]
    }
    case 'if':
      return [[[indexOf(rule.consequent), rule.test], [indexOf(rule.alternate)]]]
    case 'not':
      return []
  }
}

/** Whether `coerce` needs the schema's verdict to choose between a string and what it spells. */
function needsVerdict(schema: Schema, shapes: Shapes): boolean {
  const { kinds } = shapes.of(schema)
  const mayRejectStrings = (rule: Rule) =>
    rule.kind !== 'type' && baseSchemas(rule).length === 0 && appliesTo(rule) & STRING
  return (kinds & STRING) !== 0 && kinds !== STRING && schema.rules.some(mayRejectStrings)
}

function withShape(plan: PlanDraft, schema: Schema, indexOf: IndexOf, shapes: Shapes): PlanDraft {
  const { kinds, properties } = shapes.of(schema)
  if (kinds !== ANY) plan.kinds = kinds
  const keys = Object.keys(plan.named ?? {})
  // Without properties of its own, a plan leaves the order to the plans of its bases.
  if (keys.length > 0 && [...properties].some((name, i) => name !== keys[i]))
    plan.order = [...properties]
  if (needsVerdict(schema, shapes)) plan.accepts = schema
  for (const rule of schema.rules) {
    const mentioned = namesMentionedBy(rule, shapes)
    const forbidden = nameForbiddenBy(rule)
    if (mentioned.length > 0) plan.mentioned = mentioned
    if (forbidden !== undefined) plan.forbidden = [forbidden]
    if (isPlainRequired(rule) && rule.names.length > 0) plan.required = rule.names
    if (rule.kind === 'propertyNames') plan.acceptsName = rule.schema
    if (rule.kind === 'unevaluated')
      plan[rule.of === OBJECT ? 'unevaluatedProperties' : 'unevaluatedItems'] = indexOf(rule.schema)
  }
  return plan
}

/** The properties that an `if` looks at. Leaving one out could change which branch applies. */
export function namesMentionedBy(rule: Rule, shapes: Shapes): string[] {
  const test = rule.kind === 'if' && shapes.of(rule.test)
  return test ? unique([...test.properties, ...test.required]) : []
}

/** The property in `not: { required: [name] }`. */
export function nameForbiddenBy(rule: Rule): string | undefined {
  const names = rule.kind === 'not' ? forbiddenNames(rule) : undefined
  return names?.length === 1 ? names[0] : undefined
}
