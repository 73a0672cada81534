import * as b from '../../compiler/codegen/builders.js'
import { forItems } from '../../compiler/schema/emit/arrays.js'
import { childOperand, failUnless, type Operand } from '../../compiler/schema/emit/context.js'
import type { Emitter } from '../../compiler/schema/emit/emitter.js'
import { emitTest } from '../../compiler/schema/emit/entries.js'
import { hasProperty, load } from '../../compiler/schema/emit/objects.js'
import { switchOnName } from '../../compiler/schema/emit/switches.js'
import { isOfKinds } from '../../compiler/schema/emit/type-tests.js'
import {
  isAssertion,
  isPlainRequired,
  type PropertiesRule,
  type Rule,
  type RuleOf,
  type Schema,
  subschemas,
} from '../../compiler/schema/ir.js'
import { ANY, ARRAY, kindOf, OBJECT } from '../../compiler/schema/kinds.js'
import { cached } from '../../compiler/shared/collections.js'
import { conversionTo } from './coerce.js'
import type { ReadSchema } from './reader.js'
import { kindReader } from './site.js'
import type { InstanceOptions, JSONType } from './types.js'
import { removesAdditional, type Unchanged } from './unchanged.js'

type Target = Parameters<typeof b.assign>[0]

/**
 * Emits a function that converts values, fills in defaults and removes properties, in Ajv's order,
 * and returns true if the data is then valid. It serves query strings, which always need changes.
 *
 * It gives up at the first error, and the planned steps start again. That is sound because it
 * changes only what one schema alone applies to, where making a change twice is the same as making
 * it once. Anything else, such as a union, must pass as it is.
 */
export class ChangeEmitter {
  readonly #functions = new Map<Schema, b.Identifier>()

  constructor(
    readonly emitter: Emitter,
    readonly unchanged: Unchanged,
    readonly options: InstanceOptions,
  ) {}

  entry(root: Schema): b.Identifier {
    const { program } = this.emitter
    return program.define('change', (name, names) => {
      const value = names.fresh('value')
      const operand: Operand = { value, known: ANY, depth: [b.literal(0), 0], names }
      const body = [
        ...failUnless(b.not(program.call('isPolluted'))),
        ...this.#value(root, operand),
        b.returns(b.TRUE),
      ]
      // Frozen data throws here, and the steps know what to do with it.
      return b.func(name, [value], [b.tryCatch(body, names.fresh('error'), [b.returns(b.FALSE)])])
    })
  }

  /** `holder` is where a converted value goes. The root has none. */
  #value(given: Schema, operand: Operand, holder?: Target): b.Statement[] {
    const { emitter } = this
    let schema = given
    while (schema.rules.length === 1 && schema.rules[0]?.kind === 'ref')
      schema = schema.rules[0].schema
    const isLeaf = subschemas(schema).length === 0
    if ((schema as ReadSchema).isMeta || !(isLeaf || this.#isPlain(schema))) {
      const check = emitter.lowering.whole(this.unchanged.of(schema))
      return failUnless(b.call(emitTest('is unchanged', check, emitter), operand.value))
    }
    const type = schema.rules.find((rule) => rule.kind === 'type')
    return [
      ...(type ? this.#type(type, operand, holder) : []),
      ...(isLeaf
        ? emitter.child(emitter.lowering.whole(schema), { ...operand, known: type?.kinds ?? ANY })
        : failUnless(b.call(this.#functionOf(schema), operand.value))),
    ]
  }

  /**
   * Whether the schema only declares properties and items, and has no test that a change affects.
   */
  #isPlain(schema: Schema): boolean {
    const required = schema.rules.find(isPlainRequired)?.names ?? []
    return schema.rules.every((rule) => {
      if (rule.kind === 'items') return rule.prefix.length === 0
      if (rule.kind === 'size') return rule.of !== OBJECT
      if (rule.kind !== 'properties')
        return (
          rule.kind === 'type' ||
          isPlainRequired(rule) ||
          (isAssertion(rule) && rule.kind !== 'custom')
        )
      if (rule.patterns.length > 0 || rule.named.has('__proto__')) return false
      return removesAdditional(rule, schema, this.options)
        ? required.every((name) => rule.named.has(name))
        : !(rule.additional && this.options.removeAdditional === 'failing')
    })
  }

  #type({ kinds, names }: RuleOf<'type'>, { value }: Operand, holder?: Target): b.Statement[] {
    const { program } = this.emitter
    const fits = isOfKinds(kinds, value, ANY, program)
    const convert = conversionTo(names as JSONType[], this.options)
    if (!convert || !holder) return failUnless(fits)
    const ajvKindOf = kindReader(this.options)
    // An array of one item, and a number that is not finite, are left to the steps.
    const converted = (given: unknown) => {
      const result = ajvKindOf(given) & kinds ? undefined : convert(given)
      return kindOf(result) & kinds ? result : undefined
    }
    const conversion = program.external('convert', { kind: 'value', value: converted })
    return b.when(b.not(fits), [
      b.assign(value as b.Identifier, b.call(conversion, value)),
      ...failUnless(b.differs(value, undefined)),
      b.assign(holder, value),
    ])
  }

  #functionOf(schema: Schema): b.Identifier {
    const { emitter } = this
    const { program, lowering } = emitter
    const ruleOf = <Kind extends Rule['kind']>(kind: Kind) =>
      schema.rules.find((rule): rule is RuleOf<Kind> => rule.kind === kind)
    return cached(this.#functions, schema, () =>
      program.define(`change ${schema.node.name}`, (name, names) => {
        const value = names.fresh('value')
        const known = ruleOf('type')?.kinds ?? ANY
        const operand: Operand = { value, known, depth: [b.literal(0), 0], names }
        const [properties, items] = [ruleOf('properties'), ruleOf('items')]
        const test = (isWanted: (rule: Rule) => boolean) =>
          schema.rules
            .filter(isWanted)
            .flatMap((rule) => emitter.child(lowering.rule(rule, schema), operand))
        const ofObjects = [
          ...(properties ? this.#defaults(properties, operand) : []),
          ...test(isPlainRequired),
          ...(properties ? this.#additional(properties, schema, operand) : []),
          ...(properties ? this.#properties(properties, operand) : []),
        ]
        const ofArrays = items?.rest ? [this.#items(items.rest, operand)] : []
        return b.func(
          name,
          [value],
          [
            ...test((rule) => isAssertion(rule) && rule.kind !== 'unique'),
            ...b.when(isOfKinds(OBJECT, value, known, program), ofObjects),
            ...b.when(isOfKinds(ARRAY, value, known, program), ofArrays),
            ...test((rule) => rule.kind === 'unique'),
            b.returns(b.TRUE),
          ],
        )
      }),
    )
  }

  /** Applies a schema to the property or item at `holder`, if `read` finds one. */
  #property(schema: Schema, operand: Operand, holder: Target, read: b.Expression): b.Statement[] {
    const property = operand.names.fresh('property')
    const body = this.#value(schema, childOperand(operand, property), holder)
    if (body.length === 0) return []
    return [b.declare('let', property, read), ...b.when(b.differs(property, undefined), body)]
  }

  #items(schema: Schema, operand: Operand): b.Statement {
    return forItems(operand, 0, (index, item) => {
      const variable = operand.names.fresh('item')
      return [
        b.declare('let', variable, item.value),
        ...this.#value(schema, childOperand(operand, variable), b.member(operand.value, index)),
      ]
    })
  }

  #defaults({ named }: PropertiesRule, { value }: Operand): b.Statement[] {
    if (!this.options.useDefaults) return []
    return [...named].flatMap(([name, property]) => {
      const text = JSON.stringify(property.default)
      if (text === undefined) return []
      const fill = b.assign(b.member(value, name), b.json(JSON.parse(text)))
      return b.when(b.not(hasProperty(value, name, this.emitter)), [fill])
    })
  }

  #additional(rule: PropertiesRule, schema: Schema, operand: Operand): b.Statement[] {
    const key = operand.names.fresh('key')
    const holder = b.member(operand.value, key)
    const body = removesAdditional(rule, schema, this.options)
      ? b.when(b.differs(holder, undefined), [b.statement(b.unary('delete', holder))])
      : rule.additional && this.#property(rule.additional, operand, holder, holder)
    if (!body?.length) return []
    const declared = new Map(Array.from(rule.named.keys(), (name) => [name, true]))
    const skipDeclared = switchOnName(key, declared, () => [b.continues()])
    return [b.forIn(key, operand.value, [...skipDeclared, ...body])]
  }

  #properties({ named }: PropertiesRule, operand: Operand): b.Statement[] {
    const { value } = operand
    return [...named].flatMap(([name, schema]) =>
      this.#property(schema, operand, b.member(value, name), load(value, name, this.emitter)),
    )
  }
}
