import { cached } from '../../shared/collections.js'
import { components } from '../../shared/graph.js'
import { appliedInPlace, isInPlaceRule, type Rule, type Schema } from '../ir.js'
import { type Kinds, OBJECT } from '../kinds.js'
import type { CheckBuilder } from './builder.js'
import type { Check, EvaluatedSet } from './check.js'

/** The part of lowering that this analysis recurses through. */
interface Lowering {
  readonly builder: CheckBuilder
  check(schema: Schema): Check
  inner(schema: Schema): Check
  has(name: string): Check
  rule(rule: Rule, schema: Schema): Check
}

/**
 * Finds the properties or items that the other keywords of `top` evaluate, and under which
 * conditions.
 *
 * A subschema that must pass counts whether or not it does, because its failure decides the verdict
 * anyway. With `forErrors`, so does every branch of a failing union. A subschema for another type
 * of value evaluates nothing.
 */
export function evaluatedSetsOf(
  top: Schema,
  of: Kinds,
  lowering: Lowering,
  forErrors = false,
): EvaluatedSet[] {
  const { builder } = lowering
  const evaluatesAll = (schema: Schema) =>
    schema !== top && schema.rules.some((rule) => rule.kind === 'unevaluated' && rule.of === of)
  const order = components([top], (schema) => (evaluatesAll(schema) ? [] : appliedInPlace(schema)))
    .flat()
    .reverse()
  const conditionsBySchema = new Map<Schema, Check[]>([[top, [builder.always]]])
  const sets = new Map<Check, EvaluatedSet>()
  for (const schema of order) {
    const conditions = conditionsBySchema.get(schema)
    if (!conditions || schema.rules.some((rule) => rule.kind === 'type' && !(rule.kinds & of)))
      continue
    const when = conditions.length === 1 ? (conditions[0] as Check) : builder.any(conditions)
    const set = cached(sets, when, () => ({
      when,
      all: false,
      names: [],
      patterns: [],
      prefix: 0,
      matching: [],
    }))
    set.all ||= evaluatesAll(schema)
    if (evaluatesAll(schema)) continue
    for (const rule of schema.rules) {
      extend(set, rule, of, lowering)
      for (const [target, condition] of conditionsOf(rule, schema, lowering, forErrors)) {
        const way =
          condition === builder.always
            ? when
            : when === builder.always
              ? condition
              : builder.all([when, condition])
        if (target) cached(conditionsBySchema, target, () => []).push(way)
      }
    }
  }
  return [...sets.values()].filter(
    ({ all, names, patterns, prefix, matching }) =>
      all || names.length + patterns.length + prefix + matching.length > 0,
  )
}

function extend(set: EvaluatedSet, rule: Rule, of: Kinds, lowering: Lowering): void {
  if (of === OBJECT) {
    if (rule.kind !== 'properties') return
    for (const name of rule.named.keys()) set.names.push(name)
    for (const { pattern } of rule.patterns) set.patterns.push(pattern)
    set.all ||= !!rule.additional
  } else if (rule.kind === 'items') {
    set.prefix = Math.max(set.prefix, rule.prefix.length)
    set.all ||= !!rule.rest
  } else if (rule.kind === 'contains' && rule.evaluates)
    set.matching.push(lowering.inner(rule.schema))
}

function conditionsOf(
  rule: Rule,
  schema: Schema,
  lowering: Lowering,
  forErrors: boolean,
): [Schema | undefined, Check][] {
  if (!isInPlaceRule(rule)) return []
  const { builder } = lowering
  switch (rule.kind) {
    case 'ref':
      return [[rule.schema, builder.always]]
    case 'allOf':
      return rule.branches.map((branch) => [branch, builder.always])
    case 'dependent':
      return [[rule.schema, lowering.has(rule.trigger)]]
    case 'union': {
      const fails = forErrors && builder.not(lowering.rule(rule, schema))
      return rule.branches.map((branch) => [
        branch,
        fails ? builder.any([lowering.check(branch), fails]) : lowering.check(branch),
      ])
    }
    case 'if': {
      const test = lowering.check(rule.test)
      return [
        [rule.test, test],
        [rule.consequent, test],
        [rule.alternate, builder.not(test)],
      ]
    }
    case 'not':
      return []
  }
}
