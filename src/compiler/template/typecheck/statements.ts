import type { Statement, StatementOf } from '../ir.js'
import type { Checker } from './checker.js'
import { call, evaluate, storedType } from './expressions.js'
import { flowOf } from './flow-type.js'
import { checkLoop } from './loops.js'
import { type Jumps, join, type State } from './state.js'
import { checkBranches } from './switches.js'
import { withProperty } from './types/constructed.js'
import { STRING } from './types/value-set.js'

/** Checks a body. Returns the state at its end, or undefined if control never gets there. */
export function checkBody(
  checker: Checker,
  body: Statement[],
  start: State,
  jumps?: Jumps,
): State | undefined {
  let state: State | undefined = start
  for (const statement of body) state &&= checkStatement(checker, statement, state, jumps)
  return state
}

function checkStatement(
  checker: Checker,
  statement: Statement,
  state: State,
  jumps?: Jumps,
): State | undefined {
  switch (statement.kind) {
    case 'text':
    case 'spend':
    case 'evaluate':
    case 'define':
      return state
    case 'print':
      if (checker.speculationDepth === 0) evaluate(checker, statement.value, state)
      return state
    case 'call':
      call(checker, state, statement)
      return state
    case 'if': {
      const ends: (State | undefined)[] = []
      const rest = checkBranches(checker, statement.branches, state, ({ body }, start) =>
        ends.push(checkBody(checker, body, start, jumps)),
      )
      ends.push(checkBody(checker, statement.otherwise, rest, jumps))
      // The tests narrow the code after the `if` only when some branch jumps away.
      return ends.includes(undefined) ? join(ends) : join(ends)?.untestedSince(state)
    }
    case 'for':
      return checkLoop(checker, statement, state, jumps)
    case 'assign':
      return assign(checker, statement, state)
    case 'capture':
      return (checkBody(checker, statement.body, state, jumps) ?? state).with(
        statement.variable,
        flowOf(checker.types.of(STRING)),
        {},
      )
    case 'break':
    case 'continue':
      jumps?.[statement.kind].push(state)
      return undefined
    case 'end':
    case 'fail':
      return undefined
  }
}

function assign(
  checker: Checker,
  { variable, path, value }: StatementOf<'assign'>,
  state: State,
): State {
  const { types } = checker
  const { flow } = evaluate(checker, value, state)
  checker.variableNames.add(variable.name)
  if (path.length === 0) return state.with(variable, flow, { expression: value, state })
  const target = state.get(variable).flow
  const type = withProperty(types, target.base, path, storedType(checker, flow))
  return state.with(
    variable,
    flowOf(type, withProperty(types, target.declared, path, flow.declared)),
    {},
  )
}
