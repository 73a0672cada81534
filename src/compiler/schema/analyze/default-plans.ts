import { cached } from '../../shared/collections.js'
import { components } from '../../shared/graph.js'
import {
  baseSchemas,
  isInPlaceRule,
  type Pattern,
  type Rule,
  type Schema,
  subschemas,
} from '../ir.js'

/** A choice either tests the value against a schema, or tests that it has the named property. */
export type Condition = Schema | string

/** The runtime's `Plan`, with its patterns and tests not yet made into code. */
export interface DefaultPlan {
  defaults?: Record<string, unknown>
  named?: Record<string, number>
  patterns?: [Pattern, number][]
  additional?: number
  prefix?: number[]
  rest?: number
  choices?: [plan: number, test?: Condition][][]
}

/**
 * Builds a plan for each schema from which a default can be reached. The root's plan comes first.
 */
export function planDefaults(root: Schema): { plans: DefaultPlan[]; rootDefault: unknown } {
  const known = new Map<Schema, unknown[]>()
  const defaultOf = (schema: Schema): unknown =>
    cached(known, schema, () => {
      const given = schema.default
      const bases = schema.rules.flatMap(baseSchemas)
      return [given === undefined ? bases.map(defaultOf).find((each) => each !== undefined) : given]
    })[0]
  const defaultsOf = (rule: Rule) =>
    rule.kind === 'properties'
      ? [...rule.named]
          .map(([name, property]) => [name, defaultOf(property)])
          .filter(([, value]) => value !== undefined)
      : []

  const useful = new Set<Schema>()
  for (const component of components([root], subschemas)) {
    const leads = (schema: Schema) =>
      schema.rules.some((rule) => defaultsOf(rule).length > 0) ||
      subschemas(schema).some((each) => useful.has(each))
    if (component.some(leads)) for (const schema of component) useful.add(schema)
  }

  const indexes = new Map<Schema, number>()
  const indexOf = (schema: Schema | undefined) =>
    schema && useful.has(schema) ? cached(indexes, schema, () => indexes.size) : -1
  indexOf(root)
  const plans: DefaultPlan[] = []
  for (const schema of indexes.keys()) {
    const plan: DefaultPlan = Object.create(null)
    for (const rule of schema.rules) {
      const defaults = defaultsOf(rule)
      if (defaults.length > 0) plan.defaults = Object.fromEntries(defaults)
      planParts(rule, plan, indexOf)
      const choices = choicesOf(rule, indexOf).filter((choice) =>
        choice.some(([index]) => index >= 0),
      )
      if (choices.length > 0) plan.choices = [...(plan.choices ?? []), ...choices]
    }
    plans.push(plan)
  }
  return { plans, rootDefault: defaultOf(root) }
}

type IndexOf = (schema: Schema | undefined) => number

function planParts(rule: Rule, plan: DefaultPlan, indexOf: IndexOf): void {
  if (rule.kind === 'items') {
    if (rule.prefix.length > 0) plan.prefix = rule.prefix.map(indexOf)
    if (indexOf(rule.rest) >= 0) plan.rest = indexOf(rule.rest)
  }
  if (rule.kind !== 'properties') return
  const additional = indexOf(rule.additional)
  // A named or matched property is not additional, so it must be listed even if it has no plan.
  const matters = ([, index]: [unknown, number]) => index >= 0 || additional >= 0
  const named = Array.from(rule.named, ([name, property]): [string, number] => [
    name,
    indexOf(property),
  ]).filter(matters)
  const patterns = rule.patterns
    .map(({ pattern, schema }): [Pattern, number] => [pattern, indexOf(schema)])
    .filter(matters)
  if (named.length > 0) plan.named = Object.fromEntries(named)
  if (patterns.length > 0) plan.patterns = patterns
  if (additional >= 0) plan.additional = additional
}

function choicesOf(rule: Rule, indexOf: IndexOf): NonNullable<DefaultPlan['choices']> {
  if (!isInPlaceRule(rule)) return []
  switch (rule.kind) {
    case 'ref':
      return [[[indexOf(rule.schema)]]]
    case 'allOf':
      return rule.branches.map((branch) => [[indexOf(branch)]])
    case 'dependent':
      return [[[indexOf(rule.schema), rule.trigger]]]
    case 'union':
      return [rule.branches.map((branch) => [indexOf(branch), branch])]
    case 'if':
      return [[[indexOf(rule.consequent), rule.test], [indexOf(rule.alternate)]]]
    case 'not':
      return []
  }
}
