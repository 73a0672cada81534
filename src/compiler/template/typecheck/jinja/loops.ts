import type * as ast from '../../parse/jinja/ast.js'
import { derived, type FlowType, flowOf, joinFlows } from '../flow-type.js'
import { expectKinds, kindsOf } from '../operands.js'
import type { State } from '../state.js'
import { recordOf } from '../types/constructed.js'
import { MIXED, type Type } from '../types/type.js'
import * as kinds from '../types/value-set.js'
import { opaqueValue, type Value } from '../value.js'
import { assign, assignedIn } from './assignments.js'
import { branchOn } from './conditions.js'
import type { Context, Definition } from './context.js'
import { pairsOf } from './library.js'
import { itemOf } from './lookups.js'

const { ARRAY, BOOLEAN, INTEGER, OBJECT, STRING } = kinds

type Loop = ast.StatementOf<'for'>

/** Returns the state after the loop. */
export function checkLoop(context: Context, loop: Loop, start: State): State {
  const { session, checker, isJinja } = context
  const source = context.evaluate(loop.source, start)
  if (isJinja && source.flow.declared.isDeclared)
    expectKinds(checker, start, 'a loop', ARRAY | OBJECT | STRING, source, loop.source.span)
  // In Jinja each iteration starts afresh. In Nunjucks, `set` lasts, and reaches outer variables.
  const carried = isJinja ? [] : assignedIn(loop.body, true)
  const forget = (names: string[]) =>
    names.reduce(
      (state, name) => session.bind(state, name, { flow: flowOf(start.types.unknown) }),
      start,
    )
  const inner = context.inScope(start)
  const entry = carried.length > 0 ? forget(carried) : source.when(kinds.valueSet(kinds.PRESENT))
  checkIterations(inner, loop, source, entry)
  inner.checkBody(loop.otherwise, start)
  return forget(carried.filter((name) => session.get(start, name)))
}

function checkIterations(context: Context, loop: Loop, source: Value, entry: State): void {
  const { session } = context
  const item = itemOfLoop(context, loop, source, entry)
  const assigned = assign(context, entry, loop.target, { flow: item })
  const [passed] = loop.filter ? branchOn(context, loop.filter, assigned) : [assigned]
  const recursion: Definition = {
    kind: 'function',
    call({ positional: [given] }) {
      if (given && session.isNewVisit(loop, session.bind(entry, 'loop', given)))
        session.queue.push(() =>
          checkIterations(context, loop, opaqueValue(entry, given.flow), entry),
        )
    },
  }
  const flow = derived([item], (type) => loopObject(context, type))
  const definition = loop.isRecursive ? recursion : undefined
  context.checkBody(loop.body, session.bind(passed, 'loop', { flow, definition }))
}

/** Over an object, Jinja gives the keys. Nunjucks gives pairs, if the loop has two names. */
function itemOfLoop({ isJinja }: Context, { target }: Loop, source: Value, state: State): FlowType {
  const { types } = state
  const item = itemOf(state, source)
  if (!(kindsOf(source) & OBJECT) || (!isJinja && target.kind !== 'tuple')) return item
  const member = isJinja ? flowOf(types.of(STRING)) : itemOf(state, pairsOf(state, source))
  return kindsOf(source) & (ARRAY | STRING) ? joinFlows(types, item, member) : member
}

function loopObject({ isJinja, checker: { types } }: Context, item: Type): Type {
  const each = (names: string, type: Type) => names.split(' ').map((name) => [name, type] as const)
  const fields = [
    ...each('index index0 revindex revindex0 length', types.of(INTEGER)),
    ...each('first last', types.of(BOOLEAN)),
  ]
  if (isJinja) {
    fields.push(
      ...each('depth depth0', types.of(INTEGER)),
      ...each('previtem nextitem', types.orAbsent(item)),
      ...each('cycle changed', types.present),
    )
  }
  // Templates guard `previtem` with `not loop.first`, so the type is too loose to warn about that.
  const traits = types.of(OBJECT, { isDeclared: true, precision: MIXED })
  return types.all([recordOf(types, new Map(fields)), traits])
}
