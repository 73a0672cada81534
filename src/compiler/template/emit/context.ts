import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Helper, Program } from '../../codegen/program.js'
import type { Source, Span } from '../../diagnostics/source.js'
import { cached } from '../../shared/collections.js'
import { components, isCycle } from '../../shared/graph.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { locationText } from '../operate.js'
import type { Config } from '../options.js'
import { calleesOf, statementsIn } from '../walk.js'

/** Output is appended to a string, yielded in chunks, or written to the byte buffer. */
export type OutputMode = 'string' | 'chunks' | 'bytes'

/** In statements. Engines do not optimise functions that are anywhere near this long. */
const HUGE = 50_000

type RoutineEmitter = (
  context: EmitContext,
  routine: Routine,
  name: b.Identifier,
  names: Names,
  mode: OutputMode,
) => b.Statement

/** The state that all functions emitted for one template share. */
export class EmitContext {
  readonly config: Config
  /** Whether calls could exceed `limits.depth`, and so must be counted. */
  readonly countsDepth: boolean
  /** Whether the template is too large for its fast forms to be worth their memory. */
  readonly isHuge: boolean
  readonly #functions = new Map<OutputMode, Map<Routine, b.Identifier>>()

  constructor(
    readonly program: Program,
    readonly template: TemplateProgram,
    readonly nameOf: (source: Source) => string,
    private readonly emitRoutine: RoutineEmitter,
  ) {
    const { config, routines } = template
    this.config = config
    this.isHuge = routines.reduce((sum, { body }) => sum + statementsIn(body).length, 0) > HUGE
    // Without recursion, no chain of calls is longer than the list of routines.
    this.countsDepth =
      routines.length > config.limits.depth ||
      components(routines, calleesOf).some((each) => isCycle(each, calleesOf))
  }

  /** The function for a routine. Each mode of output has its own. */
  routine(routine: Routine, mode: OutputMode): b.Identifier {
    const hint = `${routine.kind === 'macro' ? '' : 'include '}${routine.name} ${mode === 'string' ? '' : mode}`
    return cached(
      cached(this.#functions, mode, () => new Map()),
      routine,
      () =>
        this.program.define(hint, (name, names) =>
          this.emitRoutine(this, routine, name, names, mode),
        ),
    )
  }

  location(span: Span): b.Expression {
    const { settings } = this.config
    const place = locationText(span, this.nameOf(span.source))
    if (Object.keys(settings).length === 0) return b.literal(place)
    const shared = this.program.hoist('settings', settings, () => b.json(settings))
    return this.program.hoist('location', `location ${place}`, () =>
      this.program.call('withSettings', b.literal(place), shared),
    )
  }

  /** A call of a helper, which the source map ties to `span`. */
  call(helper: Helper, span: Span, ...values: b.Expression[]): b.Expression {
    return b.call(
      b.located(this.program.helper(helper), () => span),
      ...values,
    )
  }
}
