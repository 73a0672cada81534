import type * as ast from '../../parse/jinja/ast.js'
import { join, type State } from '../state.js'
import { TRUE, valueSet } from '../types/value-set.js'
import { assign, assignedIn, assignName } from './assignments.js'
import { branchOn, checkComparison } from './conditions.js'
import type { Context } from './context.js'
import { flowInData } from './lookups.js'
import { checkLoop } from './loops.js'
import { defineMacro } from './macros.js'
import { checkBlock, checkImport, checkInclude } from './templates.js'

/** Checks a body. Returns the state at its end, or undefined if control never gets there. */
export function checkBody(
  context: Context,
  body: ast.Statement[],
  start: State,
): State | undefined {
  let state: State | undefined = start
  for (const statement of body) state &&= checkStatement(context, statement, state)
  return state
}

function checkStatement(context: Context, node: ast.Statement, state: State): State | undefined {
  switch (node.kind) {
    case 'text':
      return state
    case 'print':
    case 'write':
    case 'do':
      context.evaluate(node.value, state)
      return raises(context, node.value) ? undefined : state
    case 'if':
    case 'switch':
      return checkBranches(context, node, state)
    case 'for':
      return checkLoop(context, node, state)
    case 'break':
    case 'continue':
      return undefined
    case 'set': {
      const alias = { kind: 'alias', expression: node.value, state } as const
      const { flow, definition = alias } = context.evaluate(node.value, state, 'undefined')
      const value = { flow, definition }
      return node.targets.reduce((all, target) => assign(context, all, target, value), state)
    }
    case 'with': {
      const inner = context.inScope(state)
      const start = node.assignments.reduce(
        (all, [target, value]) =>
          assign(inner, all, target, context.evaluate(value, state, 'undefined')),
        state,
      )
      return inner.checkBody(node.body, start) && state
    }
    case 'autoescape':
      context.evaluate(node.value, state)
      return context.checkBody(node.body, state)
    case 'macro':
      return assignName(context, state, node.macro.name, defineMacro(context, node.macro, state))
    case 'block':
      checkBlock(context, node.block, state)
      return state
    case 'extends':
      context.evaluate(node.template, state)
      context.place.parents.push(node.template)
      return state
    case 'include':
      checkInclude(context, node, state)
      return state
    case 'import':
      return checkImport(context, node, state)
  }
}

const raises = (context: Context, node: ast.Expression) =>
  node.kind === 'call' &&
  node.callee.kind === 'name' &&
  node.callee.name === 'raise_exception' &&
  context.builtin('globals', node.callee.name) !== undefined

function checkBranches(
  context: Context,
  node: ast.StatementOf<'if' | 'switch'>,
  before: State,
): State | undefined {
  const { session } = context
  const ends: (State | undefined)[] = []
  // A name that only some branches set still means the data after the others.
  const assigned = assignedIn([node], false)
  const withAllNames = (state: State) =>
    assigned
      .filter((name) => !session.get(state, name))
      .reduce((all, name) => session.bind(all, name, { flow: flowInData(all, name) }), state)
  const visit = (body: ast.Statement[], start: State) => {
    const end = context.checkBody(body, start)
    ends.push(end && withAllNames(end))
  }
  let rest = before
  if (node.kind === 'if') {
    for (const { test, body } of node.branches) {
      const [yes, no] = branchOn(context, test, rest)
      visit(body, yes)
      rest = no
    }
  } else {
    for (const [start, body] of casesOf(context, node, before)) visit(body, start)
  }
  visit(node.otherwise, rest)
  // The tests narrow the code after the `if` only when some branch jumps away.
  return ends.includes(undefined) ? join(ends) : join(ends)?.untestedSince(before)
}

/** The body of each case, with the state in which it starts. An empty case falls through. */
function casesOf(context: Context, { subject, cases }: ast.StatementOf<'switch'>, state: State) {
  const operand = (node: ast.Expression) => ({ node, value: context.evaluate(node, state) })
  const left = operand(subject)
  let fallen: State | undefined
  return cases.map(({ value, body }) => {
    const test = checkComparison(context, state, '===', left, operand(value))
    const start = (test?.when(valueSet(TRUE)) ?? state).or(fallen)
    fallen = body.length === 0 ? start : undefined
    return [start, body] as const
  })
}
