import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Helper, Program } from '../../codegen/program.js'
import { emitWriteText } from '../../codegen/write-text.js'
import { cached, groupBy, unique } from '../../shared/collections.js'
import { nameForbiddenBy, namesMentionedBy, type PlanTable } from '../analyze/plans.js'
import type { Choice, Shape } from '../analyze/shape.js'
import { appliesTo, isAssertion, type Rule, type Schema } from '../ir.js'
import {
  ANY,
  ARRAY,
  BOOLEAN,
  type Kinds,
  NONE,
  NOT_JSON,
  NUMBER,
  OBJECT,
  STRING,
  WHOLE,
} from '../kinds.js'
import type { Check } from '../lower/check.js'
import type { Emitter } from './emitter.js'
import { emitTest } from './entries.js'
import { load } from './objects.js'
import { switchOnName } from './switches.js'
import { isOfKinds } from './type-tests.js'

/** Past this many functions, further shapes are left to the general writer. */
const MAX_FUNCTIONS = 200

const SCALAR_WRITERS = new Map<Kinds, Helper>([
  [STRING, 'writeString'],
  [WHOLE, 'writeInteger'],
  [NUMBER, 'writeNumber'],
  [BOOLEAN, 'writeBoolean'],
])

/** The parameters of a function that writes an array or an object. */
interface WriterScope {
  at: b.Identifier
  value: b.Identifier
  depth: b.Identifier
  names: Names
}

/**
 * Emits the functions that write a schema's values as UTF-8, with keys as constant bytes.
 *
 *   at = writeInteger(writeText(at, keyId), value.id, 'id')
 *
 * They make the same decisions as the runtime's `Projection`, and hand it the shapes that depend
 * on more than a type, a discriminator or a condition.
 */
export class WriterEmitter {
  readonly #functions = new Map<string, b.Identifier>()
  readonly #program: Program

  constructor(
    readonly emitter: Emitter,
    readonly table: PlanTable,
    readonly serializer: () => b.Identifier,
  ) {
    this.#program = emitter.program
  }

  entry(root: Schema): b.Identifier {
    return this.#program.define('write', (name, names) => {
      const [given, value] = [names.fresh('given'), names.fresh('value')]
      const json = this.#program.call('jsonValue', given, b.literal(''))
      const end = this.#value(this.emitter.shapes.of(root), b.literal(0), value, b.literal(0))
      return b.func(name, [given], [b.declare('const', value, json), b.returns(end)])
    })
  }

  /**
   * Emits the write of `value`, to which `toJSON` has been applied. It returns the new position.
   */
  #value(shape: Shape, at: b.Expression, value: b.Identifier, depth: b.Expression): b.Expression {
    const structured = structuredKinds(shape)
    const others = structured.reduce((kinds, kind) => kinds & ~kind, shape.kinds)
    const helper = SCALAR_WRITERS.get(others)
    const rest = helper
      ? this.#program.call(helper, at, value)
      : others === NONE
        ? this.#program.call('giveUp')
        : this.#program.call('writeOfKinds', at, value, b.literal(others))
    return structured.reduce(
      (otherwise, kind) =>
        b.conditional(
          isOfKinds(kind, value, ANY, this.#program),
          this.#container(shape, kind, 0, at, value, depth),
          otherwise,
        ),
      rest,
    )
  }

  /** Calls the function for an array or an object whose first `decided` choices are made. */
  #container(
    shape: Shape,
    kind: Kinds,
    decided: number,
    ...args: [b.Expression, b.Expression, b.Expression]
  ): b.Expression {
    const key = `${kind} ${decided} ${shape.schemas.map(({ id }) => id)}`
    if (!this.#functions.has(key) && this.#functions.size >= MAX_FUNCTIONS)
      return this.#general(shape, ...args)
    const callee = cached(this.#functions, key, () =>
      this.#program.define(
        `write ${shape.schemas.at(decided > 0 ? -1 : 0)?.node.name}`,
        (name, names) => {
          const [at, value, depth] = [names.fresh('at'), names.fresh('value'), names.fresh('depth')]
          const scope = { at, value, depth, names }
          const choice = shape.choices[decided]
          const body = choice
            ? this.#choice(shape, kind, decided, choice, scope)
            : kind === ARRAY
              ? this.#array(shape, scope)
              : this.#object(shape, scope)
          return b.func(
            name,
            [at, value, depth],
            body ?? [b.returns(this.#general(shape, at, value, depth))],
          )
        },
      ),
    )
    return b.call(callee, ...args)
  }

  #general(shape: Shape, ...args: b.Expression[]): b.Expression {
    const indexes = b.json(shape.schemas.map(this.table.indexOf))
    return this.#program.call('writeByPlans', ...args, this.serializer(), indexes)
  }

  #choice(
    shape: Shape,
    kind: Kinds,
    decided: number,
    choice: Choice,
    scope: WriterScope,
  ): b.Statement[] | undefined {
    const { at, value, depth } = scope
    const { shapes, lowering } = this.emitter
    const write = (branch: Schema | undefined) =>
      this.#container(
        branch ? shapes.of(...shape.schemas, branch) : shape,
        kind,
        decided + 1,
        at,
        value,
        depth,
      )
    const branchOn = (check: Check, consequent?: Schema, alternate?: Schema) => {
      const passes = b.call(
        emitTest('applies', check, this.emitter),
        this.#program.call('jsonView', value),
      )
      return [b.returns(b.conditional(passes, write(consequent), write(alternate)))]
    }
    switch (choice.kind) {
      case 'if':
        return branchOn(lowering.check(choice.test), choice.consequent, choice.alternate)
      case 'dependent':
        return branchOn(lowering.has(choice.trigger), choice.schema)
      case 'union': {
        const candidates = choice.branches.filter((branch) => shapes.of(branch).kinds & kind)
        if (candidates.length === 1) return [b.returns(write(candidates[0]))]
        const discriminator = kind === OBJECT && shape.discriminator(choice)
        if (!discriminator || discriminator.indexed.size < candidates.length) return undefined
        const { key, byValue } = discriminator
        const certain = [...byValue].filter(([, branches]) => branches.length === 1)
        const cases = [...groupBy(certain, ([, [branch]]) => branch)].flatMap(([branch, entries]) =>
          b.cases(
            entries.map(([constant]) => b.json(constant)),
            [b.returns(write(branch))],
          ),
        )
        return [
          b.switchOn(load(value, key, this.emitter), cases),
          b.returns(this.#general(shape, at, value, depth)),
        ]
      }
    }
  }

  /** Wraps the writes of a container's entries, each of which starts with a comma. */
  #bracketed(
    open: string,
    entries: b.Statement[],
    { at, depth, names }: WriterScope,
  ): b.Statement[] {
    const start = names.fresh('start')
    const isTooDeep = b.binary(depth, '>', b.literal(this.emitter.graph.limits.depth))
    return [
      ...b.when(isTooDeep, [b.statement(this.#program.call('giveUp'))]),
      b.declare('const', start, at),
      ...entries,
      b.returns(this.#program.call('closeContainer', start, at, b.literal(open.charCodeAt(0)))),
    ]
  }

  /**
   * Declares a property or an item, and returns its write. The writer of a scalar applies `toJSON`
   * only to a value of another type, and a container has a test of its own, which sees few shapes.
   */
  #child(
    shape: Shape,
    child: b.Identifier,
    given: b.Expression,
    key: b.Expression,
    { at, depth }: WriterScope,
    isItem = false,
  ): { declaration: b.Statement[]; write: b.Statement } {
    const program = this.#program
    const scalar = SCALAR_WRITERS.get(shape.kinds)
    if (scalar) {
      const write = b.assign(at, program.call(scalar, at, child, key))
      return { declaration: [b.declare('const', child, given)], write }
    }
    const write = b.assign(at, this.#value(shape, at, child, b.binary(depth, '+', b.literal(1))))
    if (!structuredKinds(shape).includes(shape.kinds)) {
      const json = program.call('jsonValue', given, key)
      const value = isItem ? b.logical(json, '??', b.literal(null)) : json
      return { declaration: [b.declare('const', child, value)], write }
    }
    const declaration = [
      b.declare('let', child, given),
      ...b.when(b.and([child, b.member(child, 'toJSON')]), [
        b.assign(child, program.call('jsonValue', child, key)),
      ]),
    ]
    return { declaration, write }
  }

  #array(shape: Shape, scope: WriterScope): b.Statement[] | undefined {
    if (shape.rulesOf('unevaluated').some(({ of }) => of === ARRAY)) return undefined
    const { at, value, names } = scope
    const length = b.member(value, 'length')
    const program = this.#program
    const writeItem = (itemShape: Shape, index: b.Expression, isShuffled?: b.Identifier) => {
      const item = names.fresh('item')
      const { declaration, write } = this.#child(
        itemShape,
        item,
        b.member(value, index),
        index,
        scope,
        true,
      )
      const blank = b.object(reshapedNames(itemShape).map((name) => [name, b.UNDEFINED]))
      const reshape = isShuffled
        ? b.when(isShuffled, [b.assign(item, program.call('reshaped', item, blank))])
        : []
      const comma = b.assign(at, program.call('writeByte', at, b.literal(44)))
      return [...declaration, ...reshape, comma, write]
    }
    const prefix = Array.from({ length: shape.prefixLength }, (_, i) =>
      b.when(b.binary(length, '>', b.literal(i)), writeItem(shape.item(i), b.literal(i))),
    )
    const index = names.fresh('i')
    const isShuffled =
      reshapedNames(shape.item()).length > 0 ? names.fresh('isShuffled') : undefined
    const loop = [
      ...(isShuffled ? [b.declare('const', isShuffled, program.call('isShuffled', value))] : []),
      b.forRange(index, shape.prefixLength, length, writeItem(shape.item(), index, isShuffled)),
    ]
    return this.#bracketed('[', [...prefix.flat(), ...loop], scope)
  }

  #object(shape: Shape, scope: WriterScope): b.Statement[] | undefined {
    const layout = layoutOf(shape)
    if (!layout) return undefined
    const { at, value, names } = scope
    const program = this.#program
    const entries = layout.names.flatMap((name) => {
      const child = names.fresh(name)
      const key = emitWriteText(program, at, `,${JSON.stringify(name)}:`, `key ${name}`)
      const childShape = shape.property(name)
      const given = load(value, name, this.emitter)
      const { declaration, write } = this.#child(childShape, child, given, b.literal(name), scope)
      const writes = [b.assign(at, key), write]
      const isRequired = shape.required.has(name)
      // The writer of a type gives up on `undefined` by itself.
      const needsTest = !isRequired || childShape.kinds & NOT_JSON
      return [
        ...declaration,
        ...(needsTest
          ? b.when(
              b.differs(child, undefined),
              writes,
              isRequired ? [b.statement(program.call('giveUp'))] : [],
            )
          : writes),
      ]
    })
    return this.#bracketed(
      '{',
      layout.others ? [...entries, ...this.#otherProperties(shape, layout.others, scope)] : entries,
      scope,
    )
  }

  #otherProperties(shape: Shape, others: Shape, scope: WriterScope): b.Statement[] {
    const { at, value, names } = scope
    const [keys, index, key, child] = [
      names.fresh('keys'),
      names.fresh('i'),
      names.fresh('key'),
      names.fresh('child'),
    ]
    const { declaration, write } = this.#child(others, child, b.member(value, key), key, scope)
    const declared = new Map(Array.from(shape.properties, (name) => [name, true]))
    return [
      b.declare('const', keys, b.method(b.id('Object'), 'keys', value)),
      b.forRange(index, 0, b.member(keys, 'length'), [
        b.declare('const', key, b.member(keys, index)),
        ...switchOnName(key, declared, () => [b.continues()]),
        ...declaration,
        ...b.when(b.equals(child, undefined), [b.continues()]),
        b.assign(at, this.#program.call('writeKey', at, key)),
        write,
      ]),
    ]
  }
}

/** The properties of a list's objects, if they are enough to come in too many orders. */
function reshapedNames(shape: Shape): string[] {
  const layout = shape.kinds === OBJECT && shape.choices.length === 0 && layoutOf(shape)
  return layout && !layout.others && layout.names.length >= 6 ? layout.names : []
}

const structuredKinds = (shape: Shape) =>
  [OBJECT, ARRAY].filter((kind) => shape.kinds & kind && hasStructure(shape, kind))

/** Whether the schema says anything about the inside of a value of this kind. */
const hasStructure = ({ rules }: Shape, kind: Kinds) =>
  rules.some(
    (rule) =>
      appliesTo(rule) & kind && !isAssertion(rule) && rule.kind !== 'type' && rule.kind !== 'enum',
  )

/**
 * The properties to write by name, and the shape of any others that are let in. It is `undefined`
 * if more than the name decides what is written.
 */
function layoutOf(shape: Shape): { names: string[]; others: Shape | undefined } | undefined {
  const { shapes, properties, required, rules, additionalSchemas } = shape
  const rejectsAll = (schema: Schema) => shapes.of(schema).kinds === NONE
  const unevaluated = shape.rulesOf('unevaluated').filter(({ of }) => of === OBJECT)
  const testsNames = (rule: Rule) =>
    rule.kind === 'propertyNames' ||
    (rule.kind === 'properties' && rule.patterns.length > 0) ||
    nameForbiddenBy(rule) !== undefined
  if (rules.some(testsNames)) return undefined
  const forOthers =
    additionalSchemas.length > 0 ? additionalSchemas : unevaluated.map(({ schema }) => schema)
  const admitsOthers =
    !forOthers.some(rejectsAll) && (forOthers.length > 0 || properties.size === 0)
  const listed = [...required, ...rules.flatMap((rule) => namesMentionedBy(rule, shapes))]
  // Undeclared properties are written in the data's order, which is known here only for one.
  const undeclared = unique(listed).filter((name) => !properties.has(name))
  if (undeclared.length > (admitsOthers || forOthers.length > 0 ? 0 : 1)) return undefined
  const names = [...properties, ...undeclared].filter(
    (name) => !shape.propertySchemas(name).some(rejectsAll),
  )
  const written = new Set(names)
  if ([...required].some((name) => !written.has(name))) return undefined
  return { names, others: admitsOthers ? shapes.of(...forOthers) : undefined }
}
