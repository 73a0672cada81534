import type { Report } from '../../diagnostics/report.js'
import { baseName } from '../../shared/paths.js'
import type { DataSchema } from '../data-schema.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { Checker } from './checker.js'
import { knownAs } from './known.js'
import { State } from './state.js'
import { checkBody } from './statements.js'
import { Translator } from './types/from-schema.js'
import { Types } from './types/type.js'
import { isWorthCheckingAlone } from './worthwhile.js'

/** Follows the types of the data and of the literals through a template, and reports what cannot be meant. */
export function checkTypes(
  { routines, unusedMacros }: TemplateProgram,
  schema: DataSchema | undefined,
  report: Report,
): void {
  if (!schema && !isWorthCheckingAlone(routines)) return
  const types = new Types()
  const checker = new Checker(
    types,
    schema && (schema.filename ? baseName(schema.filename) : 'the schema'),
  )
  const data = schema
    ? new Translator(types, !schema.graph.regExp).accepted(schema.graph.root)
    : types.unknown
  const start = new State(types, knownAs(data))
  for (const routine of [routines[0] as Routine, ...unusedMacros]) {
    checker.call(
      routine,
      routine.parameters.map(() =>
        knownAs(routine.kind === 'macro' ? types.unknown : types.absent),
      ),
      start,
    )
  }
  for (const visit of checker.visits) {
    checker.current = visit
    checkBody(checker, visit.routine.body, visit.state)
  }
  checker.findings.send(report)
}
