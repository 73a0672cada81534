import type { Provider } from '../../codegen/provider.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import type { Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import { baseName } from '../../shared/paths.js'
import type { ValueType } from '../builtins.js'
import type { Expression, Routine, Statement, StatementOf, Variable } from '../ir.js'
import type { Config } from '../options.js'
import type * as ast from '../parse/ast.js'
import { Parser } from '../parse/parser.js'
import { Scope } from './scope.js'
import { type CountSize, sizeCounter } from './size-limit.js'
import type { TemplateFile, TemplateResolver } from './template-resolver.js'

export interface Template extends ast.Template {
  text: TemplateFile
}

/** The state of linking at one point in a routine. */
export interface LinkContext {
  linker: Linker
  scope: Scope
  /** The template that the routine renders, and then the parents that it has extended so far. */
  inheritanceChain: Template[]
  /** The index in `inheritanceChain` of the template that is being linked. */
  level: number
  /** The blocks being rendered, the innermost last. */
  blocks: string[]
  /** The variables that are set on every path to here: in this branch, then in enclosing ones. */
  bound: [Set<Variable>, ...Set<Variable>[]]
  /** Whether a render can skip this point. */
  isConditional: boolean
  /** Whether a computed name chose one of the parents. */
  hasComputedParent?: boolean
  depth: number
  /** Where linked statements go. */
  into: Statement[]
}

/** What is asked of an expression: a type, or with `optional` any value or none. */
export type ExpectedType = ValueType | 'optional'

/** The entry points of linking. Statements, expressions and calls recurse through them. */
export interface Visitor {
  body(statements: ast.Statement[], context: LinkContext): void
  macro(macro: ast.Macro, context: LinkContext): void
  expression(node: ast.Expression, context: LinkContext, expected?: ExpectedType): Expression
}

/**
 * Links each template and macro once, from a list: chains of includes can be long, and can fan out.
 */
export class Linker {
  readonly scopes = new Map<Routine, Scope>()
  readonly includes: { call: StatementOf<'call'>; scope: Scope }[] = []
  readonly templates = new Map<TemplateFile, Template>()
  readonly linkedCalls = new Set<ast.Call>()
  /** Warnings that can be decided only when linking has ended. */
  readonly laterChecks: (() => void)[] = []
  /** The routine that renders a template which is loaded during the render, if any may be. */
  lateInclude: Routine | undefined
  readonly #routines = new Map<Template | Template[] | ast.Macro, Routine>()
  readonly #pending: (() => void)[] = []
  /** Blocks are inlined, so `super()` could make a routine grow exponentially. */
  readonly count: CountSize

  constructor(
    readonly resolver: TemplateResolver,
    readonly functions: Provider,
    readonly config: Config,
    readonly report: Report,
    readonly visit: Visitor,
  ) {
    this.count = sizeCounter(config.limits)
  }

  parse(text: TemplateFile): Template {
    return cached(this.templates, text, () => ({
      ...new Parser(text.source, this.config, this.report).parse(),
      text,
    }))
  }

  find(name: string, from: Template): Template | undefined {
    const text = this.resolver.find(name, from.text)
    return text && this.parse(text)
  }

  findOrFail(name: string, from: Template, span: Span): Template {
    const hint = () => this.resolver.hintFor(name, from.text)
    return this.find(name, from) ?? fail('template-not-found', span, [name], hint())
  }

  /** The template that an `include` or an `extends` names, unless it is missing and may be. */
  referredTo({ name, span }: { name: string; span: Span }, from: Template): Template | undefined {
    return this.config.ignoreMissingIncludes
      ? this.find(name, from)
      : this.findOrFail(name, from, span)
  }

  /** With `heirs`, the routine renders the template as their parent. */
  templateRoutine(template: Template, heirs: Template[] = []): Routine {
    const { source } = template
    const name = baseName(source.name).replace(/\..*/s, '')
    return this.#routine(
      heirs.length > 0 ? heirs : template,
      [...heirs, template],
      { kind: 'template', name, span: source.span(0) },
      (context) => this.visit.body(template.body, context),
    )
  }

  macroRoutine(macro: ast.Macro, home: Template): Routine {
    return this.#routine(
      macro,
      [home],
      { kind: 'macro', name: macro.name, span: macro.span },
      (context) => this.visit.macro(macro, context),
    )
  }

  finish(): void {
    for (const link of this.#pending) link()
    this.#pending.length = 0
  }

  #routine(
    key: Template | Template[] | ast.Macro,
    inheritanceChain: Template[],
    head: Pick<Routine, 'kind' | 'name' | 'span'>,
    link: (context: LinkContext) => void,
  ) {
    return cached(this.#routines, key, () => {
      const routine: Routine = { ...head, parameters: [], locals: [], body: [] }
      const scope = new Scope(routine)
      this.scopes.set(routine, scope)
      const level = inheritanceChain.length - 1
      const start = {
        level,
        hasComputedParent: level > 0,
        blocks: [],
        isConditional: false,
        depth: 0,
      }
      this.#pending.push(() =>
        link({
          linker: this,
          scope,
          inheritanceChain,
          bound: [new Set()],
          into: routine.body,
          ...start,
        }),
      )
      return routine
    })
  }
}

export const templateAt = ({ inheritanceChain, level }: LinkContext): Template =>
  inheritanceChain[level] as Template
