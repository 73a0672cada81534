import {
  isPlainRequired,
  type PropertiesRule,
  type Rule,
  type RuleOf,
  type Schema,
} from '../../compiler/schema/ir.js'
import { ARRAY } from '../../compiler/schema/kinds.js'
import { cached, unique } from '../../compiler/shared/collections.js'
import { conversionTo, isUnwrapped } from './coerce.js'
import type { ReadSchema } from './reader.js'
import type { InstanceOptions, JSONType } from './types.js'

/**
 * Rewrites the IR for the options that change data, so that the compiler's `is` can prove that
 * there is nothing to do. A value that passes `clean(schema)` is valid, and Ajv would leave it as
 * it is. Any other value is left to the planned steps, so each rewrite need only be sound:
 *
 *   { properties: { page: { default: 1 } } }   →   the same, with `page` required
 *
 * Where Ajv tries a subschema that may fail, as in `anyOf`, the failed attempt can change the data
 * too. There the original rule gives the verdict, and `quiet(subschema)` holds for the values that
 * the attempt leaves alone, whether or not they are valid.
 */
export class Unchanged {
  readonly #cleaned = new Map<Schema, Schema>()
  readonly #quieted = [new Map<Schema, Schema>(), new Map<Schema, Schema>()] as const
  readonly #pending: (() => void)[] = []
  #count = 0

  constructor(readonly options: InstanceOptions) {}

  /** Returns `clean(schema)`, with all the schemas that it reaches complete. */
  of(schema: Schema): Schema {
    const result = this.#clean(schema)
    for (const fill of this.#pending) fill()
    this.#pending.length = 0
    return result
  }

  #make(like: Schema, rules: Rule[]): Schema {
    return { id: --this.#count, node: like.node, keywords: like.keywords, annotations: [], rules }
  }

  /** Makes the schema now and its rules later, since schemas form cycles. */
  #later(like: Schema, rules: () => Rule[]): Schema {
    const schema = this.#make(like, [])
    this.#pending.push(() => {
      schema.rules = rules()
    })
    return schema
  }

  #clean(schema: Schema): Schema {
    if ((schema as ReadSchema).isMeta) return schema
    return cached(this.#cleaned, schema, () =>
      this.#later(schema, () => {
        const rules = schema.rules.flatMap((rule) => this.#cleanRule(rule, schema))
        // Lowering takes one `required` from a schema.
        const all = [...rules, ...this.#defaultsPresent(schema)]
        const names = unique(all.filter(isPlainRequired).flatMap((rule) => rule.names))
        const others = all.filter((rule) => !isPlainRequired(rule))
        return names.length > 0 ? [...others, required(names)] : others
      }),
    )
  }

  #cleanRule(rule: Rule, schema: Schema): Rule[] {
    const clean = (inner: Schema) => this.#clean(inner)
    switch (rule.kind) {
      case 'properties':
        return [this.#properties(rule, schema, clean)]
      case 'items':
        return [{ ...rule, prefix: rule.prefix.map(clean), rest: rule.rest && clean(rule.rest) }]
      case 'ref':
      case 'dependent':
      case 'unevaluated':
        return [{ ...rule, schema: clean(rule.schema) }]
      case 'allOf':
        return [{ ...rule, branches: rule.branches.map(clean) }]
      case 'if': {
        const [consequent, alternate] = [rule.consequent, rule.alternate].map((s) => s && clean(s))
        return [{ ...rule, consequent, alternate }, this.#aside(this.#quiet(rule.test, false))]
      }
      case 'union':
      case 'not':
      case 'contains':
      case 'propertyNames':
        // A discriminator applies one branch only, and no other branch can be valid.
        if (isTagged(rule, schema)) return [{ ...rule, branches: rule.branches.map(clean) }]
        return [rule, this.#aside(this.#make(schema, this.#quietRule(rule, schema, false)))]
      case 'type':
      case 'never':
      case 'enum':
      case 'required':
      case 'bound':
      case 'multipleOf':
      case 'size':
      case 'pattern':
      case 'format':
      case 'content':
      case 'unique':
      case 'custom':
        return [rule]
    }
  }

  /** Requires a schema, but keeps what it looks at from counting as evaluated. */
  #aside(schema: Schema): Rule {
    if (!this.options.unevaluated) return { kind: 'allOf', branches: [schema] }
    return { kind: 'not', schema: this.#make(schema, [{ kind: 'not', schema }]) }
  }

  #defaultsPresent(schema: Schema): Rule[] {
    const { useDefaults } = this.options
    if (!useDefaults) return []
    const hasDefault = (child: Schema) => child.default !== undefined
    const empty = this.#make(schema, [{ kind: 'enum', keyword: 'enum', values: [null, ''] }])
    const filled = this.#make(schema, [{ kind: 'not', schema: empty }])
    const ifEmptyCounts = (rule: Rule) =>
      useDefaults === 'empty' ? [this.#aside(this.#make(schema, [rule]))] : []
    return schema.rules.flatMap((rule): Rule[] => {
      if (rule.kind === 'properties') {
        const names = [...rule.named].filter(([, child]) => hasDefault(child)).map(([name]) => name)
        if (names.length === 0) return []
        return [required(names), ...ifEmptyCounts(named(names.map((name) => [name, filled])))]
      }
      if (rule.kind !== 'items' || rule.prefixKeyword !== 'items') return []
      const limit = rule.prefix.findLastIndex(hasDefault) + 1
      const prefix = rule.prefix.slice(0, limit).map(() => filled)
      return [
        { kind: 'size', keyword: 'minItems', of: ARRAY, operator: '>=', limit },
        ...ifEmptyCounts({ ...rule, prefix, rest: undefined }),
      ]
    })
  }

  /** Maps the subschemas of `properties`, and forbids the properties that would be removed. */
  #properties(
    rule: PropertiesRule,
    schema: Schema,
    map: (inner: Schema) => Schema,
  ): PropertiesRule {
    const { removeAdditional } = this.options
    const { additional } = rule
    const removesAll = removesAdditional(rule, schema, this.options)
    const kept =
      additional && (removeAdditional === 'failing' ? this.#clean(additional) : map(additional))
    return {
      kind: 'properties',
      named: new Map(Array.from(rule.named, ([name, inner]) => [name, map(inner)])),
      patterns: rule.patterns.map(({ pattern, schema: inner }) => ({
        pattern,
        schema: map(inner),
      })),
      additional: removesAll ? this.#make(schema, [{ kind: 'never', keyword: 'false' }]) : kept,
    }
  }

  /** `fills` says whether defaults may be filled in, as they are again beyond a reference. */
  #quiet(schema: Schema, fills: boolean): Schema {
    return cached(this.#quieted[fills ? 1 : 0], schema, () =>
      this.#later(schema, () =>
        (schema as ReadSchema).isMeta
          ? []
          : [
              ...schema.rules.flatMap((rule) => this.#quietRule(rule, schema, fills)),
              ...(fills ? this.#defaultsPresent(schema) : []),
            ],
      ),
    )
  }

  #quietRule(rule: Rule, schema: Schema, fills: boolean): Rule[] {
    const quiet = (inner: Schema) => this.#quiet(inner, fills)
    const all = (...branches: (Schema | undefined)[]): Rule[] => [
      { kind: 'allOf', branches: branches.filter((each) => each !== undefined).map(quiet) },
    ]
    const apart = (inner: Rule): Rule[] => [
      { kind: 'allOf', branches: [this.#make(schema, [inner])] },
    ]
    switch (rule.kind) {
      case 'type':
        return this.#notConverted(rule, schema)
      case 'properties':
        return this.#quietProperties(rule, schema, quiet)
      case 'items':
        return apart({
          ...rule,
          prefix: rule.prefix.map(quiet),
          rest: rule.rest && quiet(rule.rest),
        })
      case 'contains':
        return apart(everyItem(quiet(rule.schema)))
      case 'unevaluated': {
        const inner = quiet(rule.schema)
        return apart(rule.of === ARRAY ? everyItem(inner) : { ...named([]), additional: inner })
      }
      case 'propertyNames':
      case 'dependent':
        return [{ ...rule, schema: quiet(rule.schema) }]
      case 'ref':
        return [{ ...rule, schema: this.#quiet(rule.schema, true) }]
      case 'allOf':
        return all(...rule.branches)
      case 'not':
        return all(rule.schema)
      case 'if':
        return all(rule.test, rule.consequent, rule.alternate)
      case 'union':
        if (rule.keyword === 'oneOf' || this.options.unevaluated) return all(...rule.branches)
        // `anyOf` stops at the first branch that is valid.
        return rule.branches.reduceRight<Rule[]>(
          (rest, test) => [
            ...all(test),
            { kind: 'if', test, consequent: undefined, alternate: this.#make(schema, rest) },
          ],
          [],
        )
      case 'never':
      case 'enum':
      case 'required':
      case 'bound':
      case 'multipleOf':
      case 'size':
      case 'pattern':
      case 'format':
      case 'content':
      case 'unique':
      case 'custom':
        return []
    }
  }

  #notConverted(rule: RuleOf<'type'>, schema: Schema): Rule[] {
    const { options } = this
    const convert = conversionTo(rule.names as JSONType[], options)
    if (!convert) return []
    const value = (data: unknown) => !isUnwrapped(data, options) && convert(data) === undefined
    const test: Rule = {
      kind: 'custom',
      keyword: 'type',
      argument: rule.names,
      test: { kind: 'value', value },
    }
    const branches = [this.#make(schema, [rule]), this.#make(schema, [test])]
    return [{ kind: 'union', keyword: 'anyOf', branches }]
  }

  /**
   * Without `allErrors`, a missing required property ends the attempt before any property is
   * touched, and a constant that differs ends it before the later ones. This is what lets the other
   * branches of a tagged union be quiet.
   */
  #quietProperties(rule: PropertiesRule, schema: Schema, quiet: (inner: Schema) => Schema): Rule[] {
    const whole = this.#properties(rule, schema, quiet)
    const onlyIf = (test: Rule, rules: Rule[]): Rule => ({
      kind: 'if',
      test: this.#make(schema, [test]),
      consequent: this.#make(schema, rules),
      alternate: undefined,
    })
    if (this.options.allErrors) return [whole]
    const entries = [...rule.named]
    const at = entries.findIndex(([, inner]) => inner.rules.some(({ kind }) => kind === 'enum'))
    const later = [...whole.named].slice(at + 1)
    const anything = this.#make(schema, [])
    const earlier = new Map([...whole.named, ...later.map(([name]) => [name, anything] as const)])
    const rules =
      at < 0
        ? [whole]
        : [{ ...whole, named: earlier }, onlyIf(named(entries.slice(at, at + 1)), [named(later)])]
    return [onlyIf(schema.rules.find(isPlainRequired) ?? required([]), rules)]
  }
}

/** Whether `removeAdditional` removes every property that the rule does not declare. */
const removesAdditional = (
  { additional }: PropertiesRule,
  { keywords }: Schema,
  { removeAdditional }: InstanceOptions,
): boolean =>
  removeAdditional === 'all'
    ? Boolean(additional ?? keywords.properties)
    : Boolean(removeAdditional) && additional?.node.value === false

const isTagged = (rule: Rule, schema: Schema): rule is RuleOf<'union'> & { keyword: 'oneOf' } =>
  rule.kind === 'union' && rule.keyword === 'oneOf' && (schema as ReadSchema).isTagged

const required = (names: string[]): Rule => ({ kind: 'required', keyword: 'required', names })

const named = (entries: [string, Schema][]): PropertiesRule => ({
  kind: 'properties',
  named: new Map(entries),
  patterns: [],
  additional: undefined,
})

const everyItem = (rest: Schema): Rule => ({
  kind: 'items',
  prefixKeyword: 'prefixItems',
  prefix: [],
  restKeyword: 'items',
  rest,
})
