import { stepsOf } from '../../runtime/template/lookup.js'
import { groupBy, unique } from '../shared/collections.js'
import type { DataUse, Routine, Statement, TemplateProgram, Variable } from './ir.js'
import { requiredNames } from './required-names.js'
import { expressionsOf, statementsIn } from './walk.js'

export function dataUseOf({ routines }: TemplateProgram): DataUse {
  const statements = routines.flatMap(({ body }) => statementsIn(body))
  const mayLack = lackingIn(statements)
  const found: string[][] = []
  let hasOthers = false
  for (const expression of statements.flatMap(expressionsOf)) {
    if (expression.kind === 'lookup') {
      const { isBound, variable, path } = expression
      if (!isBound || (variable && mayLack(variable, path.slice(1)))) found.push(path)
    } else if (expression.kind === 'builtin' && expression.name === 'exists') {
      const [, tested] = expression.operands
      if (tested?.kind === 'literal' && typeof tested.value === 'string')
        found.push(stepsOf(tested.value))
      else hasOthers = true
    }
  }
  const paths = unique(found.map((path) => path.join('.'))).sort()
  const read = unique(found.map(([name]) => name as string)).sort()
  return { paths, read, required: requiredNames(routines[0] as Routine), hasOthers }
}

/** Returns a test of whether a path can fall through to the data although its variable is set. */
function lackingIn(statements: Statement[]): (variable: Variable, path: string[]) => boolean {
  const writes = groupBy(
    statements.filter((each) => each.kind === 'assign'),
    ({ variable }) => variable,
  )
  const notPassed = new Set(
    statements.flatMap((each) =>
      each.kind === 'call' ? each.routine.parameters.filter((_, i) => !each.operands[i]) : [],
    ),
  )
  const items = new Set(statements.flatMap((each) => (each.kind === 'for' ? each.item : [])))
  const parts = (a: string[], b: string[]) => a.some((step, i) => i < b.length && step !== b[i])
  return (variable, path) => {
    if (variable.name === 'loop' || items.has(variable)) return false
    return (
      writes.get(variable)?.every((write) => parts(write.path, path)) ?? notPassed.has(variable)
    )
  }
}
