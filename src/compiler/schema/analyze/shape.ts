import { isAmong } from '../../../runtime/schema/equality.js'
import { normalNumber } from '../../../runtime/schema/numbers.js'
import { cached, unique } from '../../shared/collections.js'
import {
  baseSchemas,
  isInPlaceRule,
  isPlainRequired,
  type Pattern,
  type Rule,
  type RuleOf,
  type Schema,
  type UnionRule,
} from '../ir.js'
import { ANY, isScalar, type Kinds, kindsEqualTo, NONE, OBJECT } from '../kinds.js'
import { type Discriminator, findDiscriminator, type PropertyConstants } from './discriminator.js'

/** A rule that applies a subschema to some values and not to others. */
export type Choice = RuleOf<'union' | 'if' | 'dependent'>

/** Hands out one `Shape` for each set of schemas, so that shapes can be compared with `===`. */
export class Shapes {
  readonly #shapes = new Map<string, Shape>()
  readonly #bySchema = new Map<Schema, Shape>()
  readonly #matchers = new Map<string, RegExp>()

  /** The shape of the values that pass all of `schemas`. With none, it allows any value. */
  of(...schemas: Schema[]): Shape {
    const create = () => this.#intern(schemas)
    return schemas.length === 1 ? cached(this.#bySchema, schemas[0] as Schema, create) : create()
  }

  /** The schema's own default, or else the first that its `$ref` and `allOf` bases have. */
  defaultOf(schema: Schema): unknown {
    if (schema.default !== undefined || schema.rules.every((rule) => !isInPlaceRule(rule)))
      return schema.default
    return this.of(schema).schemas.find((each) => each.default !== undefined)?.default
  }

  matches({ source, flags }: Pattern, name: string): boolean {
    return cached(this.#matchers, source, () => new RegExp(source, flags)).test(name)
  }

  #intern(roots: Schema[]): Shape {
    const seen = new Set<Schema>()
    const schemas: Schema[] = []
    const rules: Rule[] = []
    const include = (schema: Schema) => {
      if (seen.has(schema)) return
      seen.add(schema)
      // A schema that only refers to others adds nothing, and would tell equal shapes apart.
      const isAlias = schema.rules.every((rule) => baseSchemas(rule).length > 0)
      if (!isAlias || schema.default !== undefined) schemas.push(schema)
      for (const rule of schema.rules) {
        const bases = baseSchemas(rule)
        if (bases.length === 0) rules.push(rule)
        for (const base of bases) include(base)
      }
    }
    for (const root of roots) include(root)
    const key = schemas.map(({ id }) => id).join()
    return cached(this.#shapes, key, () => new Shape(this, schemas, rules))
  }
}

/**
 * What is known of a value from the schemas that always apply to it, through `$ref` and `allOf`:
 * its types, properties, items and discriminator. Each part is worked out when it is first asked
 * for, so a recursive schema has a finite shape.
 *
 *   const pet = shapes.of(schema)
 *   pet.required.has('id')            // true
 *   pet.property('kind').constants    // ['cat', 'dog']
 */
export class Shape {
  readonly #children = new Map<string | number, Shape>()
  readonly #discriminators = new Map<UnionRule, Discriminator<Schema> | null>()
  #kinds: Kinds | undefined
  #properties: ReadonlySet<string> | undefined
  #required: ReadonlySet<string> | undefined
  #propertyConstants: PropertyConstants | undefined

  constructor(
    readonly shapes: Shapes,
    readonly schemas: readonly Schema[],
    /** The rules of `schemas` in the order of the text, without `$ref` and `allOf`. */
    readonly rules: readonly Rule[],
  ) {}

  rulesOf<Kind extends Rule['kind']>(...kinds: Kind[]): RuleOf<Kind>[] {
    return this.rules.filter((rule): rule is RuleOf<Kind> => kinds.includes(rule.kind as Kind))
  }

  /** The kinds of value that it may accept. It rejects all others. */
  get kinds(): Kinds {
    this.#kinds ??= this.rules.reduce((kinds, rule) => kinds & this.#kindsOf(rule), ANY)
    return this.#kinds
  }

  /** The only values that it may accept, if they are listed and are all scalars. */
  get constants(): unknown[] | undefined {
    const [first, ...others] = this.rulesOf('enum').map(({ values }) => values.map(normalNumber))
    const common = first?.filter((value) => others.every((list) => isAmong(value, list)))
    return common?.every(isScalar) ? common : undefined
  }

  /** The names under `properties`, in declared order. */
  get properties(): ReadonlySet<string> {
    this.#properties ??= new Set(
      this.rulesOf('properties').flatMap(({ named }) => [...named.keys()]),
    )
    return this.#properties
  }

  get required(): ReadonlySet<string> {
    this.#required ??= new Set(this.rules.filter(isPlainRequired).flatMap(({ names }) => names))
    return this.#required
  }

  /** The shape of a property's value, by `properties`, the patterns or `additionalProperties`. */
  property(name: string): Shape {
    return cached(this.#children, name, () => this.shapes.of(...this.propertySchemas(name)))
  }

  propertySchemas(name: string): Schema[] {
    return this.#ownRules('properties').flatMap(({ named, patterns, additional }) => {
      const matching = patterns.filter(({ pattern }) => this.shapes.matches(pattern, name))
      const found = [named.get(name) ?? [], matching.map(({ schema }) => schema)].flat()
      return found.length > 0 ? found : (additional ?? [])
    })
  }

  /** The schemas for a property that is not declared and matches no pattern. */
  get additionalSchemas(): Schema[] {
    return this.#ownRules('properties').flatMap(({ additional }) => additional ?? [])
  }

  /** How many items from the start have schemas of their own. */
  get prefixLength(): number {
    return Math.max(0, ...this.rulesOf('items').map(({ prefix }) => prefix.length))
  }

  /** The shape of the item at `index`. By default, of every item after the prefix. */
  item(index = this.prefixLength): Shape {
    return cached(this.#children, index, () =>
      this.shapes.of(
        ...this.#ownRules('items').flatMap((rule) => rule.prefix[index] ?? rule.rest ?? []),
      ),
    )
  }

  get choices(): Choice[] {
    return this.rulesOf('union', 'if', 'dependent')
  }

  /** The properties that are limited to constants, here or by every branch of a union. */
  get propertyConstants(): PropertyConstants {
    if (this.#propertyConstants) return this.#propertyConstants
    const found = new Map<string, readonly unknown[]>()
    for (const rule of this.rulesOf('union')) {
      const tables = this.#objectBranches(rule).map(
        (each) => this.shapes.of(each).propertyConstants,
      )
      for (const key of tables[0]?.keys() ?? []) {
        if (!tables.every((table) => table.has(key))) continue
        found.set(key, unique(tables.flatMap((table) => table.get(key) ?? [])))
      }
    }
    for (const { named } of this.rulesOf('properties')) {
      for (const [name, schema] of named) {
        const { constants } = this.shapes.of(schema)
        const earlier = found.get(name)
        if (constants)
          found.set(name, earlier?.filter((each) => constants.includes(each)) ?? constants)
      }
    }
    this.#propertyConstants = found
    return found
  }

  /** The property that tells the object branches of one of this shape's unions apart. */
  discriminator(union: UnionRule): Discriminator<Schema> | undefined {
    const constantsOf = (branch: Schema) => this.shapes.of(branch).propertyConstants
    const find = () => findDiscriminator(this.#objectBranches(union), constantsOf) ?? null
    return cached(this.#discriminators, union, find) ?? undefined
  }

  /** The rules of one kind, with those of each schema before those of its bases. */
  #ownRules<Kind extends Rule['kind']>(kind: Kind): RuleOf<Kind>[] {
    return this.schemas.flatMap(({ rules }) =>
      rules.filter((rule): rule is RuleOf<Kind> => rule.kind === kind),
    )
  }

  #objectBranches({ branches }: UnionRule): Schema[] {
    return branches.filter((branch) => this.shapes.of(branch).kinds & OBJECT)
  }

  #kindsOf(rule: Rule): Kinds {
    const either = (all: Kinds[]) => all.reduce((kinds, each) => kinds | each, NONE)
    if (rule.kind === 'never') return NONE
    if (rule.kind === 'type') return rule.kinds
    if (rule.kind === 'enum') return either(rule.values.map(kindsEqualTo))
    if (rule.kind !== 'union') return ANY
    return either(rule.branches.map((branch) => this.shapes.of(branch).kinds))
  }
}
