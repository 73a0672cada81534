import { matchesIfCheap } from '../../../schema/analyze/patterns.js'
import { unevaluatedAsAdditional } from '../../../schema/analyze/unevaluated.js'
import {
  appliesTo,
  type ItemsRule,
  isAssertion,
  type PropertiesRule,
  type Rule,
  type Schema,
} from '../../../schema/ir.js'
import * as json from '../../../schema/kinds.js'
import { cached } from '../../../shared/collections.js'
import { recordOf, tupleOf } from './constructed.js'
import { declaredProperty } from './properties.js'
import { MAX_DEPTH, type Property, type Type, type Types } from './type.js'
import {
  ARRAY,
  BOOLEAN,
  complement,
  contains,
  FRACTION,
  INTEGER,
  isSingle,
  type Kinds,
  NULL,
  OBJECT,
  STRING,
  unionOf,
  valueSetAround,
} from './value-set.js'

/**
 * Translates schemas to the checker's types. A property's schema is translated only when a template
 * reads it, so a large schema costs nothing.
 */
export class SchemaTranslator {
  readonly #accepted = new Map<Schema, Type>()
  readonly #rejected = new Map<Schema, Type>()
  #depth = 0

  constructor(
    readonly types: Types,
    /** False if the user has supplied another engine for patterns. */
    readonly hasUsualPatterns: boolean,
  ) {}

  accepted(schema: Schema | undefined): Type {
    const { types } = this
    if (!schema) return types.present
    return this.#once(this.#accepted, schema, () =>
      types.all([
        types.of(types.present.values, { isDeclared: true }),
        ...schema.rules.map((rule) => this.#rule(rule, schema)),
      ]),
    )
  }

  rejected(schema: Schema): Type {
    return this.#once(this.#rejected, schema, () =>
      this.types.some(schema.rules.map((rule) => negationOf(rule, this))),
    )
  }

  /** The objects whose property `name` is as `property` describes it. */
  having(name: string, property: () => Property): Type {
    return this.types.contents({
      of: OBJECT,
      property: (key) => (key === name ? property() : { type: this.types.any }),
      mentions: () => [name],
      otherKeys: () => '',
    })
  }

  lacking(name: string): Type {
    return this.having(name, () => ({ type: this.types.absent, isCovered: true, isNamed: true }))
  }

  #once(table: Map<Schema, Type>, schema: Schema, translate: () => Type): Type {
    this.#depth++
    const type = cached(table, schema, () =>
      this.#depth > MAX_DEPTH ? this.types.unknown : translate(),
    )
    this.#depth--
    return type
  }

  #rule(rule: Rule, owner: Schema): Type {
    const { types } = this
    const { any, present } = types
    if (isAssertion(rule)) return any
    const requiring = (list: string[]) => {
      const names = new Set<string | undefined>(list)
      return types.contents({
        of: OBJECT,
        property: (key) => (names.has(key) ? { type: present, isNamed: true } : { type: any }),
        mentions: () => list,
        otherKeys: () => '',
      })
    }
    const given = (trigger: string, type: Type) =>
      types.some([this.lacking(trigger), types.all([requiring([trigger]), type])])
    switch (rule.kind) {
      case 'never':
        return types.never
      case 'type':
        return types.of(kindsFrom(rule.kinds))
      case 'enum': {
        const isFlat = rule.values.every((value) => typeof value !== 'object')
        return isFlat
          ? types.of(unionOf(rule.values.map(valueSetAround)))
          : types.some(rule.values.map((value) => this.#constant(value, 0)))
      }
      case 'required':
        return rule.trigger === undefined
          ? requiring(rule.names)
          : given(rule.trigger, requiring(rule.names))
      case 'dependent':
        return given(rule.trigger, this.accepted(rule.schema))
      case 'properties':
        return this.#properties(rule)
      case 'propertyNames': {
        const isAllowed = (key: string) => contains(this.accepted(rule.schema).values, key)
        return types.contents({
          of: OBJECT,
          property: (key) => ({ type: key === undefined || isAllowed(key) ? any : types.absent }),
        })
      }
      case 'items':
        return types.contents({ of: ARRAY, property: (key) => this.#item(rule, key) })
      case 'unevaluated':
        if (rule.of !== json.OBJECT) return this.#unevaluatedItems(owner)
        return types.contents({
          of: OBJECT,
          property: () => ({ type: any, unevaluated: this.accepted(rule.schema) }),
          otherKeys: () => `unevaluated ${this.accepted(rule.schema).id}`,
        })
      case 'ref':
        return this.accepted(rule.schema)
      case 'allOf':
        return types.all(rule.branches.map((branch) => this.accepted(branch)))
      case 'union':
        return types.some(rule.branches.map((branch) => this.accepted(branch)))
      case 'not':
        return this.rejected(rule.schema)
      case 'if':
        return types.some([
          types.all([this.accepted(rule.test), this.accepted(rule.consequent)]),
          types.all([this.rejected(rule.test), this.accepted(rule.alternate)]),
        ])
      case 'contains':
        return any
    }
  }

  #constant(value: unknown, depth: number): Type {
    const { types } = this
    const values = valueSetAround(value)
    if (!(values.kinds & (ARRAY | OBJECT))) return types.of(values)
    if (depth > MAX_DEPTH) return types.whenPresent(types.unknown)
    const entries = Object.entries(value as object).map(
      ([key, each]) => [key, this.#constant(each, depth + 1)] as const,
    )
    return Array.isArray(value)
      ? tupleOf(
          types,
          entries.map(([, item]) => item),
        )
      : recordOf(types, new Map(entries))
  }

  #properties(rule: PropertiesRule): Type {
    const { named, patterns, additional } = rule
    const idOf = (schema: Schema) => schema.rules.length > 0 && this.accepted(schema).id
    return this.types.contents({
      of: OBJECT,
      property: (key) => this.#property(rule, key),
      names: () => named.keys(),
      schemaOf: (key) => named.get(key),
      mentions: () => named.keys(),
      otherKeys: () =>
        JSON.stringify([
          patterns.map(({ pattern, schema }) => [pattern, idOf(schema)]),
          additional && idOf(additional),
        ]),
    })
  }

  #property({ named, patterns, additional }: PropertiesRule, key: string | undefined): Property {
    const { types } = this
    if (key === undefined) {
      const schemas = [...named.values(), ...patterns.map(({ schema }) => schema), additional]
      return declaredProperty(types, types.mixed(schemas.map((schema) => this.accepted(schema))))
    }
    const schemas = named.has(key) ? [named.get(key)] : []
    let isUndecided = false
    for (const { pattern, schema } of patterns) {
      const verdict = this.hasUsualPatterns ? matchesIfCheap(pattern, key) : undefined
      if (verdict) schemas.push(schema)
      isUndecided ||= verdict === undefined
    }
    if (schemas.length > 0)
      return declaredProperty(
        types,
        types.all(schemas.map((schema) => this.accepted(schema))),
        named.has(key),
      )
    if (isUndecided) return declaredProperty(types, types.unknown)
    // `additionalProperties: true` allows a name, but does not declare it.
    return additional?.rules.length
      ? declaredProperty(types, this.accepted(additional))
      : { type: types.any, isEvaluated: !!additional }
  }

  #item({ prefix, rest }: Pick<ItemsRule, 'prefix' | 'rest'>, key: string | undefined): Property {
    const { types } = this
    const schemas = key === undefined ? [...prefix, rest] : [prefix[Number(key)] ?? rest]
    return schemas.some(Boolean)
      ? declaredProperty(types, types.mixed(schemas.map((schema) => this.accepted(schema))))
      : { type: types.any }
  }

  /** `unevaluatedItems` is followed only where it means the same as `items`. */
  #unevaluatedItems(owner: Schema): Type {
    const items = owner.rules.find((rule) => rule.kind === 'items')
    const rest = unevaluatedAsAdditional(owner, json.ARRAY)
    if (!rest || items?.rest) return this.types.any
    return this.types.contents({
      of: ARRAY,
      property: (key) => this.#item({ prefix: items?.prefix ?? [], rest }, key),
    })
  }
}

/** A type that includes every value that the rule rejects. */
function negationOf(rule: Rule, translator: SchemaTranslator): Type {
  const { types } = translator
  const objects = (alternatives: Type[]) => types.all([types.of(OBJECT), types.some(alternatives)])
  const anyThatItAppliesTo = types.of(kindsFrom(appliesTo(rule)))
  if (isAssertion(rule)) return anyThatItAppliesTo
  switch (rule.kind) {
    case 'type':
      return types.of(kindsFrom(json.ANY & ~rule.kinds))
    case 'enum':
      return types.whenPresent(
        types.of(complement(unionOf(rule.values.map(valueSetAround).filter(isSingle)))),
      )
    case 'required':
      return objects(rule.names.map((name) => translator.lacking(name)))
    case 'properties': {
      if (rule.patterns.length > 0 || rule.additional) return types.of(OBJECT)
      const invalid = Array.from(rule.named, ([name, schema]) =>
        translator.having(name, () => ({
          ...declaredProperty(types, translator.rejected(schema), true),
          type: translator.rejected(schema),
          isEvaluated: false,
        })),
      )
      return objects(invalid)
    }
    case 'ref':
      return translator.rejected(rule.schema)
    case 'not':
      return translator.accepted(rule.schema)
    case 'allOf':
      return types.some(rule.branches.map((branch) => translator.rejected(branch)))
    case 'union':
      return rule.keyword === 'anyOf'
        ? types.all(rule.branches.map((branch) => translator.rejected(branch)))
        : types.present
    case 'never':
    case 'if':
    case 'dependent':
    case 'propertyNames':
    case 'items':
    case 'contains':
    case 'unevaluated':
      return anyThatItAppliesTo
  }
}

const KINDS: [json.Kinds, Kinds][] = [
  [json.NULL, NULL],
  [json.BOOLEAN, BOOLEAN],
  [json.STRING, STRING],
  [json.ARRAY, ARRAY],
  [json.OBJECT, OBJECT],
  [json.WHOLE, INTEGER],
  [json.FRACTION, FRACTION],
]

/** Converts a schema's kinds to the checker's. */
const kindsFrom = (kinds: json.Kinds): Kinds =>
  KINDS.reduce((all, [from, to]) => (kinds & from ? all | to : all), 0)
