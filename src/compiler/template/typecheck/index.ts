import type { Report } from '../../diagnostics/report.js'
import { baseName } from '../../shared/paths.js'
import type { DataSchema } from '../data-schema.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { Checker, type Observer } from './checker.js'
import { evaluate } from './expressions.js'
import { flowOf } from './flow-type.js'
import { State } from './state.js'
import { checkBody } from './statements.js'
import { SchemaTranslator } from './types/from-schema.js'
import { Types } from './types/type.js'
import { needsTypeCheckWithoutSchema } from './without-schema.js'

/**
 * Follows the types of the data and the literals through a template, and reports likely mistakes.
 *
 *   {{ user.emial }}   →   'user.emial' is not in user.schema.json; did you mean 'user.email'?
 */
export function checkTypes(
  { routines, unusedMacros }: TemplateProgram,
  schema: DataSchema | undefined,
  report: Report,
  observe?: Observer,
): void {
  if (!schema && !needsTypeCheckWithoutSchema(routines)) return
  const { checker, start } = startChecking(schema, observe)
  const { types } = checker
  for (const routine of [routines[0] as Routine, ...unusedMacros]) {
    checker.call(
      routine,
      routine.parameters.map(() => flowOf(routine.kind === 'macro' ? types.unknown : types.absent)),
      start,
    )
  }
  for (const visit of checker.visits) {
    checker.current = visit
    checkBody(checker, visit.routine.body, visit.state)
  }
  checker.diagnostics.send(report)
}

/** Returns a checker, and the state in which only the data is known. */
export function startChecking(
  schema: DataSchema | undefined,
  observe?: Observer,
): { checker: Checker; start: State } {
  const types = new Types()
  const checker = new Checker(
    types,
    schema && (schema.filename ? baseName(schema.filename) : 'the schema'),
    { expression: evaluate, body: checkBody, observe },
  )
  const data = schema
    ? new SchemaTranslator(types, !schema.graph.regExp).accepted(schema.graph.root)
    : types.unknown
  return { checker, start: new State(types, flowOf(data)) }
}
