import * as b from '../../codegen/builders.js'
import { unique } from '../../shared/collections.js'
import { OBJECT, STRING } from '../kinds.js'
import type { CheckOf, Cover } from '../lower/check.js'
import { forItems } from './arrays.js'
import { isOneOf } from './assertions.js'
import { demandOfPart, test } from './checks.js'
import type { Emitter, Subject } from './emitter.js'
import { forMembers } from './objects.js'
import { matches } from './patterns.js'

/** Runs `body` for each member or item that no cover reaches. A cover's condition is tested at most once. */
export function forUnevaluated(
  { of, covers }: { of: number; covers: Cover[] },
  subject: Subject,
  emitter: Emitter,
  body: (key: b.Identifier, part: Subject) => b.Statement[],
): b.Statement[] {
  const declarations: b.Statement[] = []
  const turn = (key: b.Identifier, part: Subject) => {
    const reached = covers.map(({ when, all, names, patterns, prefix, matching }) => {
      const isListed = b.or([
        all ? b.TRUE : b.FALSE,
        isOneOf(unique(names), key, STRING, emitter),
        ...patterns.map((pattern) => matches(pattern, key, emitter)),
        prefix > 0 ? b.binary(key, '<', b.literal(prefix)) : b.FALSE,
        ...matching.map((check) => test(check, part, emitter)),
      ])
      const condition = test(when, subject, emitter)
      if (condition === b.TRUE || condition === b.FALSE) return b.and([condition, isListed])
      const holds = subject.names.fresh('holds')
      declarations.push(b.declare('let', holds))
      return b.and([isListed, b.assignment(holds, condition, '??=')])
    })
    return b.when(b.not(b.or(reached)), body(key, part))
  }
  const loop = of === OBJECT ? forMembers(subject, turn) : forItems(subject, 0, turn)
  return [...declarations, loop]
}

export const demandUnevaluated = (
  check: CheckOf<'unevaluated'>,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] =>
  forUnevaluated(check, subject, emitter, (_, part) => demandOfPart(check.check, part, emitter))
