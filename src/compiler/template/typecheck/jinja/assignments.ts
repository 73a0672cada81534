import type * as ast from '../../parse/jinja/ast.js'
import { flowOf, joinFlows } from '../flow-type.js'
import { followPath } from '../follow-path.js'
import type { State } from '../state.js'
import { PRESENT } from '../types/value-set.js'
import type { Context, Stored } from './context.js'
import { flowInData, isInData } from './lookups.js'

/** Sets a variable. At the top level, macros and importers see it too. */
export function assignName(context: Context, state: State, name: string, stored: Stored): State {
  const { session, place } = context
  if (!place.topLevel) {
    const { variables } = place.module
    const earlier =
      variables.get(name)?.flow ?? (isInData(state, name) ? flowInData(state, name) : stored.flow)
    const flow = joinFlows(state.types, earlier, stored.flow)
    const { definition } = stored
    variables.set(name, definition?.kind === 'alias' ? { flow } : { flow, definition })
  }
  return session.bind(state, name, stored)
}

export function assign(context: Context, state: State, target: ast.Target, stored: Stored): State {
  const { types } = state
  switch (target.kind) {
    case 'name':
      return assignName(context, state, target.name, stored)
    case 'tuple':
      return target.items.reduce((current, item, i) => {
        const { flow } = followPath(types, stored.flow, [`${i}`])
        const isKnown = flow.type.values.possible & PRESENT
        return assign(context, current, item, { flow: isKnown ? flow : flowOf(types.unknown) })
      }, state)
    case 'attribute':
      // Only a namespace can be assigned to, and its type is unknown from the start.
      return state
  }
}

const namesIn = (target: ast.Target): string[] =>
  target.kind === 'tuple'
    ? target.items.flatMap(namesIn)
    : target.kind === 'name'
      ? [target.name]
      : []

/** The names that `set` assigns in a body and its branches, and with `inLoops` in its loops. */
export function assignedIn(body: ast.Statement[], inLoops: boolean): string[] {
  const within = (...bodies: ast.Statement[][]) => assignedIn(bodies.flat(), inLoops)
  return body.flatMap((statement) => {
    if (statement.kind === 'set') return statement.targets.flatMap(namesIn)
    if (statement.kind === 'for') return inLoops ? within(statement.body, statement.otherwise) : []
    if (statement.kind !== 'if' && statement.kind !== 'switch') return []
    const branches = statement.kind === 'if' ? statement.branches : statement.cases
    return within(...branches.map((branch) => branch.body), statement.otherwise)
  })
}
