import { cached } from '../../shared/collections.js'
import { components } from '../../shared/graph.js'
import { appliedInPlace, type Rule, type Schema } from '../ir.js'
import { type Kinds, OBJECT } from '../kinds.js'
import type { Check, Cover } from './check.js'
import type { Lowering } from './lower.js'

/**
 * What the other keywords of `top` evaluate, and on which conditions. A subschema that must pass counts whether or not
 * it does, since its failure decides the verdict anyway. With `forErrors`, so do all branches of a union that fails.
 * One for another type of value evaluates nothing.
 */
export function coversOf(top: Schema, of: Kinds, lowering: Lowering, forErrors = false): Cover[] {
  const { builder } = lowering
  const coversAll = (schema: Schema) =>
    schema !== top && schema.rules.some((rule) => rule.kind === 'unevaluated' && rule.of === of)
  const order = components([top], (schema) => (coversAll(schema) ? [] : appliedInPlace(schema)))
    .flat()
    .reverse()
  const ways = new Map<Schema, Check[]>([[top, [builder.always]]])
  const covers = new Map<Check, Cover>()
  for (const schema of order) {
    const conditions = ways.get(schema)
    if (!conditions || schema.rules.some((rule) => rule.kind === 'type' && !(rule.kinds & of)))
      continue
    const when = conditions.length === 1 ? (conditions[0] as Check) : builder.any(conditions)
    const cover = cached(covers, when, () => ({
      when,
      all: false,
      names: [],
      patterns: [],
      prefix: 0,
      matching: [],
    }))
    cover.all ||= coversAll(schema)
    if (coversAll(schema)) continue
    for (const rule of schema.rules) {
      extend(cover, rule, of, lowering)
      for (const [target, condition] of conditionsOf(rule, schema, lowering, forErrors)) {
        const way =
          condition === builder.always
            ? when
            : when === builder.always
              ? condition
              : builder.all([when, condition])
        if (target) cached(ways, target, () => []).push(way)
      }
    }
  }
  return [...covers.values()].filter(
    ({ all, names, patterns, prefix, matching }) =>
      all || names.length + patterns.length + prefix + matching.length > 0,
  )
}

function extend(cover: Cover, rule: Rule, of: Kinds, lowering: Lowering): void {
  if (of === OBJECT) {
    if (rule.kind !== 'members') return
    for (const name of rule.named.keys()) cover.names.push(name)
    for (const { pattern } of rule.patterns) cover.patterns.push(pattern)
    cover.all ||= !!rule.additional
  } else if (rule.kind === 'items') {
    cover.prefix = Math.max(cover.prefix, rule.prefix.length)
    cover.all ||= !!rule.rest
  } else if (rule.kind === 'contains' && rule.evaluates)
    cover.matching.push(lowering.inner(rule.schema))
}

function conditionsOf(
  rule: Rule,
  schema: Schema,
  lowering: Lowering,
  forErrors: boolean,
): [Schema | undefined, Check][] {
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
    default:
      return []
  }
}
