import type { Provider } from '../../../codegen/provider.js'
import type { Code, Details } from '../../../diagnostics/catalogue.js'
import { diagnose, fail } from '../../../diagnostics/diagnostic.js'
import type { Report } from '../../../diagnostics/report.js'
import type { Span } from '../../../diagnostics/source.js'
import { cached, entry } from '../../../shared/collections.js'
import { baseName } from '../../../shared/paths.js'
import type { Dialect } from '../../dialects/dialect.js'
import type { Expression, Routine, Statement, Variable } from '../../ir.js'
import type { Config } from '../../options.js'
import { dialectOfComment } from '../../parse/comments.js'
import type * as ast from '../../parse/jinja/ast.js'
import { parseTemplate } from '../../parse/jinja/parser.js'
import { newRoutine, parameter, step } from '../nodes.js'
import { type CountSize, sizeCounter } from '../size-limit.js'
import type { TemplateFile, TemplateResolver } from '../template-resolver.js'

export interface Template extends ast.Template {
  text: TemplateFile
}

/** The state of linking at one point in a template, apart from its scope. */
export interface Position {
  linker: Linker
  template: Template
  /** The function that new variables belong to. */
  routine: Routine
  /** Where linked statements go. */
  into: Statement[]
  autoescape: boolean
  /** Whether a render can skip this point. */
  isConditional: boolean
  /** Whether this point is in arguments that are linked twice. */
  isRepeated?: boolean
  depth: number
}

export interface LinkContext extends Position {
  scope: Scope
}

/** Everything that depends on a family's rules of scope. Statements and expressions ask it. */
export interface Scope {
  read(name: string, span: Span, context: LinkContext): Expression
  /** `loop.name`, if it can be had without building the loop object. */
  loopAttribute(name: string, span: Span): Expression | undefined
  assign(
    name: string,
    value: Expression,
    by: 'set' | 'macro' | 'import',
    context: LinkContext,
  ): void
  /** Adds a statement that writes, unless the template's output is dropped here. */
  write(statement: Statement, context: LinkContext): void
  /** Links into `into` a body whose assignments may end with it. */
  nest(into: Statement[], context: LinkContext, link: (inner: LinkContext) => void): void
  /** Links a body whose output becomes a value, even in a template that extends another. */
  capture(body: ast.Statement[], into: Statement[], context: LinkContext): void
  /** What an included or imported template runs in. */
  forInclude(withContext: boolean, span: Span, context: LinkContext, isImport?: true): Expression
  /** The `TemplateContext` of what `forInclude` made. */
  contextOf(scope: Expression): Expression
  linkLoop(loop: ast.StatementOf<'for'>, context: LinkContext): void
  linkLoopControl(statement: ast.StatementOf<'break' | 'continue'>, context: LinkContext): void
  /** Returns the macro as a value. */
  linkMacro(macro: ast.Macro, isCaller: boolean, context: LinkContext): Expression
  linkBlock(block: ast.Block, context: LinkContext): void
  linkExtends(statement: ast.StatementOf<'extends'>, context: LinkContext): void
}

/** The entry points of linking, through which its parts recurse. */
export interface Visitor {
  /** Links a whole template, which runs in the value of `scope`. */
  template(scope: Variable, position: Position): void
  body(statements: ast.Statement[], context: LinkContext): void
  expression(node: ast.Expression, context: LinkContext): Expression
}

/** Links each template once, from a list: chains of includes can be long, and can fan out. */
export class Linker {
  readonly routines: Routine[] = []
  /** The names that some template looks up in its context. */
  readonly freeNames = new Set<string>()
  /** The templates that computed names can mean, once one is met. */
  dispatcher: { routine: Routine; names: string[] } | undefined
  /** The variable for the data's properties, where no template adds to the context. */
  fields: Variable | undefined
  /** Whether a render could change its data. */
  mutates = false
  /** Whether a template that is parsed so far names a method that changes a list or a dict. */
  needsLiveViews = false
  /** The names that are given a generator somewhere. */
  readonly generatorNames = new Set<string>()
  /** The names that templates call, with `''` for any other callee, and the names of macros. */
  readonly calledNames = new Set<string>()
  readonly macroNames = new Set(['caller', 'loop', 'super'])
  /** The names that are given a namespace somewhere, and so are unlikely to be plain objects. */
  readonly namespaceNames = new Set<string>()
  readonly #whenLinked: Record<'first' | 'second', (() => void)[]> = { first: [], second: [] }
  readonly #templates = new Map<TemplateFile, Template>()
  readonly #routines = new Map<Template, Routine>()
  readonly #pending: (() => void)[] = []
  readonly #prologues = new Map<Statement[], Record<'first' | 'second', Statement[]>>()
  readonly count: CountSize

  constructor(
    readonly resolver: TemplateResolver,
    readonly functions: Provider,
    readonly config: Config,
    readonly dialect: Dialect,
    readonly report: Report,
    readonly visit: Visitor,
  ) {
    this.count = sizeCounter(config.limits)
  }

  get isJinja(): boolean {
    return this.dialect.family === 'jinja'
  }

  /** Whether Jinja's StrictUndefined applies. */
  get isStrict(): boolean {
    return this.isJinja && this.config.missing === 'error'
  }

  parse(text: TemplateFile): Template {
    return cached(this.#templates, text, () => {
      const { source } = text
      const own = dialectOfComment(source.text) ?? this.config.dialect
      if (own !== this.config.dialect) {
        const feature = `a template in ${own} that is used from ${this.config.dialect}`
        fail('unsupported-feature', source.span(0), [feature])
      }
      const tree = parseTemplate(source, this.config, this.dialect, this.report)
      const isMutating = (name: string) => entry(this.dialect.methods, name)?.mutates
      this.needsLiveViews ||= this.isJinja && [...tree.attributes].some(isMutating)
      return { ...tree, text }
    })
  }

  /** The routine of a template. Its one parameter is the scope that it runs in. */
  routineOf(template: Template): Routine {
    return cached(this.#routines, template, () => {
      const { source } = template
      const scope = parameter(this.isJinja ? 'context' : 'frames')
      const name = baseName(source.name).replace(/\..*/s, '')
      const routine = newRoutine('template', name, source.span(0), [scope])
      this.routines.push(routine)
      this.later(() => this.visit.template(scope, this.start(template, routine)))
      return routine
    })
  }

  start(template: Template, routine: Routine): Position {
    const { autoescape } = this.config
    const start = { into: routine.body, autoescape, isConditional: false, depth: 0 }
    return { linker: this, template, routine, ...start }
  }

  later(link: () => void): void {
    this.#pending.push(link)
  }

  /** Runs `complete` once every template is linked. By the second turn, `mutates` is known. */
  last(complete: () => void, turn: 'first' | 'second' = 'first'): void {
    this.#whenLinked[turn].push(complete)
  }

  /** Whether a call may reach a value other than a macro or a built-in function. */
  get callsValues(): boolean {
    const isKnown = (name: string) =>
      this.macroNames.has(name) || Object.hasOwn(this.dialect.globals, name)
    return this.resolver.isLate || !!this.dispatcher || ![...this.calledNames].every(isKnown)
  }

  /** Puts a statement at the start of a body, before or after the others that go there. */
  atStart(body: Statement[], statement: Statement, turn: 'first' | 'second'): void {
    cached(this.#prologues, body, () => ({ first: [], second: [] }))[turn].push(statement)
  }

  finish(): void {
    for (const link of this.#pending) link()
    for (const complete of Object.values(this.#whenLinked).flat()) complete()
    for (const [body, { first, second }] of this.#prologues)
      for (const statement of [...first, ...second, ...body.splice(0)]) body.push(statement)
  }
}

export const deeper = (context: LinkContext, changes?: Partial<LinkContext>): LinkContext => ({
  ...context,
  depth: context.depth + 1,
  ...changes,
})

/**
 * Reports an error that Jinja and Nunjucks find only when they reach it. Where a render can skip
 * it, the template still works there, so it is a warning now and an error if it is reached.
 */
export function failWhenReached<C extends Code>(
  { linker, isConditional }: Position,
  code: C,
  span: Span,
  details: Details<C>,
  hint?: string,
): Expression {
  if (!isConditional) fail(code, span, details, hint)
  linker.report.warn(code, span, details, hint)
  return step('raiseAt', span, [code, diagnose(code, span, details).reason])
}

/** Reports a feature that is never exact. Where a render can skip it, only the render fails. */
export function refuseWhenReached(
  { linker, isConditional }: Position,
  span: Span,
  feature: string,
  hint?: string,
): void {
  if (!isConditional) fail('unsupported-feature', span, [feature], hint)
  linker.report.warn('unsupported-feature', span, [feature], hint)
}
