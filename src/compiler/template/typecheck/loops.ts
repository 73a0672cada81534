import { unique } from '../../shared/collections.js'
import { LOOP_FIELDS, type Loop, type Statement } from '../ir.js'
import { bodiesOf, statementsIn } from '../walk.js'
import type { Checker } from './checker.js'
import { evaluate } from './expressions.js'
import { anyElement, type Known, knownAs, merged, signatureOf } from './known.js'
import { demand, kindsOf } from './operands.js'
import { meeting, type State } from './state.js'
import { checkBody, type Jumps } from './statements.js'
import { recordOf } from './types/made.js'
import {
  ARRAY,
  BOOLEAN,
  FILLED_ARRAY,
  FILLED_OBJECT,
  INTEGER,
  OBJECT,
  rangeOf,
  STRING,
} from './types/range.js'
import { untold } from './value.js'

/** A variable whose type still grows after this many turns is taken as unknown. */
const MAX_TURNS = 3
/** Trial turns multiply, so what is set under more levels of loops than this is unknown at once. */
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
  const fits = demand(
    checker,
    before,
    loop.key ? 'a loop with a key' : 'a loop',
    of,
    source,
    loop.span,
    hint,
  )
  const element = fits ? anyElement(types, source.known, of) : untold(before).known
  const isEmpty = element.type.range.possible === 0
  const item = isEmpty ? { ...untold(before).known, declared: element.declared } : element
  const entry = fits
    ? source.when(rangeOf(of & (FILLED_ARRAY | FILLED_OBJECT))).deadIf(isEmpty)
    : before

  const turn = (head: State) => {
    const jumps: Jumps = { break: [], continue: [] }
    const end = checkBody(checker, loop.body, enter(checker, loop, head, item), jumps)
    return { next: meeting([end, ...jumps.continue]), breaks: jumps.break }
  }
  const { next, breaks } = turn(
    steadyState(checker, loop, entry, (head) => checker.tentatively(() => turn(head).next)),
  )
  return meeting([checkBody(checker, loop.otherwise, before, outer), next, ...breaks])
}

function enter(
  { types, variableNames }: Checker,
  { key, item, object }: Loop,
  head: State,
  known: Known,
): State {
  for (const name of ['loop', item.name, key?.name ?? item.name]) variableNames.add(name)
  let state = head.with(item, known, {})
  if (key) state = state.with(key, knownAs(types.of(STRING)), {})
  if (!object) return state
  const members = new Map(
    LOOP_FIELDS.map((field) => [
      field as string,
      types.of(field.startsWith('is_') ? BOOLEAN : INTEGER),
    ]),
  )
  if (object.parent) members.set('parent', head.get(object.parent).known.type)
  return state.with(object.variable, knownAs(recordOf(types, members)), {})
}

/** What holds at the start of every turn: each variable that the body sets is what it was, or what some turn left. */
function steadyState(
  checker: Checker,
  loop: Loop,
  entry: State,
  turn: (head: State) => State | undefined,
): State {
  const { types } = checker
  const assigned = unique(
    statementsIn(loop.body).flatMap((each) => (each.kind === 'assign' ? each.variable : [])),
  )
  const unknown = knownAs(types.unknown)
  const forgetAll = () =>
    assigned.reduce((state, variable) => state.with(variable, unknown, {}), entry)
  if (assigned.length === 0 || nestsDeeper([loop], MAX_LEVELS)) return forgetAll()
  let head = assigned.reduce(
    (state, variable) => state.with(variable, entry.get(variable).known, {}),
    entry,
  )
  for (let turns = 1; turns <= MAX_TURNS + 2; turns++) {
    const [start, end] = [head, turn(head)]
    if (!end || end.isDead !== start.isDead) return head
    for (const variable of assigned) {
      const { known } = start.get(variable)
      const grown = merged(types, known, end.get(variable).known)
      if (signatureOf(grown) !== signatureOf(known))
        head = head.with(variable, turns > MAX_TURNS ? unknown : grown, {})
    }
    if (head === start) return head
  }
  return forgetAll()
}
