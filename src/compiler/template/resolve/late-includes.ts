import type { Span } from '../../diagnostics/source.js'
import type { Routine, Statement, Variable } from '../ir.js'
import type { LinkContext, Linker } from './linker.js'
import { dict, evaluate, newRoutine, read, rendering, step, write } from './nodes.js'
import { Scope } from './scope.js'

// An Inja template that is loaded during a render is compiled apart from its includer. It gets the
// includer's variables as properties of its data. A parent is loaded in the same way, and is
// compiled together with the blocks of the templates that extend it.

/**
 * No template can spell this name. Its variable carries the loaded template to the routine below.
 */
export const SELECTED = ' template'

/** Includes a routine that renders the value of `SELECTED`, and that sees every variable. */
export function includeLate({ linker, scope }: LinkContext, span: Span): Statement {
  if (!linker.lateInclude) {
    linker.lateInclude = newRoutine('template', 'loaded', span, [])
    linker.scopes.set(linker.lateInclude, new Scope(linker.lateInclude))
  }
  const call = { kind: 'call' as const, routine: linker.lateInclude, operands: [], span }
  linker.includes.push({ call, scope })
  return call
}

/** Gives that routine its body, once its parameters are known. */
export function finishLateInclude({ lateInclude: routine }: Linker): void {
  if (!routine) return
  const { parameters, span } = routine
  const closure = read(parameters.find(({ name }) => name === SELECTED) as Variable, span)
  const variables = parameters.filter(({ name }) => name !== SELECTED)
  const values = dict(
    variables.map((each) => [each.name, read(each, span)]),
    span,
  )
  routine.body = [
    write(step('outputWithVariables', span, [rendering(span), closure, values], 'string')),
  ]
}

/** The entry of a template that is loaded late. It hands over a closure that includes `main`. */
export function lateEntry(main: Routine): Routine {
  const { span } = main
  const variable = { name: 'template', isAssigned: true }
  const operands = main.parameters.map(() => undefined)
  const closure = newRoutine('macro', 'template', span, [])
  closure.body = [{ kind: 'call', routine: main, operands, span }]
  const handOver = step('handOver', span, [{ kind: 'data', span }, read(variable, span)])
  const body: Statement[] = [{ kind: 'define', variable, closure, span }, evaluate(handOver)]
  return { ...newRoutine('template', 'entry', span, []), locals: [variable], body }
}
