import {
  appliedInPlace,
  type ItemsRule,
  type PropertiesRule,
  type Rule,
  type Schema,
} from '../../../schema/ir.js'
import * as json from '../../../schema/kinds.js'
import { cached } from '../../../shared/collections.js'
import { kindsFrom } from './kinds-from.js'
import { recordOf, tupleOf } from './made.js'
import { described } from './members.js'
import { negationOf } from './negate.js'
import { matches } from './patterns.js'
import { ARRAY, either, holds, type Kinds, OBJECT, rangeAround } from './range.js'
import { type Contents, MAX_DEPTH, type Member, type Type, type Types } from './type.js'

/** The types of schemas. A member's schema is translated when a template asks for it, so a schema's size costs nothing. */
export class Translator {
  readonly #accepted = new Map<Schema, Type>()
  readonly #rejected = new Map<Schema, Type>()
  #depth = 0

  constructor(
    readonly types: Types,
    /** Whether patterns mean what they mean to the host's `RegExp`. */
    readonly hasUsualPatterns: boolean,
  ) {}

  accepted(schema: Schema | undefined): Type {
    const { types } = this
    if (!schema) return types.present
    return this.#once(this.#accepted, schema, () =>
      types.all([
        types.of(types.present.range, { isDeclared: true }),
        ...schema.rules.map((rule) => this.#rule(rule, schema)),
      ]),
    )
  }

  rejected(schema: Schema): Type {
    return this.#once(this.#rejected, schema, () =>
      this.types.some(schema.rules.map((rule) => negationOf(rule, this))),
    )
  }

  /** Objects of which `member` describes the member `name`. */
  having(name: string, member: () => Member): Type {
    return this.types.contents({
      of: OBJECT,
      member: (key) => (key === name ? member() : { type: this.types.any }),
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
    const inside = (of: Kinds, member: Contents['member'], names?: Contents['names']) =>
      types.contents({ of, member, names })
    const requiring = (names: string[]) =>
      inside(OBJECT, (key) =>
        names.includes(key as string) ? { type: present, isNamed: true } : { type: any },
      )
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
          ? types.of(either(rule.values.map(rangeAround)))
          : types.some(rule.values.map((value) => this.#constant(value, 0)))
      }
      case 'required':
        return rule.trigger === undefined
          ? requiring(rule.names)
          : given(rule.trigger, requiring(rule.names))
      case 'dependent':
        return given(rule.trigger, this.accepted(rule.schema))
      case 'properties':
        return inside(
          OBJECT,
          (key) => this.#member(rule, key),
          () => rule.named.keys(),
        )
      case 'propertyNames':
        return inside(OBJECT, (key) => ({
          type:
            key === undefined || holds(this.accepted(rule.schema).range, key) ? any : types.absent,
        }))
      case 'items':
        return inside(ARRAY, (key) => this.#item(rule, key))
      case 'unevaluated':
        return rule.of === json.OBJECT
          ? inside(OBJECT, () => ({ type: any, leftOver: this.accepted(rule.schema) }))
          : this.#unevaluatedItems(rule.schema, owner)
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
      default:
        return any
    }
  }

  #constant(value: unknown, depth: number): Type {
    const { types } = this
    const range = rangeAround(value)
    if (!(range.kinds & (ARRAY | OBJECT))) return types.of(range)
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

  #member({ named, patterns, additional }: PropertiesRule, key: string | undefined): Member {
    const { types } = this
    if (key === undefined) {
      const schemas = [...named.values(), ...patterns.map(({ schema }) => schema), additional]
      return described(types, types.mixed(schemas.map((schema) => this.accepted(schema))))
    }
    const schemas = named.has(key) ? [named.get(key)] : []
    let isUndecided = false
    for (const { pattern, schema } of patterns) {
      const verdict = this.hasUsualPatterns ? matches(pattern, key) : undefined
      if (verdict) schemas.push(schema)
      isUndecided ||= verdict === undefined
    }
    if (schemas.length > 0)
      return described(
        types,
        types.all(schemas.map((schema) => this.accepted(schema))),
        named.has(key),
      )
    if (isUndecided) return described(types, types.unknown)
    // `additionalProperties: true` lets a name pass, and no more declares it than its absence does.
    return additional?.rules.length
      ? described(types, this.accepted(additional))
      : { type: types.any, isEvaluated: !!additional }
  }

  #item({ prefix, rest }: Pick<ItemsRule, 'prefix' | 'rest'>, key: string | undefined): Member {
    const { types } = this
    const schemas = key === undefined ? [...prefix, rest] : [prefix[Number(key)] ?? rest]
    return schemas.some(Boolean)
      ? described(types, types.mixed(schemas.map((schema) => this.accepted(schema))))
      : { type: types.any }
  }

  /** Which items are left over is followed only where the schema alone decides it. */
  #unevaluatedItems(rest: Schema, owner: Schema): Type {
    const items = owner.rules.find((rule) => rule.kind === 'items')
    if (
      items?.rest ||
      appliedInPlace(owner).length > 0 ||
      owner.rules.some(({ kind }) => kind === 'contains')
    )
      return this.types.any
    return this.types.contents({
      of: ARRAY,
      member: (key) => this.#item({ prefix: items?.prefix ?? [], rest }, key),
    })
  }
}
