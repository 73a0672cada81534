import { unique } from '../../shared/collections.js'
import { LOOP_FIELDS, type Loop, type Statement } from '../ir.js'
import { bodiesOf, statementsIn } from '../walk.js'
import type { Checker } from './checker.js'
import { evaluate } from './expressions.js'
import { anyElement, type FlowType, flowOf, joinFlows, signatureOf } from './flow-type.js'
import { expectKinds, kindsOf } from './operands.js'
import { type Jumps, join, type State } from './state.js'
import { recordOf } from './types/constructed.js'
import {
  ARRAY,
  BOOLEAN,
  FILLED_ARRAY,
  FILLED_OBJECT,
  INTEGER,
  OBJECT,
  STRING,
  valueSet,
} from './types/value-set.js'
import { unknownValue } from './value.js'

/** A variable whose type still grows after this many iterations becomes unknown. */
const MAX_ITERATIONS = 3
/**
 * Speculative iterations multiply with nesting. In loops nested more deeply than this, assigned
 * variables become unknown at once.
 */
const MAX_LEVELS = 3

const nestsDeeper = (body: Statement[], levels: number): boolean =>
  levels < 0 ||
  body.some((statement) =>
    bodiesOf(statement).some((inner) =>
      nestsDeeper(inner, statement.kind === 'for' ? levels - 1 : levels),
    ),
  )

export function checkLoop(
  checker: Checker,
  loop: Loop,
  before: State,
  outer?: Jumps,
): State | undefined {
  const { types } = checker
  const of = loop.key ? OBJECT : ARRAY
  const source = evaluate(checker, loop.source, before)
  const hint = !(kindsOf(source) & (ARRAY | OBJECT))
    ? undefined
    : `write 'for ${loop.key ? '' : 'key, '}${loop.item.name} in ${source.name ?? '…'}'`
  const fits = expectKinds(
    checker,
    before,
    loop.key ? 'a loop with a key' : 'a loop',
    of,
    source,
    loop.span,
    hint,
  )
  const element = fits ? anyElement(types, source.flow, of) : unknownValue(before).flow
  const isEmpty = element.type.values.possible === 0
  const item = isEmpty ? { ...unknownValue(before).flow, declared: element.declared } : element
  const entry = fits
    ? source.when(valueSet(of & (FILLED_ARRAY | FILLED_OBJECT))).unreachableIf(isEmpty)
    : before

  const iterate = (head: State) => {
    const jumps: Jumps = { break: [], continue: [] }
    const end = checker.checkBody(loop.body, enter(checker, loop, head, item), jumps)
    return { next: join([end, ...jumps.continue]), breaks: jumps.break }
  }
  const { next, breaks } = iterate(
    fixedPoint(checker, loop, entry, (head) => checker.speculatively(() => iterate(head).next)),
  )
  return join([checker.checkBody(loop.otherwise, before, outer), next, ...breaks])
}

function enter(
  { types, variableNames }: Checker,
  { key, item, object }: Loop,
  head: State,
  flow: FlowType,
): State {
  for (const name of ['loop', item.name, key?.name ?? item.name]) variableNames.add(name)
  let state = head.with(item, flow, {})
  if (key) state = state.with(key, flowOf(types.of(STRING)), {})
  if (!object) return state
  const properties = new Map(
    LOOP_FIELDS.map((field) => [
      field as string,
      types.of(field.startsWith('is_') ? BOOLEAN : INTEGER),
    ]),
  )
  if (object.parent) properties.set('parent', head.get(object.parent).flow.type)
  return state.with(object.variable, flowOf(recordOf(types, properties)), {})
}

/**
 * The state at the start of every iteration. Each variable that the body sets has either its type
 * from before the loop, or a type that some iteration left.
 */
function fixedPoint(
  checker: Checker,
  loop: Loop,
  entry: State,
  iterate: (head: State) => State | undefined,
): State {
  const { types } = checker
  const assigned = unique(
    statementsIn(loop.body).flatMap((each) => (each.kind === 'assign' ? each.variable : [])),
  )
  const unknown = flowOf(types.unknown)
  const forgetAll = () =>
    assigned.reduce((state, variable) => state.with(variable, unknown, {}), entry)
  if (assigned.length === 0 || nestsDeeper([loop], MAX_LEVELS)) return forgetAll()
  let head = assigned.reduce(
    (state, variable) => state.with(variable, entry.get(variable).flow, {}),
    entry,
  )
  for (let iterations = 1; iterations <= MAX_ITERATIONS + 2; iterations++) {
    const [start, end] = [head, iterate(head)]
    if (!end || end.isUnreachable !== start.isUnreachable) return head
    for (const variable of assigned) {
      const { flow } = start.get(variable)
      const grown = joinFlows(types, flow, end.get(variable).flow)
      if (signatureOf(grown) !== signatureOf(flow))
        head = head.with(variable, iterations > MAX_ITERATIONS ? unknown : grown, {})
    }
    if (head === start) return head
  }
  return forgetAll()
}
