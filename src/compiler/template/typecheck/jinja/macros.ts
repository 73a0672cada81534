import type * as ast from '../../parse/jinja/ast.js'
import { flowOf } from '../flow-type.js'
import type { State } from '../state.js'
import type { ArgumentValues, Context, Stored } from './context.js'

const UNKNOWN_ARGUMENTS: ArgumentValues = { positional: [], keywords: new Map(), hasOthers: true }

export function evaluateArguments(
  context: Context,
  state: State,
  { positional, keywords, spread, keywordSpread }: ast.Arguments,
): ArgumentValues {
  const evaluate = (node: ast.Expression) => context.evaluate(node, state, 'undefined')
  const spreads = [spread, keywordSpread].filter((node) => node !== undefined).map(evaluate)
  return {
    positional: positional.map(evaluate),
    keywords: new Map(keywords.map(([name, node]) => [name, evaluate(node)])),
    hasOthers: spreads.length > 0,
  }
}

/**
 * Returns the value of a macro, or of the body of a `call` tag. The body is checked once for each
 * caller, with that caller's arguments. If nothing calls it, it is checked with unknown ones.
 */
export function defineMacro(context: Context, macro: ast.Macro, defined: State): Stored {
  const { session, checker, place } = context
  const call = (args: ArgumentValues, caller: State) => {
    if (checker.speculationDepth > 0) return
    // The top level goes on after the call, and the body sees the variables that it sets later.
    session.queue.push(() => {
      const outer = scopeAround(context, macro, defined, caller)
      const inner = context.inScope(outer)
      const start = bindParameters(inner, macro, args, outer)
      if (session.isNewVisit(macro, start)) inner.checkBody(macro.body, start)
    })
  }
  if (!session.unreached.has(macro) && place.module.seesData)
    session.unreached.set(macro, () => call(UNKNOWN_ARGUMENTS, defined))
  return { flow: checker.anyValue, definition: { kind: 'function', call } }
}

function scopeAround(context: Context, macro: ast.Macro, defined: State, caller: State): State {
  const { session, checker, place } = context
  const { module, template, topLevel } = place
  const isShared = !topLevel && macro.name !== 'caller'
  // What the caller's tests have shown about the data holds in the macro too.
  const knowsData = isShared && module.seesData && caller.data.declared === defined.data.declared
  let state = (knowsData ? defined.withData(caller.data) : defined).unreachableIf(
    caller.isUnreachable,
  )
  for (const [name, stored] of module.variables)
    if (isShared || !session.get(state, name)) state = session.bind(state, name, stored)
  if (isShared || macro.name === 'caller') return state
  for (const name of template.assigned)
    if (!session.get(state, name))
      state = session.bind(state, name, { flow: flowOf(checker.types.unknown) })
  return state
}

function bindParameters(
  context: Context,
  { parameters, implicit }: ast.Macro,
  { positional, keywords, hasOthers }: ArgumentValues,
  outer: State,
): State {
  const { session } = context
  const [unknown, absent] = [outer.types.unknown, outer.types.absent].map((type) => ({
    flow: flowOf(type),
  })) as [Stored, Stored]
  let state = outer
  for (const name of implicit) {
    const given = name === 'caller' ? keywords.get(name) : undefined
    state = session.bind(state, name, given ?? unknown)
  }
  for (const [i, { name, fallback }] of parameters.entries()) {
    const given = positional[i] ?? keywords.get(name) ?? (hasOthers ? unknown : undefined)
    const byDefault = fallback && context.evaluate(fallback, state, 'undefined')
    state = session.bind(state, name, given ?? byDefault ?? absent)
  }
  return state
}
