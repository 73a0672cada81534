import { cached, entry } from '../../../shared/collections.js'
import type { Dialect, LibraryFunction } from '../../dialects/dialect.js'
import type { Variable } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import type { Checker } from '../checker.js'
import { type FlowType, signatureOf } from '../flow-type.js'
import type { Origin, State } from '../state.js'
import type { Absence, Value } from '../value.js'

/** A macro, an include or a recursive loop is checked with at most this many different states. */
const MAX_VISITS = 64

/** What the checker needs from the rest of the compiler. */
export interface Project extends ast.Trees {
  dialect: Dialect
  /** Whether using an undefined value stops the render. */
  isStrict: boolean
  /** Whether the user gave a function of this name. */
  hasFunction(name: string): boolean
  globals: Readonly<Record<string, unknown>> | undefined
  /** Sees each expression, with the state before it. An editor uses this to find types. */
  observe?(context: Context, expression: ast.Expression, state: State): void
}

/** What a type cannot describe: something to call, an imported template, or an alias. */
export type Definition =
  | { kind: 'function'; call(args: ArgumentValues, caller: State): void }
  | { kind: 'module'; module: Module }
  /** The expression that `set` assigned, and the state before that. */
  | { kind: 'alias'; expression: ast.Expression; state: State }

/** A value as a variable holds it. */
export interface Stored {
  flow: FlowType
  definition?: Definition
}

export type JinjaValue = Value & Stored

export interface ArgumentValues {
  positional: Stored[]
  keywords: Map<string, Stored>
  /** Whether `*list` or `**dict` may supply more. */
  hasOthers: boolean
}

/** One run of a template, together with those that it extends. */
export interface Module {
  /** Everything that each top-level variable is ever set to. Macros and importers read these. */
  variables: Map<string, Stored>
  /** The templates that have run so far, the child first. */
  chain: ast.Template[]
  /** Whether it sees the data, which an import does only `with context`. */
  seesData: boolean
}

/** Where in which template the checker is. */
export interface Place {
  template: ast.Template
  module: Module
  /** The values of the `extends` tags that have run in this template. */
  parents: ast.Expression[]
  /** The state of the top level, if the place is inside a scope. A block starts from there. */
  topLevel?: State
  /** Whether there may be variables that the checker does not know of. */
  hasUnknownVariables?: boolean
}

/** The entry points for expressions and statements, which call each other. */
export interface Visitor {
  expression(context: Context, node: ast.Expression, state: State, absence: Absence): JinjaValue
  body(context: Context, body: ast.Statement[], start: State): State | undefined
}

/** What all places in one check share. */
export class Session {
  /** The bodies that are still to be checked. They change nothing that their callers see. */
  readonly queue: (() => void)[] = []
  /** The macros and blocks that nothing has reached yet, each with a way to check it anyway. */
  readonly unreached = new Map<object, (() => void) | undefined>()
  /** The variables whose list or dictionary the template adds to, so that its type is unknown. */
  readonly mutated = new Set<string>()
  /** The blocks and the imported templates that are being checked, to stop at a cycle. */
  readonly active = new Set<object>()
  /** The latest import of each template, without and with the context. */
  readonly imports = {
    without: new Map<ast.Template, Module>(),
    with: new Map<ast.Template, Module>(),
  }
  readonly #variables = new Map<string, Variable>()
  readonly #definitions = new Map<Origin | undefined, Definition>()
  readonly #ids = new Map<Definition | undefined, number>()
  readonly #signatures = new Map<object, Set<string>>()

  constructor(
    readonly checker: Checker,
    readonly project: Project,
    readonly visitor: Visitor,
  ) {}

  /** A name has one variable. A scope ends by going back to the state before it. */
  variable(name: string): Variable {
    return cached(this.#variables, name, () => ({ name, isAssigned: true }))
  }

  /** Returns undefined if the name is not bound, and so means the data. */
  get(state: State, name: string): Stored | undefined {
    const { flow, origin } = state.get(this.variable(name))
    return origin && { flow, definition: this.#definitions.get(origin) }
  }

  bind(state: State, name: string, { flow, definition }: Stored): State {
    const origin = {}
    if (definition) this.#definitions.set(origin, definition)
    this.checker.variableNames.add(name)
    return state.with(this.variable(name), flow, origin)
  }

  variablesIn(state: State): [string, Stored][] {
    return [...state.slots.keys()].flatMap(({ name }) => {
      const stored = this.get(state, name)
      return stored ? [[name, stored]] : []
    })
  }

  /** Whether checking `node` from this state could find something new. It counts as a visit. */
  isNewVisit(node: object, state: State): boolean {
    if (this.checker.speculationDepth > 0) return false
    this.unreached.set(node, undefined)
    const seen = cached(this.#signatures, node, () => new Set<string>())
    if (seen.size >= MAX_VISITS) return false
    const variables = this.variablesIn(state).map(([name, { flow, definition }]) => {
      const key = definition?.kind === 'alias' ? undefined : definition
      const id = cached(this.#ids, key, () => this.#ids.size)
      return `${name} ${id} ${signatureOf(flow)}`
    })
    const signature = [state.isUnreachable, signatureOf(state.data), ...variables].join(';')
    return seen.size < seen.add(signature).size
  }
}

/** The context that all parts of the checker recurse through. */
export class Context {
  readonly checker: Checker
  readonly project: Project
  readonly isJinja: boolean
  /** What happens when a value that is printed or computed with is missing. */
  readonly use: Absence

  constructor(
    readonly session: Session,
    readonly place: Place,
  ) {
    this.checker = session.checker
    this.project = session.project
    this.isJinja = this.project.dialect.family === 'jinja'
    this.use = this.project.isStrict && this.isJinja ? 'fails' : 'undefined'
  }

  at(changes: Partial<Place>): Context {
    return new Context(this.session, { ...this.place, ...changes })
  }

  /** The context inside a scope that starts at `state`. */
  inScope(state: State): Context {
    return this.place.topLevel ? this : this.at({ topLevel: state })
  }

  evaluate(expression: ast.Expression, state: State, absence = this.use): JinjaValue {
    return this.session.visitor.expression(this, expression, state, absence)
  }

  /** Returns the state at the body's end, or undefined if control never gets there. */
  checkBody(body: ast.Statement[], start: State): State | undefined {
    return this.session.visitor.body(this, body, start)
  }

  /** The dialect's function, unless the user's own replaces it. */
  builtin(table: 'filters' | 'tests' | 'globals', name: string): LibraryFunction | undefined {
    return this.project.hasFunction(name) ? undefined : entry(this.project.dialect[table], name)
  }
}
