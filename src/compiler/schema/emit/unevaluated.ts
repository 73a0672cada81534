import * as b from '../../codegen/builders.js'
import { unique } from '../../shared/collections.js'
import { OBJECT, STRING } from '../kinds.js'
import type { CheckOf, EvaluatedSet } from '../lower/check.js'
import { forItems } from './arrays.js'
import { isOneOf } from './assertions.js'
import type { EmitContext, Operand } from './context.js'
import { forProperties } from './objects.js'
import { matches } from './patterns.js'

/** Runs `body` for each unevaluated property or item. Each condition is tested at most once. */
export function forUnevaluated(
  { of, evaluated }: { of: number; evaluated: EvaluatedSet[] },
  operand: Operand,
  emitter: EmitContext,
  body: (key: b.Identifier, part: Operand) => b.Statement[],
): b.Statement[] {
  const declarations: b.Statement[] = []
  const iteration = (key: b.Identifier, part: Operand) => {
    const reached = evaluated.map(({ when, all, names, patterns, prefix, matching }) => {
      const isListed = b.or([
        all ? b.TRUE : b.FALSE,
        isOneOf(unique(names), key, STRING, emitter),
        ...patterns.map((pattern) => matches(pattern, key, emitter)),
        prefix > 0 ? b.binary(key, '<', b.literal(prefix)) : b.FALSE,
        ...matching.map((check) => emitter.expression(check, part)),
      ])
      const condition = emitter.expression(when, operand)
      if (condition === b.TRUE || condition === b.FALSE) return b.and([condition, isListed])
      const holds = operand.names.fresh('holds')
      declarations.push(b.declare('let', holds))
      return b.and([isListed, b.assignment(holds, condition, '??=')])
    })
    return b.when(b.not(b.or(reached)), body(key, part))
  }
  const loop = of === OBJECT ? forProperties(operand, iteration) : forItems(operand, 0, iteration)
  return [...declarations, loop]
}

export const emitUnevaluatedCheck = (
  check: CheckOf<'unevaluated'>,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] =>
  forUnevaluated(check, operand, emitter, (_, part) => emitter.child(check.check, part))
