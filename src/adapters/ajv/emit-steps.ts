import * as b from '../../compiler/codegen/builders.js'
import type { Names } from '../../compiler/codegen/names.js'
import type { Emitter } from '../../compiler/schema/emit/emitter.js'
import { switchOnName } from '../../compiler/schema/emit/switches.js'
import { isOfKinds } from '../../compiler/schema/emit/type-tests.js'
import { ANY, type Kinds, NUMBER } from '../../compiler/schema/kinds.js'
import { escapeToken } from '../../json/pointer.js'
import { type OutlineOf, outlineOf, type Wording } from './outline.js'
import { COUNTED, type Site } from './site.js'
import type { InstanceOptions } from './types.js'
import { Place, pass, type Step } from './walk.js'

/** A `Place` while code is generated. The code makes a real one only for a step that it calls. */
interface Position {
  readonly value: b.Identifier
  readonly known: Kinds
  /** Undefined for the place that the function is given. */
  readonly holder?: Holder
  /** What to do after a failure. Without it, the code goes on. */
  readonly exit?: b.Statement
}

interface Holder {
  readonly parent: Position
  /** A property's name, or the variable with an item's index. */
  readonly key: string | b.Identifier
}

/**
 * Emits a function that does what a step does, from its outline. It changes the data and reports
 * errors in the same order, and calls the steps that have no outline.
 *
 *   { properties: { page: { type: 'integer' } } }   →
 *
 *   let property = value.page
 *   if (property !== undefined && !Number.isInteger(property)) {
 *     const converted = convert(property)
 *     if (converted === undefined) return void errors.push({ keyword: 'type', … })
 *     value.page = property = converted
 *   }
 */
export class StepEmitter {
  readonly #names: Names
  readonly #place: b.Identifier
  readonly #walk: b.Identifier
  readonly #errors: b.Identifier

  constructor(
    readonly emitter: Emitter,
    readonly options: InstanceOptions,
    names: Names,
  ) {
    this.#names = names
    this.#place = names.fresh('place')
    this.#walk = names.fresh('walk')
    this.#errors = names.fresh('errors')
  }

  declare(name: b.Identifier, step: Step): b.Statement {
    const value = this.#names.fresh('value')
    return b.func(
      name,
      [this.#place, this.#walk],
      [
        b.declare('const', this.#errors, b.member(this.#walk, 'errors')),
        b.declare('let', value, b.member(this.#place, 'value')),
        ...this.#step(step, { value, known: ANY }),
      ],
    )
  }

  #step(step: Step, at: Position): b.Statement[] {
    const outline = outlineOf(step)
    if (!outline) return step === pass ? [] : this.#call(step, at)
    switch (outline.kind) {
      case 'same':
        return this.#step(outline.step, at)
      case 'sequence':
        return this.#series(outline.allErrors, at, (inner) =>
          outline.steps.flatMap((each) => this.#step(each, inner)),
        )
      case 'group':
        return this.#group(outline, step, at)
      case 'type':
        return this.#type(outline, step, at)
      case 'assertion': {
        const { site, test, wording } = outline
        const holds = b.or([this.#rules(site, at), b.call(this.#given('test', test), at.value)])
        return b.when(b.not(holds), this.#fail(site, wording, at))
      }
      case 'rules':
        return b.when(b.not(this.#rules(outline.site, at)), this.#call(step, at))
      case 'additional':
        return this.#additional(outline, step, at)
      case 'required': {
        const { site, names, word } = outline
        return this.#series(site.context.allErrors, at, (inner) =>
          names.flatMap((name) =>
            b.when(
              b.equals(this.#read(site, name, at), undefined),
              this.#fail(site, word(name), inner),
            ),
          ),
        )
      }
      case 'defaults':
        return outline.defaults.flatMap(({ key, text }) => this.#default(key, text, at))
      case 'property':
        return this.#property(outline, at)
      case 'items':
        return this.#items(outline, at)
      case 'anyOf':
        return this.#anyOf(outline, at)
      case 'oneOf':
        return this.#oneOf(outline, at)
      case 'discriminator':
        return this.#discriminator(outline, step, at)
      case 'custom':
        return this.#custom(outline, at)
    }
  }

  /** Emits parts that run in order, and unless `allErrors` only up to the first that fails. */
  #series(
    allErrors: boolean,
    at: Position,
    emit: (inner: Position) => b.Statement[],
  ): b.Statement[] {
    if (allErrors) return this.#exitOnErrors(emit({ ...at, exit: undefined }), at)
    if (at.exit) return emit(at)
    const label = this.#names.fresh('series')
    return [b.labelled(label, b.block(emit({ ...at, exit: b.breaks(label) })))]
  }

  #exitOnErrors(body: b.Statement[], { exit }: Position): b.Statement[] {
    return exit ? this.#attempt(body, [], [exit]) : body
  }

  #attempt(body: b.Statement[], passed: b.Statement[], failed: b.Statement[] = []): b.Statement[] {
    const count = this.#names.fresh('count')
    const length = b.member(this.#errors, 'length')
    return [
      b.declare('const', count, length),
      ...body,
      ...b.when(b.binary(length, '===', count), passed, failed),
    ]
  }

  /** Calls the step itself, which may replace the value. */
  #call(
    step: Step | OutlineOf<'custom'>['finish'],
    at: Position,
    ...more: b.Expression[]
  ): b.Statement[] {
    const place = this.#names.fresh('place')
    const body = [
      b.declare('const', place, this.#placeOf(at)),
      b.statement(b.call(this.#given('step', step), place, this.#walk, ...more)),
      b.assign(at.value, b.member(place, 'value')),
    ]
    return this.#exitOnErrors(body, at)
  }

  #group(outline: OutlineOf<'group'>, step: Step, at: Position): b.Statement[] {
    const { kinds } = outline
    const otherwise = this.#step(outline.otherwise, at)
    return b.when(
      isOfKinds(kinds, at.value, ANY, this.emitter.program),
      this.#step(outline.step, { ...at, known: kinds }),
      b.when(this.#isLaxNumber(kinds, at), this.#call(step, at), otherwise),
    )
  }

  #type(outline: OutlineOf<'type'>, step: Step, at: Position): b.Statement[] {
    const { site, kinds, convert, wording } = outline
    const { value } = at
    let mend = this.#fail(site, wording, at)
    if (convert) {
      const converted = this.#names.fresh('converted')
      mend = [
        b.declare('const', converted, b.call(this.#given('convert', convert), value)),
        ...b.when(b.equals(converted, undefined), mend, this.#replace(converted, at)),
      ]
    }
    const mayUnwrap = convert && this.options.coerceTypes === 'array'
    const isUnusual = b.or([
      this.#isLaxNumber(kinds, at),
      mayUnwrap ? b.method(b.id('Array'), 'isArray', value) : b.FALSE,
    ])
    return b.when(
      b.not(isOfKinds(kinds, value, ANY, this.emitter.program)),
      b.when(isUnusual, this.#call(step, at), mend),
    )
  }

  /** Without `strictNumbers`, a number that fails the compiler's test may still be of `kinds`. */
  #isLaxNumber(kinds: Kinds, { value }: Position): b.Expression {
    return kinds & NUMBER && !this.options.strictNumbers ? b.typeIs(value, 'number') : b.FALSE
  }

  /** The compiler's test of a keyword's rules. If it fails, the keyword's own test decides. */
  #rules({ schema, keyword }: Site, { value, known }: Position): b.Expression {
    const { emitter } = this
    const [rule] = schema.isOpaque ? [] : (schema.read.get(keyword) ?? [])
    // A format's rule would only call the same test.
    if (!rule || rule.kind === 'format') return b.FALSE
    const check = emitter.use(emitter.lowering.rule(rule, schema))
    return emitter.expression(check, { value, known, depth: [b.literal(0), 0], names: this.#names })
  }

  #additional({ declared }: OutlineOf<'additional'>, step: Step, at: Position): b.Statement[] {
    if (declared.size === 0) return this.#call(step, at)
    const key = this.#names.fresh('key')
    const names = new Map(Array.from(declared.keys(), (name) => [name, true]))
    const skipDeclared = switchOnName(key, names, () => [b.continues()])
    return [b.forIn(key, at.value, [...skipDeclared, ...this.#call(step, at), b.breaks()])]
  }

  #default(key: string | number, text: string, { value }: Position): b.Statement[] {
    const target = b.member(value, typeof key === 'number' ? b.literal(key) : key)
    const missing = this.options.useDefaults === 'empty' ? [undefined, null, ''] : [undefined]
    const isMissing = b.or(missing.map((each) => b.equals(target, each)))
    return b.when(isMissing, [this.#put(target, b.json(JSON.parse(text)))])
  }

  #property({ site, name, step }: OutlineOf<'property'>, at: Position): b.Statement[] {
    const value = this.#names.fresh('property')
    const holder = { parent: at, key: name }
    return [
      b.declare('let', value, this.#read(site, name, at)),
      ...b.when(
        b.differs(value, undefined),
        this.#step(step, { ...at, value, known: ANY, holder }),
      ),
    ]
  }

  #items({ site, from, step }: OutlineOf<'items'>, at: Position): b.Statement[] {
    const [index, value] = [this.#names.fresh('i'), this.#names.fresh('item')]
    const holder = { parent: at, key: index }
    return this.#series(site.context.allErrors, at, ({ exit }) => [
      b.forRange(index, from, b.member(at.value, 'length'), [
        b.declare('let', value, b.member(at.value, index)),
        ...this.#step(step, { value, known: ANY, holder, exit }),
      ]),
    ])
  }

  #anyOf({ site, branches, runsAll, message }: OutlineOf<'anyOf'>, at: Position): b.Statement[] {
    const isValid = this.#names.fresh('isValid')
    const onPass = (_: number, stop: b.Statement) => [
      b.assign(isValid, b.TRUE),
      ...(runsAll ? [] : [stop]),
    ]
    const failure = this.#fail(site, [{}, message], at)
    return [
      b.declare('let', isValid, b.FALSE),
      ...this.#union(branches, onPass, isValid, failure, at),
    ]
  }

  #oneOf({ site, branches, message }: OutlineOf<'oneOf'>, at: Position): b.Statement[] {
    // It is null, then the index of the branch that passed, and then the pair of two that did.
    const passing = this.#names.fresh('passing')
    const onPass = (i: number, stop: b.Statement) =>
      b.when(
        b.equals(passing, null),
        [b.assign(passing, b.literal(i))],
        [b.assign(passing, b.array([passing, b.literal(i)])), stop],
      )
    const failure = this.#report(site, b.object([['passingSchemas', passing]]), message, at)
    return [
      b.declare('let', passing, b.literal(null)),
      ...this.#union(branches, onPass, b.typeIs(passing, 'number'), failure, at),
    ]
  }

  /** Tries the branches in order, and forgets their errors if the union is valid. */
  #union(
    branches: readonly Step[],
    onPass: (index: number, stop: b.Statement) => b.Statement[],
    isValid: b.Expression,
    failure: b.Statement[],
    at: Position,
  ): b.Statement[] {
    const [count, label] = [this.#names.fresh('count'), this.#names.fresh('union')]
    const attempts = branches.flatMap((branch, i) =>
      this.#attempt(this.#step(branch, { ...at, exit: undefined }), onPass(i, b.breaks(label))),
    )
    return [
      b.declare('const', count, b.member(this.#errors, 'length')),
      b.labelled(label, b.block(attempts)),
      ...b.when(isValid, [b.statement(b.method(this.#walk, 'keepErrors', count))], failure),
    ]
  }

  #discriminator(outline: OutlineOf<'discriminator'>, step: Step, at: Position): b.Statement[] {
    const cases = [...outline.tagsOf].flatMap(([branch, tags]) =>
      b.cases(tags.map(b.literal), [...this.#step(branch, at), b.breaks()]),
    )
    const tag = this.#read(outline.site, outline.tag, at)
    return [b.switchOn(tag, [...cases, ...b.cases([], this.#call(step, at))])]
  }

  #custom(
    { site, call, finish, finishesAlways }: OutlineOf<'custom'>,
    at: Position,
  ): b.Statement[] {
    const { holder } = at
    const key = holder?.key
    const where = b.object([
      ['instancePath', this.#instancePath(at)],
      ['parentData', holder?.parent.value ?? b.member(this.#place, 'holder')],
      [
        'parentDataProperty',
        typeof key === 'string' ? b.literal(key) : (key ?? b.member(this.#place, 'key')),
      ],
      ['rootData', b.member(this.#walk, 'rootData')],
    ])
    const result = this.#names.fresh('result')
    const args = [this.#constant('argument', site.value), at.value, where, this.#walk]
    return [
      b.declare('const', result, b.call(this.#given('keyword', call), ...args)),
      ...b.when(finishesAlways ? b.TRUE : b.not(result), this.#call(finish, at, result)),
    ]
  }

  #fail(site: Site, [params, message]: Wording, at: Position): b.Statement[] {
    const entries = Object.entries(params).map(([name, value]): [string, b.Expression] => [
      name,
      this.#constant(name, value),
    ])
    return this.#report(site, b.object(entries), message, at)
  }

  /** Emits what `site.report` does. The rarer shapes of error are left to that method. */
  #report(site: Site, params: b.Expression, message: string, at: Position): b.Statement[] {
    const { context, options, keyword } = site
    const exit = at.exit ? [at.exit] : []
    const push = (error: b.Expression) => b.statement(b.method(this.#errors, 'push', error))
    if (context.isSilent) return [push(this.#given('counted', COUNTED)), ...exit]
    if (
      options.verbose ||
      !options.messages ||
      options.jsPropertySyntax ||
      context.isPropertyName
    ) {
      const args = [this.#placeOf(at), this.#walk, params, b.literal(message)]
      return [b.statement(b.method(this.#given('site', site), 'report', ...args)), ...exit]
    }
    const error = b.object([
      ['instancePath', this.#instancePath(at)],
      ['schemaPath', b.literal(site.pathTo())],
      ['keyword', b.literal(keyword)],
      ['params', params],
      ['message', b.literal(message)],
    ])
    const returns = site.isFinal ? [b.assign(b.member(this.#walk, 'hasReturned'), b.TRUE)] : []
    return [push(error), ...returns, ...exit]
  }

  #instancePath(at: Position): b.Expression {
    return b.binary(b.method(this.#walk, 'pathOf', this.#place), '+', this.#pathOf(at))
  }

  /** The path from the function's own place, followed by `rest`. */
  #pathOf({ holder }: Position, rest = ''): b.Expression {
    if (!holder) return b.literal(rest)
    const { parent, key } = holder
    if (typeof key === 'string') return this.#pathOf(parent, `/${escapeToken(key)}${rest}`)
    const toItem = b.binary(this.#pathOf(parent, '/'), '+', key)
    return rest ? b.binary(toItem, '+', b.literal(rest)) : toItem
  }

  #placeOf({ value, holder }: Position): b.Expression {
    if (!holder) return this.#place
    const { parent, key } = holder
    const keyArguments = typeof key === 'string' ? [b.literal(key), b.TRUE] : [key]
    return b.construct(this.#given('Place', Place), value, this.#placeOf(parent), ...keyArguments)
  }

  #read(site: Site, name: string, { value }: Position): b.Expression {
    return site.readsOwn(name)
      ? this.emitter.program.call('own', value, b.literal(name))
      : b.member(value, name)
  }

  #replace(replacement: b.Expression, { value, holder }: Position): b.Statement[] {
    return [
      b.assign(value, replacement),
      holder
        ? this.#put(b.member(holder.parent.value, holder.key), value)
        : b.statement(b.method(this.#place, 'replace', value)),
    ]
  }

  /** Emits what `put` does, with a store of its own that the engine can specialise. */
  #put(target: ReturnType<typeof b.member>, value: b.Expression): b.Statement {
    const error = this.#names.fresh('error')
    const isFrozen = b.binary(error, 'instanceof', b.id('TypeError'))
    return b.tryCatch([b.assign(target, value)], error, b.when(b.not(isFrozen), [b.throws(error)]))
  }

  /** An object keeps its identity, as it does in Ajv's errors. */
  #constant(hint: string, value: unknown): b.Expression {
    const isPrimitive = Object(value) !== value && typeof value !== 'symbol'
    return isPrimitive ? b.literal(value as b.Primitive) : this.#given(hint, value)
  }

  #given(hint: string, value: unknown): b.Identifier {
    return this.emitter.program.external(hint, { kind: 'value', value })
  }
}
