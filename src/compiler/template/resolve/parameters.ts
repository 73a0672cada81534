import { groupBy } from '../../shared/collections.js'
import type { Routine, Variable } from '../ir.js'
import { expressionsOf, statementsIn } from '../walk.js'
import type { Linker } from './linker.js'
import type { Scope } from './scope.js'

/**
 * An included template sees a copy of its includer's variables. It takes as parameters only those
 * that it mentions and that can have a value, so that includes cost a plain call.
 */
export function passVariables(linker: Linker): void {
  const { scopes, includes } = linker
  const variablesOf = (routine: Routine) => (scopes.get(routine) as Scope).variables
  const statements = [...scopes.keys()].flatMap((routine) => statementsIn(routine.body))

  const valued = new Set<Variable>([...scopes.keys()].flatMap((routine) => routine.parameters))
  for (const statement of statements) {
    if (statement.kind === 'assign') valued.add(statement.variable)
    if (statement.kind === 'for') valued.add(statement.item).add(statement.key ?? statement.item)
  }

  // First, upwards: an includer mentions every name that its includes mention.
  const names = new Set(['loop', ...Array.from(valued, ({ name }) => name)])
  const late = linker.lateInclude && scopes.get(linker.lateInclude)
  for (const name of names) late?.resolve(name)
  const callers = groupBy(includes, ({ call }) => call.routine)
  const mentions = [...scopes].flatMap(([routine, { variables }]) =>
    [...variables.values()]
      .filter(({ name }) => names.has(name))
      .map((variable) => ({ routine, variable })),
  )
  const flows: { from: Variable; routine: Routine; variable: Variable }[] = []
  for (const { routine, variable } of mentions) {
    for (const { scope, call } of callers.get(routine) ?? []) {
      linker.count(call.span, 0)
      const wasMentioned = scope.variables.has(variable.name)
      const from = scope.resolve(variable.name)
      const mentioned = scope.variables.get(variable.name)
      if (mentioned && !wasMentioned) mentions.push({ routine: scope.routine, variable: mentioned })
      flows.push({ from, routine, variable })
    }
  }

  // Then downwards: a name that can have a value in the includer becomes a parameter.
  for (const statement of statements)
    if (statement.kind === 'for' && statement.object) valued.add(statement.object.variable)
  const flowsFrom = groupBy(flows, ({ from }) => from)
  const parameters = new Set<Variable>()
  for (const from of valued) {
    for (const { routine, variable } of flowsFrom.get(from) ?? []) {
      if (!parameters.has(variable)) routine.parameters.push(variable)
      parameters.add(variable)
      valued.add(variable)
    }
  }

  const kept = (variable: Variable | undefined) =>
    variable && valued.has(variable) ? variable : undefined
  for (const { call, scope } of includes) {
    call.operands = call.routine.parameters.map(({ name }) => {
      const variable = kept(scope.resolve(name))
      return variable && { kind: 'variable', variable, span: call.span }
    })
  }
  for (const routine of scopes.keys()) {
    const own = new Set(routine.parameters)
    for (const variable of variablesOf(routine).values())
      if (kept(variable) && !own.has(variable)) routine.locals.push(variable)
  }
  for (const statement of statements) {
    if (statement.kind === 'for' && statement.object)
      statement.object.parent = kept(statement.object.parent)
    for (const expression of expressionsOf(statement)) {
      if (expression.kind !== 'lookup') continue
      expression.variable = kept(expression.variable)
      expression.isBound ||= parameters.has(expression.variable as Variable)
    }
  }
}
