import * as b from '../../codegen/builders.js'
import { ANY, isSubset, NONE, NUMBER } from '../kinds.js'
import type { CheckOf } from '../lower/check.js'
import { childOperand, type EmitContext, failUnless, type Operand } from './context.js'

/** Runs `body` for each item from the index `from` on. */
export function forItems(
  operand: Operand,
  from: number,
  body: (index: b.Identifier, item: Operand) => b.Statement[],
): b.Statement {
  const [index, item] = [operand.names.fresh('i'), operand.names.fresh('item')]
  return b.forRange(index, from, b.member(operand.value, 'length'), [
    b.declare('const', item, b.member(operand.value, index)),
    ...body(index, childOperand(operand, item)),
  ])
}

/** Takes four items in each turn, for a test that costs less than the turn of a loop does. */
const forItemsUnrolled: typeof forItems = (operand, from, body) =>
  forItems(operand, from, (index, first) => {
    const isAtEnd = b.binary(b.increment(index), '>=', b.member(operand.value, 'length'))
    const next = () => {
      const item = operand.names.fresh('item')
      return [
        ...b.when(isAtEnd, [b.breaks()]),
        b.declare('const', item, b.member(operand.value, index)),
        ...body(index, childOperand(operand, item)),
      ]
    }
    return [...body(index, first), ...next(), ...next(), ...next()]
  })

export function emitArrayCheck(
  { prefix, rest }: CheckOf<'array'>,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const length = b.member(operand.value, 'length')
  const statements = prefix.flatMap((check, i) => {
    if (check.alwaysAccepts === ANY) return []
    const item = operand.names.fresh('item')
    const declaration = b.declare('const', item, b.member(operand.value, b.literal(i)))
    return b.when(b.binary(length, '>', b.literal(i)), [
      declaration,
      ...emitter.child(check, childOperand(operand, item)),
    ])
  })
  if (rest.alwaysAccepts === ANY) return statements
  if (rest.mayAccept === NONE)
    return [...failUnless(b.binary(length, '<=', b.literal(prefix.length))), ...statements]
  const isOfNumbers = rest.kind === 'type' && isSubset(rest.accepts, NUMBER)
  const loop = emitter.lowering.favoursSpeed && isOfNumbers ? forItemsUnrolled : forItems
  return [...statements, loop(operand, prefix.length, (_, item) => emitter.child(rest, item))]
}

export function emitContainsCheck(
  { check, min, max }: CheckOf<'contains'>,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const count = operand.names.fresh('matches')
  const isBounded = max < Infinity
  const onMatch = isBounded
    ? failUnless(b.binary(b.increment(count), '<=', b.literal(max)))
    : b.when(b.binary(b.increment(count), '>=', b.literal(min)), [b.breaks()])
  return [
    b.declare('let', count, b.literal(0)),
    forItems(operand, 0, (_, item) => b.when(emitter.expression(check, item), onMatch)),
    ...failUnless(b.binary(count, '>=', b.literal(min))),
  ]
}
