import type { Provider } from '../../codegen/provider.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import type { Span } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { cached } from '../../shared/collections.js'
import { baseName } from '../../shared/paths.js'
import type { Routine, Statement, StatementOf, Variable } from '../ir.js'
import type { Library, Text } from '../library.js'
import type { Config } from '../options.js'
import { Parser } from '../parse/parse.js'
import type { Call, Macro, Tree } from '../parse/tree.js'
import { Scope } from './scope.js'
import { linkBody, linkMacro } from './statements.js'

export interface Template extends Tree {
  text: Text
}

/** Where linking stands. */
export interface Place {
  linker: Linker
  scope: Scope
  /** The template that the routine renders, and then the parents that it has extended so far. */
  lineage: Template[]
  /** The one of them whose text is being linked. */
  level: number
  /** The blocks being rendered, the innermost last. */
  blocks: string[]
  /** The variables that have a value on every way here: those of this branch, then those of the branches around it. */
  bound: [Set<Variable>, ...Set<Variable>[]]
  /** Whether a render may get past this place without running it. */
  isConditional: boolean
  depth: number
  /** Where linked statements go. */
  into: Statement[]
}

/** Links each template and macro once, from a list: chains of includes can be long, and can fan out. */
export class Linker {
  readonly scopes = new Map<Routine, Scope>()
  readonly includes: { call: StatementOf<'call'>; scope: Scope }[] = []
  readonly templates = new Map<Text, Template>()
  readonly linkedCalls = new Set<Call>()
  readonly #routines = new Map<Template | Macro, Routine>()
  readonly #pending: (() => void)[] = []
  #statements = 0

  constructor(
    readonly library: Library,
    readonly functions: Provider,
    readonly config: Config,
    readonly report: Report,
  ) {}

  parse(text: Text): Template {
    return cached(this.templates, text, () => ({
      ...new Parser(text.source, this.config, this.report).parse(),
      text,
    }))
  }

  find(name: string, from: Template): Template | undefined {
    const text = this.library.find(name, from.text)
    return text && this.parse(text)
  }

  need(name: string, from: Template, span: Span): Template {
    const { templates = {}, load } = this.library.options
    const hint = () =>
      didYouMean(name, Object.keys(templates)) ??
      this.library.explain(name, from.text) ??
      (from.text.isUnnamed && !load
        ? "give the option 'filename', 'templates' or 'load'"
        : undefined)
    return this.find(name, from) ?? fail('template-not-found', span, [name], hint())
  }

  templateRoutine(template: Template): Routine {
    const { source } = template
    const name = baseName(source.name).replace(/\..*/s, '')
    return this.#routine(
      template,
      template,
      { kind: 'template', name, span: source.span(0) },
      (place) => linkBody(template.body, place),
    )
  }

  macroRoutine(macro: Macro, home: Template): Routine {
    return this.#routine(
      macro,
      home,
      { kind: 'macro', name: macro.name, span: macro.span },
      (place) => linkMacro(macro, place),
    )
  }

  finish(): void {
    for (const link of this.#pending) link()
    this.#pending.length = 0
  }

  /** Blocks are inlined, so `super()` could make a routine grow exponentially. */
  count(span: Span, depth: number, weight = 1): void {
    const { statements, nesting } = this.config.limits
    this.#statements += weight
    if (this.#statements > statements)
      fail('limit-exceeded', span, ['the template is too large', statements, 'statements'])
    if (depth > nesting)
      fail('limit-exceeded', span, ['the template nests too deeply', nesting, 'nesting'])
  }

  #routine(
    key: Template | Macro,
    home: Template,
    head: Pick<Routine, 'kind' | 'name' | 'span'>,
    link: (place: Place) => void,
  ) {
    return cached(this.#routines, key, () => {
      const routine: Routine = { ...head, parameters: [], locals: [], body: [] }
      const scope = new Scope(routine)
      this.scopes.set(routine, scope)
      const start = { level: 0, blocks: [], isConditional: false, depth: 0 }
      this.#pending.push(() =>
        link({
          linker: this,
          scope,
          lineage: [home],
          bound: [new Set()],
          into: routine.body,
          ...start,
        }),
      )
      return routine
    })
  }
}

export const templateAt = ({ lineage, level }: Place): Template => lineage[level] as Template
