import type { Span } from '../../../diagnostics/source.js'
import { cached, once } from '../../../shared/collections.js'
import type { Expression, Statement, Variable } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  assign,
  choice,
  evaluate,
  local,
  not,
  read,
  rendering,
  step,
  store,
  when,
  wrapper,
  write,
} from '../nodes.js'
import { orGlobal } from './calls.js'
import { defineBlocks, defineMacro } from './closures.js'
import { deeper, type LinkContext, type Position, type Scope } from './linker.js'
import { itemsOf, LinkedLoop } from './loops.js'
import { assignTarget } from './targets.js'
import { Parents } from './templates.js'
import { linkValue } from './values.js'

/**
 * Links a template by Nunjucks' rules of scope, which are dynamic: blocks and includes see the
 * variables of whatever renders them. Only loop variables, positional parameters, macros and
 * imports are bound where they are written.
 */
export function linkNunjucksTemplate(frames: Variable, position: Position): void {
  const { linker, template, into } = position
  const span = template.source.span(0)
  const parents = new Parents()
  const scope = new NunjucksScope({ frames, parents }, 'template', undefined, into)
  defineBlocks(() => scope.contextOf(read(frames, span)), position, linkBlockBody)
  if (!template.tags.has('extends')) {
    linker.visit.body(template.body, { ...position, scope })
    return
  }
  // All that the template writes is dropped once it has a parent, even before `extends`.
  const [variable, body] = [local('text', position), []]
  into.push({ kind: 'capture', variable, body, span })
  linker.visit.body(template.body, { ...position, scope, into: body })
  const inherited = () => step('parentFrames', span, [read(frames, span)])
  into.push(...parents.render(inherited, [write(read(variable, span))], span))
}

function linkBlockBody(block: ast.Block, outer: Variable, level: Variable, position: Position) {
  const { linker, into } = position
  const { name, span } = block
  const frames = local('frames', position)
  linker.atStart(into, assign(frames, step('blockFrames', span, [read(outer, span)])), 'first')
  // Nunjucks renders the parent's block once, before the rest of a block that mentions `super`.
  const parentBlock = once(() => {
    const context = step('contextOfFrames', span, [read(frames, span)])
    const operands = [context, name, read(frames, span), read(level, span), wrapper(true, span)]
    const rendered = [{ kind: 'rendering', span } as const, step('parentBlock', span, operands)]
    const variable = local('super', position)
    linker.atStart(into, assign(variable, step('nunjucksSuper', span, rendered)), 'second')
    return variable
  })
  const scope = new NunjucksScope({ frames, parentBlock }, 'block', undefined, into)
  linker.visit.body(block.body, { ...position, scope })
}

/** What all the scopes of a template's top level, or of one block, have in common. */
interface Root {
  frames: Variable
  parents?: Parents
  /** The variable that holds a block's `super`. */
  parentBlock?: () => Variable
}

class NunjucksScope implements Scope {
  readonly #bound = new Map<string, Variable>()
  /** The names that cannot change while this function runs. They are looked up at its start. */
  readonly #lookups: Map<string, Variable>
  /** False while a macro's default values are linked, which come before those lookups. */
  #hasLookups = true
  #loop: LinkedLoop | undefined
  /** A loop has a frame only if its body sets a variable, or lets other code look one up. */
  #needs: 'nothing' | 'frame' | 'variables' = 'nothing'

  constructor(
    private readonly root: Root,
    private readonly kind: 'template' | 'block' | 'macro' | 'caller' | 'loop',
    private readonly outer: NunjucksScope | undefined,
    /** The statements at whose start the function looks names up. */
    private readonly start: Statement[],
  ) {
    this.#lookups = kind === 'loop' && outer ? outer.#lookups : new Map()
  }

  read(name: string, span: Span, context: LinkContext): Expression {
    const { linker, template } = context
    const bound = this.#boundTo(name)
    if (bound) return read(bound, span)
    const { parentBlock } = this.root
    if (name === 'caller' || name === 'loop') this.#need('variables')
    if (name === 'super' && parentBlock) return read(parentBlock(), span)
    const lookUp = () => step('frameValue', span, [this.#frames(span), name])
    const lookUpOnce = () => {
      const variable = local(name, context)
      linker.atStart(this.start, assign(variable, lookUp()), 'second')
      return variable
    }
    const mayChange = template.assigned.has(name) || name === 'loop' || !this.#hasLookups
    // A loop in a block or an include can set the variables around it.
    const isShared = template.tags.has('block') || template.tags.has('include')
    const value =
      mayChange || isShared ? lookUp() : read(cached(this.#lookups, name, lookUpOnce), span)
    const withGlobal = orGlobal(value, name, context)
    if (!withGlobal && !mayChange) linker.freeNames.add(name)
    return withGlobal ?? value
  }

  loopAttribute(name: string, span: Span): Expression | undefined {
    const isOwn = !name.endsWith('item') && !this.#boundTo('loop')
    return isOwn ? this.#loop?.attribute(name, span) : undefined
  }

  assign(
    name: string,
    given: Expression,
    by: 'set' | 'macro' | 'import',
    context: LinkContext,
  ): void {
    const { span } = given
    const isNested = this.kind === 'loop' || this.kind === 'caller'
    let value = given
    if (by === 'set' || isNested) {
      this.#need(by === 'set' && this.#boundTo(name) ? 'variables' : 'frame')
      value = step(by === 'set' ? 'setInFrame' : 'declareInFrame', span, [
        this.#frames(span),
        name,
        value,
      ])
    }
    if (by === 'set' ? this.kind === 'template' : !isNested) {
      const isExported = by !== 'import' && !name.startsWith('_')
      const operands = [this.contextOf(this.#frames(span)), name, value, isExported || undefined]
      value = step('setContextValue', span, operands)
    }
    if (by !== 'set') this.#bound.set(name, local(name, context))
    const variable = this.#boundTo(name)
    // A closure cannot change a variable of the function around it, so it gets its own.
    const isOwn = variable && this.#owns(name)
    if (variable && !isOwn) this.#bound.set(name, this.#copyOf(variable, span, context))
    context.into.push(variable ? assign(this.#boundTo(name) as Variable, value) : evaluate(value))
  }

  write(statement: Statement, { into }: LinkContext): void {
    into.push(statement)
  }

  nest(into: Statement[], context: LinkContext, link: (inner: LinkContext) => void): void {
    link(deeper(context, { into }))
  }

  capture(body: ast.Statement[], into: Statement[], context: LinkContext): void {
    context.linker.visit.body(body, deeper(context, { into }))
  }

  forInclude(withContext: boolean, span: Span, _: LinkContext, isImport?: true): Expression {
    if (!withContext) return step('startFrames', span, [])
    this.#need('variables')
    return step('includeFrames', span, [this.#frames(span), isImport])
  }

  contextOf(frames: Expression): Expression {
    return step('contextOfFrames', frames.span, [frames])
  }

  linkLoop(loop: ast.StatementOf<'for'>, context: LinkContext): void {
    const { target, span } = loop
    const scope = new NunjucksScope(this.root, 'loop', this, this.start)
    const statements: Statement[] = []
    const outside = { ...context, into: statements }
    const source = target.kind === 'name' ? undefined : local('source', context)
    const given = linkValue(loop.source, outside)
    const items = itemsOf(loop, source ? store(source, given) : given, outside)
    const linked = new LinkedLoop(loop, items, outside)
    const { item, body, otherwise } = linked.statement
    const inner = deeper(context, { scope, into: body, isConditional: true })
    if (target.kind === 'name') scope.#bound.set(target.name, item)
    else
      assignTarget(target, read(item, span), inner, (name, value) => {
        const variable = local(name, context)
        scope.#bound.set(name, variable)
        body.push(assign(variable, value))
      })
    const [unpacked, variables] = [body.length, [...scope.#bound]]
    scope.#loop = linked
    context.linker.visit.body(loop.body, inner)
    scope.#loop = this.#loop
    // With no item, the loop's variables are undefined.
    for (const [name] of variables) scope.#bound.set(name, local(name, context))
    context.linker.visit.body(loop.otherwise, { ...inner, into: otherwise })
    if (scope.#needs === 'variables') {
      const values = variables.map(([name, variable]) => this.#declare(name, read(variable, span)))
      // Nunjucks loses the names of variables that it unpacks from an array's items.
      const hasNames =
        source && step('nunjucksLoopsOverKeys', span, [read(source, span)], 'boolean')
      const declared = hasNames ? [when(hasNames, values)] : values
      body.splice(unpacked, 0, ...declared, this.#declare('loop', linked.value(span)))
    }
    if (scope.#needs === 'nothing') context.into.push(...statements)
    else this.#inFrame('loop', span, context, () => context.into.push(...statements))
  }

  linkLoopControl(
    { kind, span }: ast.StatementOf<'break' | 'continue'>,
    { into }: LinkContext,
  ): void {
    into.push({ kind, span })
  }

  /** Parameters with no default come first, wherever they are written. */
  linkMacro(macro: ast.Macro, isCaller: boolean, context: LinkContext): Expression {
    const { name, span } = macro
    const parameters = [false, true].flatMap((hasDefault) =>
      macro.parameters.filter(({ fallback }) => !!fallback === hasDefault),
    )
    const names = parameters.map((each) => each.name)
    const signature = {
      name,
      arguments: names,
      caller: true,
      catch_kwargs: true,
      catch_varargs: true,
    }
    const { position, value, argument, isGiven } = defineMacro(macro, signature, true, context)
    const [kind, body]: ['caller' | 'macro', Statement[]] = [isCaller ? 'caller' : 'macro', []]
    const scope = new NunjucksScope(this.root, kind, isCaller ? this : undefined, body)
    const inner = { ...position, scope }
    if (isCaller) this.#need('variables')
    scope.#hasLookups = false
    this.#inFrame(kind, span, inner, () => {
      inner.into.push(this.#declare('caller', argument(-1, 'caller')))
      for (const [i, { name: key, fallback }] of parameters.entries()) {
        const variable = fallback ? undefined : local(key, inner)
        if (variable) scope.#bound.set(key, variable)
        const given = fallback
          ? choice(isGiven(i, key), argument(i, key), linkValue(fallback, inner))
          : store(variable as Variable, argument(i, key))
        inner.into.push(this.#declare(key, given))
      }
      scope.#hasLookups = true
      inner.into.push(when({ kind: 'literal', value: true, span }, body))
      context.linker.visit.body(macro.body, { ...inner, into: body })
    })
    return value
  }

  linkBlock({ name, span }: ast.Block, { into }: LinkContext): void {
    this.#need('variables')
    const scope = [this.contextOf(this.#frames(span)), name, this.#frames(span)]
    const block = write(step('renderBlock', span, [rendering(span), ...scope], 'string'))
    const isExtended = this.root.parents?.isChosen(span)
    into.push(isExtended ? when(not(isExtended), [block]) : block)
  }

  linkExtends(statement: ast.StatementOf<'extends'>, context: LinkContext): void {
    this.root.parents?.link(statement, context)
  }

  #inFrame(kind: string, span: Span, position: Position, link: () => void): void {
    const previous = local('previous', position)
    position.into.push(assign(previous, step('enterFrame', span, [this.#frames(span), kind])))
    link()
    position.into.push(
      evaluate(step('leaveFrame', span, [this.#frames(span), read(previous, span)])),
    )
  }

  #declare(name: string, value: Expression): Statement {
    return evaluate(step('declareInFrame', value.span, [this.#frames(value.span), name, value]))
  }

  #copyOf(original: Variable, span: Span, context: LinkContext): Variable {
    const copy = local(original.name, context)
    context.linker.atStart(this.start, assign(copy, read(original, span)), 'second')
    return copy
  }

  #boundTo(name: string): Variable | undefined {
    return this.#bound.get(name) ?? (this.outer ? this.outer.#boundTo(name) : undefined)
  }

  /** Whether the name is bound in the present function. */
  #owns(name: string): boolean {
    return this.#bound.has(name) || (this.kind === 'loop' && !!this.outer && this.outer.#owns(name))
  }

  #need(what: 'frame' | 'variables'): void {
    if (this.#needs !== 'variables') this.#needs = what
    if (this.kind === 'loop' && this.outer && what === 'variables') this.outer.#need(what)
  }

  #frames(span: Span): Expression {
    return read(this.root.frames, span)
  }
}
