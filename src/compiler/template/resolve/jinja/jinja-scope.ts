import type { Span } from '../../../diagnostics/source.js'
import { cached } from '../../../shared/collections.js'
import type { Expression, Routine, Statement, Variable } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  assign,
  constant,
  evaluate,
  list,
  literal,
  local,
  not,
  operation,
  parameter,
  read,
  rendering,
  safeStep,
  step,
  when,
  wrapper,
  write,
} from '../nodes.js'
import { orGlobal } from './calls.js'
import { defineBlocks, defineClosure, defineMacro } from './closures.js'
import type { LinkContext, Position, Scope } from './linker.js'
import { itemsOf, LinkedLoop, type Pull } from './loops.js'
import { assignTarget } from './targets.js'
import { Parents } from './templates.js'
import { linkOperand, linkTest, linkValue } from './values.js'

/** The tags through which another template can see this one's context. */
const SHARING_TAGS = ['block', 'extends', 'include', 'import', 'from']

/**
 * Links a template by Jinja's rules of scope, which are lexical. A loop's body, a macro and a
 * `with` each have variables of their own, which start with the values of those outside.
 */
export function linkJinjaTemplate(context: Variable, position: Position): void {
  const { linker, template, routine } = position
  const span = template.source.span(0)
  const parents = new Parents()
  const isPrivate =
    linker.routines[0] === routine && !SHARING_TAGS.some((tag) => template.tags.has(tag))
  const fields = isPrivate ? local('fields', position) : undefined
  linker.fields ??= fields
  const shared = { context, parents, fields, publishes: !isPrivate }
  const root = new JinjaScope(shared, undefined, 'always')
  root.enter(position, (inner) => {
    defineBlocks(() => read(context, span), inner, linkBlockBody)
    linker.visit.body(template.body, inner)
    inner.into.push(...parents.render(() => read(context, span), [], span))
  })
}

function linkBlockBody(block: ast.Block, context: Variable, level: Variable, position: Position) {
  const scope = new JinjaScope({ context, block: { name: block.name, level } }, undefined, 'always')
  scope.enter(position, (inner) => position.linker.visit.body(block.body, inner))
}

/** What all the scopes of a template's top level, or of one block, have in common. */
interface Root {
  context: Variable
  parents?: Parents
  /** Whether top-level assignments must be copied to the context. */
  publishes?: boolean
  /** Where nothing adds to the context, an object to load the data's properties from. */
  fields?: Variable
  block?: { name: string; level: Variable }
}

/** After `extends`, a template's own output is dropped. */
type Output = 'always' | 'unless extended' | 'never'

/** The values that each function takes from the context, which it looks up once, at its start. */
const lookups = new WeakMap<Routine, Map<string, Variable>>()

class JinjaScope implements Scope {
  readonly #variables = new Map<string, Variable>()
  readonly #namesRead = new Set<string>()
  /** The loop whose body this is. */
  #loop: { linked: LinkedLoop; isVisible: boolean } | undefined
  #start!: LinkContext
  #hasInnerScope = false

  constructor(
    private readonly root: Root,
    private readonly outer: JinjaScope | undefined,
    private output: Output,
  ) {}

  enter(position: Position, link: (context: LinkContext) => void): void {
    this.#start = { ...position, scope: this }
    link(this.#start)
  }

  read(name: string, span: Span, context: LinkContext): Expression {
    this.#namesRead.add(name)
    return this.#valueOf(name, span, context)
  }

  loopAttribute(name: string, span: Span): Expression | undefined {
    const owner = this.#ownerOf('loop')
    return owner && !owner.#variables.has('loop')
      ? owner.#loop?.linked.attribute(name, span)
      : undefined
  }

  assign(
    name: string,
    value: Expression,
    by: 'set' | 'macro' | 'import',
    context: LinkContext,
  ): void {
    const { span } = value
    const variable = cached(this.#variables, name, () => this.#declare(name, span, context))
    const isExported = by !== 'import' && !name.startsWith('_')
    const published = () =>
      safeStep('setContextValue', span, [this.#context(span), name, value, isExported || undefined])
    context.into.push(assign(variable, !this.outer && this.root.publishes ? published() : value))
  }

  write(statement: Statement, { into }: LinkContext): void {
    const isExtended =
      this.output === 'unless extended' && this.root.parents?.isChosen(statement.span)
    if (this.output !== 'never')
      into.push(isExtended ? when(not(isExtended), [statement]) : statement)
  }

  nest(into: Statement[], context: LinkContext, link: (inner: LinkContext) => void): void {
    this.#inner({ ...context, into, depth: context.depth + 1 }, this.output, link)
  }

  capture(body: ast.Statement[], into: Statement[], context: LinkContext): void {
    this.#inner({ ...context, into }, 'always', (inner) => inner.linker.visit.body(body, inner))
  }

  forInclude(withContext: boolean, span: Span, context: LinkContext): Expression {
    return withContext
      ? step('derivedContext', span, [this.#context(span), ...this.#locals(span, context)])
      : step('startContext', span, [])
  }

  contextOf(scope: Expression): Expression {
    return scope
  }

  linkLoop(loop: ast.StatementOf<'for'>, context: LinkContext): void {
    const { span } = loop
    const source = linkOperand(loop.source, context)
    if (!loop.isRecursive) {
      this.#linkIteration(loop, source, context)
      return
    }
    const [items, depth] = [parameter('source'), parameter('depth')]
    const { closure, position } = defineClosure('loop', span, [items, depth], context)
    const wrap = wrapper(context.autoescape, span)
    const state = step('recursiveLoop', span, [closure(), read(depth, span), wrap])
    this.#inner(position, this.output, (inner, scope) =>
      scope.#linkIteration(loop, read(items, span), inner, state),
    )
    const operands = [rendering(span), closure(), undefined, source, 0]
    context.into.push(write(step('outputOf', span, operands, 'string')))
  }

  linkLoopControl(
    { kind, span }: ast.StatementOf<'break' | 'continue'>,
    { into }: LinkContext,
  ): void {
    const loop = this.#chain().find((scope) => scope.#loop)
    if (loop && kind === 'continue') into.push(...(loop.#loop?.linked.advance(span) ?? []))
    into.push({ kind, span })
  }

  linkMacro(macro: ast.Macro, _isCaller: boolean, context: LinkContext): Expression {
    const { name, parameters, span } = macro
    const names = parameters.map((each) => each.name)
    const takes = (special: string) => macro.implicit.has(special) && !names.includes(special)
    const signature = {
      name,
      arguments: names,
      caller: macro.implicit.has('caller'),
      catch_kwargs: takes('kwargs'),
      catch_varargs: takes('varargs'),
    }
    context.linker.macroNames.add(name)
    // Whether the output is markup depends on where the macro is called.
    const { position, value, given, argument, isGiven } = defineMacro(
      macro,
      signature,
      false,
      context,
    )
    this.#inner(position, 'always', (inner, scope) => {
      const call = () => [constant(signature, span), ...given()]
      const bind = (key: string, each: Expression) => scope.assign(key, each, 'set', inner)
      inner.into.push(evaluate(step('checkMacroArguments', span, call())))
      for (const [i, key] of names.entries()) bind(key, argument(i, key))
      if (takes('caller')) bind('caller', argument(-1, 'caller'))
      if (takes('kwargs')) {
        const rest = step('otherKeywords', span, call())
        bind('kwargs', operation('jinjaDictOf', span, [list([], span), rest]))
      }
      if (takes('varargs')) {
        const rest = step('otherArguments', span, [given()[0], names.length])
        bind('varargs', step(inner.linker.dialect.operations.tuple, span, [rest]))
      }
      for (const [i, { name: key, fallback }] of parameters.entries()) {
        if (!fallback) continue
        const filled = assign(scope.#variables.get(key) as Variable, linkValue(fallback, inner))
        inner.into.push(when(not(isGiven(i, key)), [filled]))
      }
      inner.linker.visit.body(macro.body, inner)
    })
    return value
  }

  linkBlock({ name, span, isScoped, isRequired }: ast.Block, context: LinkContext): void {
    const scope = isScoped
      ? step('scopedContext', span, [this.#context(span), ...this.#locals(span, context)])
      : this.#context(span)
    const operands = [this.#context(span), name, scope, isRequired || undefined]
    const block = write(step('renderBlock', span, [rendering(span), ...operands], 'string'))
    // Jinja drops only the blocks at the top level of a template that extends another.
    if (this.outer) context.into.push(block)
    else this.write(block, context)
  }

  linkExtends(statement: ast.StatementOf<'extends'>, context: LinkContext): void {
    const { span } = statement
    const parents = this.root.parents as Parents
    const again = parents.isChosen(span)
    const reason = 'the template extends more than one other'
    if (again)
      context.into.push(when(again, [{ kind: 'fail', code: 'inheritance-loop', reason, span }]))
    parents.link(statement, context)
    if (this.output !== 'never')
      this.output = this.#isAlwaysRun(context) ? 'never' : 'unless extended'
  }

  #linkIteration(
    loop: ast.StatementOf<'for'>,
    source: Expression,
    context: LinkContext,
    recursion?: Expression,
  ): void {
    const { target, span } = loop
    const { linker, into } = context
    const pull = this.#linkPull(loop, source, context)
    // Jinja renders `else` unless some iteration ran to its end.
    const hasRun = loop.otherwise.length > 0 ? local('hasRun', context) : undefined
    if (hasRun) into.push(assign(hasRun, literal(false, span)))
    const items = pull?.(0, span) ?? itemsOf(loop, source, context)
    const linked = new LinkedLoop(loop, items, context, pull, recursion)
    const { item, body } = linked.statement
    const skippable = { ...context, isConditional: true, depth: context.depth + 1 }
    this.#inner({ ...skippable, into: body }, this.output, (inner, scope) => {
      scope.#loop = { linked, isVisible: loop.usesLoop }
      if (target.kind === 'name') scope.#variables.set(target.name, item)
      else assignTarget(target, read(item, span), inner)
      linker.visit.body(loop.body, inner)
      body.push(...(hasRun ? [assign(hasRun, literal(true, span))] : []), ...linked.advance(span))
    })
    if (!hasRun) return
    const otherwise: Statement[] = []
    into.push(when(read(hasRun, span), [], otherwise))
    this.nest(otherwise, skippable, (inner) => linker.visit.body(loop.otherwise, inner))
  }

  /** A loop takes its items one by one if it has a filter, or if its body can affect its source. */
  #linkPull(
    loop: ast.StatementOf<'for'>,
    source: Expression,
    context: LinkContext,
  ): Pull | undefined {
    const { linker, template } = context
    const { span } = loop.filter ?? loop.source
    const isStored = loop.source.kind === 'name' && linker.generatorNames.has(loop.source.name)
    const isLazy = linker.needsLiveViews || (isStored && template.tags.has('break'))
    if (!isLazy && !loop.filter) return undefined
    const test = loop.filter && this.#linkFilter(loop.target, loop.filter, context)
    const start = isLazy
      ? operation('jinjaStartLazyLoop', loop.source.span, [rendering(span), source, test])
      : step('startLoopFilter', span, [rendering(span), itemsOf(loop, source, context), test])
    const state = local('source', context)
    context.into.push(assign(state, start))
    return (index, at) =>
      step(isLazy ? 'jinjaLazyItems' : 'keptItems', at, [read(state, at), index])
  }

  #linkFilter(target: ast.Target, test: ast.Expression, context: LinkContext): Expression {
    const { span } = test
    const item = parameter('item')
    const { closure, position } = defineClosure('filter', span, [item], context)
    this.#inner(position, 'always', (inner) => {
      assignTarget(target, read(item, span), inner)
      inner.into.push(when(linkTest(test, inner), [{ kind: 'text', text: '1', span }]))
    })
    return closure()
  }

  /** An inner scope sees all the variables of this one, so it is linked once these are known. */
  #inner(
    position: Position,
    output: Output,
    link: (context: LinkContext, scope: JinjaScope) => void,
  ) {
    const scope = new JinjaScope(this.root, this, output)
    this.#hasInnerScope = true
    position.linker.later(() => scope.enter(position, (context) => link(context, scope)))
  }

  #chain(): JinjaScope[] {
    return this.outer ? [this, ...this.outer.#chain()] : [this]
  }

  #ownerOf(name: string): JinjaScope | undefined {
    return this.#chain().find(
      (each) => each.#variables.has(name) || (name === 'loop' && each.#loop),
    )
  }

  #valueOf(name: string, span: Span, context: LinkContext): Expression {
    const owner = this.#ownerOf(name) ?? this
    const variable = owner.#variables.get(name)
    if (variable) return read(variable, span)
    if (name === 'loop' && owner.#loop) return owner.#loop.linked.value(span)
    const { block } = this.root
    const wrap = wrapper(context.autoescape, span)
    if (name === 'self') return step('templateBlocks', span, [this.#context(span), wrap])
    if (name === 'super' && block) {
      const scope = [this.#context(span), block.name, this.#context(span)]
      return step('parentBlock', span, [...scope, read(block.level, span), wrap])
    }
    const value = read(this.#lookUp(name, span, context), span)
    const withGlobal = orGlobal(value, name, context)
    if (!withGlobal) context.linker.freeNames.add(name)
    return withGlobal ?? value
  }

  #lookUp(name: string, span: Span, context: LinkContext): Variable {
    const { routine } = context
    return cached(
      cached(lookups, routine, () => new Map()),
      name,
      () => {
        const variable = local(name, context)
        const { fields } = this.root
        const value: Expression =
          fields && !(name in Object.prototype)
            ? { kind: 'field', name, operands: [read(fields, span)], span }
            : safeStep('contextValue', span, [this.#context(span), name])
        context.linker.atStart(routine.body, assign(variable, value), 'first')
        return variable
      },
    )
  }

  /** A new variable starts with the value that its name had, if anything can see that. */
  #declare(name: string, span: Span, context: LinkContext): Variable {
    const variable = local(name, context)
    const isAlwaysSet = this.#isAlwaysRun(context)
    if (isAlwaysSet && !this.#hasInnerScope) return variable
    // A name that is set before it is read hides the data from the start of its scope.
    const isNew =
      isAlwaysSet &&
      !this.#chain().some((each) => each.#namesRead.has(name)) &&
      !this.#ownerOf(name)
    const value = isNew ? literal(undefined, span) : this.#valueOf(name, span, context)
    context.linker.atStart(this.#start.into, assign(variable, value), 'second')
    return variable
  }

  /** Whether the point is outside every `if` of this scope. */
  #isAlwaysRun({ into }: LinkContext): boolean {
    return into === this.#start.into
  }

  /** The names and the values of the local variables. Those of the top level are in the context. */
  #locals(span: Span, context: LinkContext): Expression[] {
    const scopes = this.#chain().filter((scope) => scope.outer || scope.root.block)
    const names = new Set(scopes.flatMap((scope) => [...scope.#variables.keys()]))
    if (scopes.some((scope) => scope.#loop?.isVisible)) names.add('loop')
    const values = Array.from(names, (name) => this.#valueOf(name, span, context))
    return names.size > 0 ? [constant([...names], span), list(values, span)] : []
  }

  #context(span: Span): Expression {
    return read(this.root.context, span)
  }
}
