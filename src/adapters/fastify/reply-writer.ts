import * as b from '../../compiler/codegen/builders.js'
import { instantiate } from '../../compiler/codegen/instantiate.js'
import type { Names } from '../../compiler/codegen/names.js'
import { Program } from '../../compiler/codegen/program.js'
import { Shapes } from '../../compiler/schema/analyze/shape.js'
import { Emitter } from '../../compiler/schema/emit/emitter.js'
import { emitTest } from '../../compiler/schema/emit/entries.js'
import { switchOnName } from '../../compiler/schema/emit/switches.js'
import type { Schema, SchemaGraph } from '../../compiler/schema/ir.js'
import { Lowering } from '../../compiler/schema/lower/lower.js'
import { decoded } from '../../compiler/schema/parse/uri.js'
import { cached, entry, once } from '../../compiler/shared/collections.js'
import * as conversions from './conversions.js'
import { type Branching, Layout, type TypeName } from './layout.js'

/** The options of fast-json-stringify that change what it writes. */
export interface SerializerOptions {
  rounding?: conversions.Rounding
  largeArrayMechanism?: 'default' | 'json-stringify'
  largeArraySize?: number | string | bigint
  /** For the Ajv that chooses branches there. */
  ajv?: Record<string, unknown>
}

/** Writes a reply into the runtime's buffer, and returns its length. */
export type ReplyWriter = (value: unknown) => number

const COMMA = 44

interface Scope {
  at: b.Identifier
  value: b.Identifier
  names: Names
}

export function compileReplyWriter(graph: SchemaGraph, options: SerializerOptions): ReplyWriter {
  const program = new Program()
  const emitter = new ReplyEmitter(program, graph, options)
  const layout = new Layout(new Shapes(), [graph.root])
  const write = program.defineOne('write', 'value', (value) =>
    emitter.value(layout, b.literal(0), value),
  )
  program.exports.set('write', write)
  return instantiate<{ write: ReplyWriter }>(program).write
}

/**
 * Emits the writer of a reply. It is built like the writer of `encode`, on the same buffer, but it
 * converts each value that does not fit, so that one `Date` or `null` does not slow down the rest.
 *
 *   at = writeAsInteger(writeText(at, keyId), id, 'trunc')
 */
class ReplyEmitter {
  readonly #functions = new Map<string, b.Identifier>()
  /** Only unions and conditions need the compiler's verdicts. A reply may be a model's instance. */
  readonly #verdicts = once(
    () => new Emitter(this.program, new Lowering({ ...this.graph, readsGetters: true }, {})),
  )

  constructor(
    readonly program: Program,
    readonly graph: SchemaGraph,
    readonly options: SerializerOptions,
  ) {}

  /** Emits the write of `value`. The expression's value is the new position. */
  value(layout: Layout, at: b.Expression, value: b.Identifier): b.Expression {
    const { branching } = layout
    const write = branching
      ? this.#function('choice', layout, at, value, (scope) =>
          this.#choice(layout, branching, scope),
        )
      : this.#decided(layout, at, value)
    return layout.isNullable ? this.#orNull(write, at, value) : write
  }

  #decided(layout: Layout, at: b.Expression, value: b.Identifier): b.Expression {
    const { type } = layout
    const [constant] = layout.valuesOf('const')
    const listsNull = Array.isArray(type) && type.includes('null')
    if (constant !== undefined) {
      const write = this.#text(at, JSON.stringify(constant))
      return listsNull ? this.#orNull(write, at, value) : write
    }
    if (!Array.isArray(type)) return this.#typed(type, layout, at, value)
    const others = type.filter((name) => name !== 'null')
    // Without `null` in the list, the first type that can convert it does so.
    const takes = (name: TypeName) =>
      b.or([
        this.#is(name, value),
        listsNull || name === 'array' ? b.FALSE : this.#is('null', value),
      ])
    const write = others.reduceRight(
      (otherwise, name) =>
        b.conditional(takes(name), this.#typed(name, layout, at, value), otherwise),
      this.#mismatch(layout),
    )
    return listsNull ? this.#orNull(write, at, value) : write
  }

  #typed(
    type: TypeName | undefined,
    layout: Layout,
    at: b.Expression,
    value: b.Identifier,
  ): b.Expression {
    switch (type) {
      case undefined:
        return this.#call(conversions.writeAsItIs, at, value)
      case 'null':
        return this.#text(at, 'null')
      case 'boolean':
        return this.#call(conversions.writeAsBoolean, at, value)
      case 'number':
        return this.#call(conversions.writeAsNumber, at, value)
      case 'integer': {
        const rounding = b.literal(this.options.rounding ?? 'trunc')
        return this.#call(conversions.writeAsInteger, at, value, rounding)
      }
      case 'string': {
        const writeDate = entry(conversions.DATE_WRITERS, String(layout.valuesOf('format')[0]))
        return this.#call(writeDate ?? conversions.writeAsString, at, value)
      }
      case 'array':
        return this.#function(type, layout, at, value, (scope) => this.#array(layout, scope))
      case 'object':
        return this.#function(type, layout, at, value, (scope) => this.#object(layout, scope))
    }
  }

  /** The first branch that accepts the value writes it. */
  #choice(layout: Layout, rule: Branching, { at, value }: Scope): b.Statement[] {
    const emitter = this.#verdicts()
    const write = (branch?: Schema) => b.returns(this.value(layout.branch(rule, branch), at, value))
    const when = (test: Schema, branch?: Schema) =>
      b.when(b.call(emitTest('applies', emitter.lowering.whole(test), emitter), value), [
        write(branch),
      ])
    return rule.kind === 'if'
      ? [...when(rule.test, rule.consequent), write(rule.alternate)]
      : [...rule.branches.flatMap((each) => when(each, each)), b.returns(this.#mismatch(layout))]
  }

  #array(layout: Layout, scope: Scope): b.Statement[] {
    const { at, value, names } = scope
    const { largeArrayMechanism, largeArraySize = 20_000 } = this.options
    const { prefixLength } = layout.shape
    const length = b.member(value, 'length')
    const writeItem = (itemLayout: Layout, index: b.Expression, isInTuple = false) => {
      const item = names.fresh('item')
      const types = isInTuple ? ([itemLayout.valuesOf('type')[0] ?? []].flat() as TypeName[]) : []
      if (types.length > 0 && itemLayout.isNullable) types.push('null')
      const fits = types.length > 0 ? b.or(types.map((name) => this.#is(name, item))) : b.TRUE
      return [
        b.declare('const', item, b.member(value, index)),
        ...b.when(b.not(fits), [b.statement(this.#call(conversions.itemMismatch, index))]),
        b.assign(at, this.program.call('writeByte', at, b.literal(COMMA))),
        b.assign(at, this.value(itemLayout, at, item)),
      ]
    }
    const tuple = Array.from({ length: prefixLength }, (_, i) =>
      b.when(b.binary(length, '>', b.literal(i)), writeItem(layout.item(i), b.literal(i), true)),
    )
    const index = names.fresh('i')
    const rest = writeItem(
      prefixLength === 0 ? layout.item(0) : new Layout(layout.shapes, []),
      index,
    )
    const isClosed = prefixLength > 0 && !layout.valuesOf('additionalItems').some(Boolean)
    const limit = b.literal(prefixLength)
    const isLarge =
      largeArrayMechanism === 'json-stringify'
        ? b.binary(length, '>=', b.literal(Number(largeArraySize)))
        : b.FALSE
    return [
      ...b.when(this.#is('null', value), [b.returns(this.#text(at, '[]'))]),
      ...b.when(b.not(this.#is('array', value)), [b.returns(this.#mismatch(layout))]),
      ...b.when(isClosed ? b.binary(length, '>', limit) : b.FALSE, [
        b.statement(this.#call(conversions.itemMismatch, limit)),
      ]),
      ...b.when(isLarge, [b.returns(this.#call(conversions.writeAsItIs, at, value))]),
      ...this.#bracketed(
        '[',
        [...tuple.flat(), b.forRange(index, prefixLength, length, rest)],
        scope,
      ),
    ]
  }

  #object(layout: Layout, scope: Scope): b.Statement[] {
    const { at, value, names } = scope
    const { properties, shape } = layout
    const fail = (name: string) => [b.statement(this.#call(conversions.missing, b.literal(name)))]
    const undeclared = [...shape.required]
      .filter((name) => !properties.includes(name))
      .flatMap((name) => b.when(b.equals(b.member(value, name), undefined), fail(name)))
    const entries = properties.flatMap((name) => {
      const [child, inner] = [names.fresh(name), layout.property(name)]
      const key = `,${JSON.stringify(name)}:`
      const fallback = inner.valuesOf('default').at(-1)
      const whenAbsent =
        fallback !== undefined
          ? [b.assign(at, this.#text(at, key + JSON.stringify(fallback)))]
          : shape.required.has(name)
            ? fail(name)
            : []
      const write = [b.assign(at, this.#text(at, key)), b.assign(at, this.value(inner, at, child))]
      return [
        b.declare('const', child, b.member(value, name)),
        ...b.when(b.differs(child, undefined), write, whenAbsent),
      ]
    })
    return [
      b.assign(value, this.#call(conversions.objectOf, value)),
      ...b.when(this.#is('null', value), [
        b.returns(this.#text(at, layout.isNullable ? 'null' : '{}')),
      ]),
      ...undeclared,
      ...this.#bracketed('{', [...entries, ...this.#otherProperties(layout, scope)], scope),
    ]
  }

  #otherProperties(layout: Layout, { at, value, names }: Scope): b.Statement[] {
    const { patterns, additional, properties } = layout
    if (patterns.length === 0 && !additional) return []
    const [keys, index] = [names.fresh('keys'), names.fresh('i')]
    const [key, child] = [names.fresh('key'), names.fresh('child')]
    const write = (inner: Layout) => [
      b.assign(at, this.program.call('writeKey', at, key)),
      b.assign(at, this.value(inner, at, child)),
    ]
    const matched = patterns.flatMap(([pattern, inner]) => {
      const regExp = this.program.hoist('pattern', pattern, () =>
        b.regExp(pattern.source, pattern.flags),
      )
      return b.when(b.method(regExp, 'test', key), [...write(inner), b.continues()])
    })
    return [
      b.declare('const', keys, b.method(b.id('Object'), 'keys', value)),
      b.forRange(index, 0, b.member(keys, 'length'), [
        b.declare('const', key, b.member(keys, index)),
        ...switchOnName(key, new Map(properties.map((name) => [name, true])), () => [
          b.continues(),
        ]),
        b.declare('const', child, b.member(value, key)),
        ...b.when(this.#call(conversions.isSkipped, child), [b.continues()]),
        ...matched,
        ...(additional ? write(additional) : []),
      ]),
    ]
  }

  /** Wraps the writes of a container's entries, each of which starts with a comma. */
  #bracketed(open: string, entries: b.Statement[], { at, names }: Scope): b.Statement[] {
    const start = names.fresh('start')
    const close = this.program.call('closeContainer', start, at, b.literal(open.charCodeAt(0)))
    return [b.declare('const', start, at), ...entries, b.returns(close)]
  }

  /** Calls the function that `build` makes, of which each layout has one for each `role`. */
  #function(
    role: string,
    layout: Layout,
    at: b.Expression,
    value: b.Identifier,
    build: (scope: Scope) => b.Statement[],
  ): b.Expression {
    const callee = cached(this.#functions, `${role} ${layout.key}`, () =>
      this.program.define(`write ${role}`, (name, names) => {
        const scope = { at: names.fresh('at'), value: names.fresh('value'), names }
        return b.func(name, [scope.at, scope.value], build(scope))
      }),
    )
    return b.call(callee, at, value)
  }

  #orNull(write: b.Expression, at: b.Expression, value: b.Identifier): b.Expression {
    return b.conditional(this.#is('null', value), this.#text(at, 'null'), write)
  }

  #mismatch({ parts: [first] }: Layout): b.Expression {
    const { location = '#', document } = first?.node ?? {}
    const isLocal = document === this.graph.root.node.document
    const shown = isLocal ? location.slice(location.indexOf('#')) : location
    return this.#call(conversions.mismatch, b.literal(decoded(shown)))
  }

  #text(at: b.Expression, text: string): b.Expression {
    const { program } = this
    const packed = program.hoist('text', `packed ${text}`, () =>
      program.call('packText', b.literal(text)),
    )
    return program.call('writeText', at, packed)
  }

  #is(type: TypeName, value: b.Identifier): b.Expression {
    return this.#call(conversions.TYPE_TESTS[type], value)
  }

  #call(callee: (...args: never[]) => unknown, ...args: b.Expression[]): b.Expression {
    const local = this.program.external(`use ${callee.name}`, { kind: 'value', value: callee })
    return b.call(local, ...args)
  }
}
