import { own } from '../../runtime/values.js'
import { Shapes } from '../schema/analyze/shape.js'
import {
  appliedInPlace,
  baseSchemas,
  isAssertion,
  isPlainRequired,
  type Rule,
  type Schema,
  subschemas,
} from '../schema/ir.js'
import { cached } from '../shared/collections.js'
import { components } from '../shared/graph.js'
import type { Direction } from './model.js'

const FORBIDDING = { request: 'readOnly', response: 'writeOnly' } as const

/**
 * Rewrites schemas for one direction: in a request a `readOnly` property is forbidden and no longer
 * required, and in a response a `writeOnly` one is. A schema that leads to no such property stays
 * the same object, so that its code is shared.
 */
export class DirectedSchemas {
  readonly shapes = new Shapes()
  /** Each rewritten schema that stands for a whole one of the document, with its direction. */
  readonly variants = new Map<Schema, Direction>()
  readonly #affected = { request: new Map<Schema, boolean>(), response: new Map<Schema, boolean>() }
  readonly #copies = new Map<string, Schema>()
  readonly #pending: (() => void)[] = []
  #lastId = 0

  /** Ids count down, to stay apart from those of the parser. */
  create(schema: Omit<Schema, 'id'>): Schema {
    return { ...schema, id: --this.#lastId }
  }

  of(schema: Schema, direction: Direction): Schema {
    const affected = this.#affected[direction]
    const unknown = (each: Schema) => subschemas(each).filter((inner) => !affected.has(inner))
    for (const component of affected.has(schema) ? [] : components([schema], unknown)) {
      const isAffected = component.some(
        (each) =>
          this.#forbiddenIn(each, direction).length > 0 ||
          subschemas(each).some((inner) => affected.get(inner)),
      )
      for (const each of component) affected.set(each, isAffected)
    }
    const copy = this.#rewritten(schema, direction, [])
    for (const fill of this.#pending) fill()
    this.#pending.length = 0
    return copy
  }

  #isForbidden(property: Schema, direction: Direction): boolean {
    if (own(property.keywords, FORBIDDING[direction]) === true) return true
    return property.rules.flatMap(baseSchemas).some((base) => this.#isForbidden(base, direction))
  }

  #forbiddenIn({ rules }: Pick<Schema, 'rules'>, direction: Direction): string[] {
    const named = rules.flatMap((rule) => (rule.kind === 'properties' ? [...rule.named] : []))
    return named.filter(([, schema]) => this.#isForbidden(schema, direction)).map(([name]) => name)
  }

  /** `outer` lists the properties that other schemas of the same value forbid. */
  #rewritten(schema: Schema, direction: Direction, outer: string[]): Schema {
    const inherited = outer.filter((name) => requires(schema, name))
    if (inherited.length === 0 && !this.#affected[direction].get(schema)) return schema
    const declared = this.#forbiddenIn({ rules: [...this.shapes.of(schema).rules] }, direction)
    const extra = inherited.filter((name) => !declared.includes(name))
    return cached(this.#copies, JSON.stringify([schema.id, direction, extra]), () => {
      const copy = this.create(schema)
      const forbidden = [...declared, ...extra]
      if (extra.length === 0) this.variants.set(copy, direction)
      // Schemas can be recursive, so the rules are rewritten once the copy is on record.
      this.#pending.push(() => {
        copy.rules = schema.rules.map((rule) => this.#rewrittenRule(rule, direction, forbidden))
      })
      return copy
    })
  }

  #rewrittenRule(rule: Rule, direction: Direction, forbidden: string[]): Rule {
    const inPlace = (schema: Schema) => this.#rewritten(schema, direction, forbidden)
    const child = (schema: Schema) => this.#rewritten(schema, direction, [])
    const never: Rule = { kind: 'never', keyword: FORBIDDING[direction] }
    const property = (schema: Schema) =>
      this.#isForbidden(schema, direction)
        ? this.create({ ...schema, rules: [never], default: undefined })
        : child(schema)
    if (isAssertion(rule)) return rule
    switch (rule.kind) {
      case 'required':
        return { ...rule, names: rule.names.filter((name) => !forbidden.includes(name)) }
      case 'properties':
        return {
          ...rule,
          named: new Map(Array.from(rule.named, ([name, schema]) => [name, property(schema)])),
          patterns: rule.patterns.map((each) => ({ ...each, schema: child(each.schema) })),
          additional: rule.additional && child(rule.additional),
        }
      case 'items':
        return { ...rule, prefix: rule.prefix.map(child), rest: rule.rest && child(rule.rest) }
      case 'contains':
      case 'unevaluated':
        return { ...rule, schema: child(rule.schema) }
      case 'ref':
      case 'dependent':
        return { ...rule, schema: inPlace(rule.schema) }
      case 'allOf':
      case 'union':
        return { ...rule, branches: rule.branches.map(inPlace) }
      case 'if': {
        const { consequent, alternate } = rule
        return {
          ...rule,
          consequent: consequent && inPlace(consequent),
          alternate: alternate && inPlace(alternate),
        }
      }
      // A negation or a condition asks about the value, and does not describe it.
      case 'not':
      case 'propertyNames':
      case 'never':
      case 'type':
      case 'enum':
        return rule
    }
  }
}

/** Whether the schema, or any that applies to the same value, requires the property. */
function requires(schema: Schema, name: string): boolean {
  const applied = new Set([schema])
  for (const each of applied) {
    if (each.rules.some((rule) => isPlainRequired(rule) && rule.names.includes(name))) return true
    for (const next of appliedInPlace(each)) applied.add(next)
  }
  return false
}
