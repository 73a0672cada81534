import { normalNumber } from '../../../runtime/schema/numbers.js'
import { cached } from '../../shared/collections.js'
import { components } from '../../shared/graph.js'
import {
  isAssertion,
  isPlainRequired,
  type PropertiesRule,
  type Rule,
  type Schema,
  type SchemaGraph,
  subschemas,
} from '../ir.js'
import { OBJECT } from '../kinds.js'
import { PASSES } from '../optimize/index.js'
import type { SchemaOptions } from '../options.js'
import { CheckBuilder } from './builder.js'
import type { Check } from './check.js'
import { evaluatedSetsOf } from './evaluated-sets.js'

/**
 * A costlier or taller check is reached by reference, which bounds recursion and allows memoizing.
 */
export const MAX_COST = 4096
const MAX_HEIGHT = 100

/** Lowers every schema that the root reaches to a check. */
export class Lowering {
  readonly optimize: boolean
  /** Whether longer code is welcome where it is faster. */
  readonly favoursSpeed: boolean
  readonly builder: CheckBuilder
  /** The strongly connected components of the schemas, with dependencies first. */
  readonly components: Schema[][]
  hasReferences = false
  readonly #checks = new Map<Schema, Check>()
  /** The component being lowered. */
  #open: Set<Schema> | Schema | undefined

  constructor(
    readonly graph: SchemaGraph,
    options: Pick<SchemaOptions, 'optimize' | 'optimizeFor'>,
    /** A module with several validators lowers all their schemas together. */
    roots = [graph.root],
  ) {
    this.optimize = options.optimize !== false
    this.favoursSpeed = this.optimize && options.optimizeFor === 'speed'
    this.builder = new CheckBuilder(this.optimize ? PASSES : [], !graph.regExp)
    this.components = components(roots, subschemas)
    for (const component of this.components) {
      this.builder.sizeBudget += 4 * component.length
      this.#open = component.length > 1 ? new Set(component) : component[0]
      for (const schema of component) this.whole(schema)
    }
    this.#open = undefined
  }

  /** The schema's own check, never a reference to it. */
  whole(schema: Schema): Check {
    return cached(this.#checks, schema, () => {
      const hasProperties = schema.rules.some(({ kind }) => kind === 'properties')
      const rules = hasProperties
        ? schema.rules.filter((rule) => !isPlainRequired(rule))
        : schema.rules
      const check = this.builder.all(rules.map((rule) => this.rule(rule, schema)))
      check.origin ??= schema
      return check
    })
  }

  /** The check of a subschema that applies to the same value. */
  check(schema: Schema | undefined): Check {
    if (!schema) return this.builder.always
    const check = this.whole(schema)
    return check.cost > MAX_COST || check.height > MAX_HEIGHT ? this.#reference(schema) : check
  }

  /**
   * The check of a subschema that applies to a property or an item. Every cycle passes through
   * here.
   */
  inner(schema: Schema | undefined): Check {
    const open = this.#open
    if (!schema || !(open === schema || (open instanceof Set && open.has(schema))))
      return this.check(schema)
    let target = schema
    while (target.rules.length === 1 && target.rules[0]?.kind === 'ref')
      target = target.rules[0].schema
    return this.#reference(target)
  }

  #reference(schema: Schema): Check {
    this.hasReferences = true
    return this.builder.keep({ kind: 'ref', schema })
  }

  has(name: string): Check {
    return this.builder.all([this.builder.type(OBJECT), this.builder.object({ required: [name] })])
  }

  rule(rule: Rule, schema: Schema): Check {
    if (isAssertion(rule)) return this.builder.make({ kind: 'assert', rule })
    const { builder } = this
    const where = (test: Check, consequent: Check, alternate = builder.always) =>
      builder.make({ kind: 'if', test, consequent, alternate })
    const checksOf = (branches: Schema[]) => branches.map((branch) => this.check(branch))
    switch (rule.kind) {
      case 'never':
        return builder.never
      case 'type':
        return builder.type(rule.kinds)
      case 'enum':
        return builder.make({ kind: 'enum', values: rule.values.map(normalNumber) })
      case 'properties':
        return this.#properties(rule, schema.rules.find(isPlainRequired)?.names ?? [])
      case 'required': {
        const check = builder.object({ required: rule.names })
        return rule.trigger === undefined ? check : where(this.has(rule.trigger), check)
      }
      case 'dependent':
        return where(this.has(rule.trigger), this.check(rule.schema))
      case 'propertyNames':
        return builder.make({ kind: 'propertyNames', check: this.inner(rule.schema) })
      case 'items':
        return builder.make({
          kind: 'array',
          prefix: rule.prefix.map((item) => this.inner(item)),
          rest: this.inner(rule.rest),
        })
      case 'contains':
        return builder.make({
          kind: 'contains',
          check: this.inner(rule.schema),
          min: rule.min,
          max: rule.max,
        })
      case 'ref':
        return this.check(rule.schema)
      case 'allOf':
        return builder.all(checksOf(rule.branches))
      case 'union':
        return builder.make({
          kind: rule.keyword === 'anyOf' ? 'any' : 'one',
          checks: checksOf(rule.branches),
        })
      case 'not':
        return builder.not(this.check(rule.schema))
      case 'if':
        return where(this.check(rule.test), this.check(rule.consequent), this.check(rule.alternate))
      case 'unevaluated':
        return builder.make({
          kind: rule.kind,
          of: rule.of,
          evaluated: evaluatedSetsOf(schema, rule.of, this),
          check: this.inner(rule.schema),
        })
    }
  }

  #properties(rule: PropertiesRule, required: string[]): Check {
    const { builder } = this
    const patterns = rule.patterns.map(({ pattern, schema }) => ({
      pattern,
      check: this.inner(schema),
    }))
    const additional = this.inner(rule.additional)
    const named = new Map<string, Check>()
    for (const [name, schema] of rule.named) {
      const checks = [this.inner(schema)]
      for (const { pattern, check } of patterns)
        if (builder.knowsPatterns && builder.matches(pattern, name)) checks.push(check)
      named.set(name, builder.all(checks))
    }
    if (builder.knowsPatterns || patterns.length === 0)
      return builder.object({ named, patterns, additional, required })
    const known = patterns.map(({ pattern }) => ({ pattern, check: builder.always }))
    return builder.all([
      builder.object({ named, patterns: known, additional, required }),
      builder.object({ patterns }),
    ])
  }
}
