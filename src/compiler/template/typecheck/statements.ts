import type { Statement, StatementOf } from '../ir.js'
import type { Checker } from './checker.js'
import { decide } from './conditions.js'
import { call, evaluate, held } from './expressions.js'
import { knownAs } from './known.js'
import { checkLoop } from './loops.js'
import { meeting, type State } from './state.js'
import { withMember } from './types/made.js'
import { STRING } from './types/range.js'

/** What is known at each `break` and `continue` of the loop being checked. */
export type Jumps = Record<'break' | 'continue', State[]>

/** Checks a body, and gives what is known at its end, unless no way leads there. */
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
      return state
    case 'print':
      if (checker.trials === 0) evaluate(checker, statement.value, state)
      return state
    case 'call':
      call(checker, state, statement)
      return state
    case 'if': {
      let rest = state
      const ends = statement.branches.map(({ test, body }) => {
        const [yes, no] = decide(checker, test, rest)
        rest = no
        return checkBody(checker, body, yes, jumps)
      })
      ends.push(checkBody(checker, statement.otherwise, rest, jumps))
      // The tests say something of what follows only if a branch does not lead there.
      return ends.includes(undefined) ? meeting(ends) : meeting(ends)?.untestedSince(state)
    }
    case 'for':
      return checkLoop(checker, statement, state, jumps)
    case 'assign':
      return assign(checker, statement, state)
    case 'capture':
      return (checkBody(checker, statement.body, state, jumps) ?? state).with(
        statement.variable,
        knownAs(checker.types.of(STRING)),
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
  const { known } = evaluate(checker, value, state)
  checker.variableNames.add(variable.name)
  if (path.length === 0) return state.with(variable, known, { expression: value, state })
  const target = state.get(variable).known
  const type = withMember(types, target.base, path, held(checker, known))
  return state.with(
    variable,
    knownAs(type, withMember(types, target.declared, path, known.declared)),
    {},
  )
}
