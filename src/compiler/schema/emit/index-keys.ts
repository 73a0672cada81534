// An integer-like key slows a loop over keys for good. Guarding the loop costs a few nanoseconds
// for each object, so `is` starts without guards and watches for such a key. After the first, it
// hands over to a twin that has them.

import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import { checkLoadsByName } from '../analyze/property-access.js'
import { ANY, NONE } from '../kinds.js'
import { type Check, childChecks, inPlaceChecks } from '../lower/check.js'
import type { EmitContext } from './context.js'

/** Whether the check is a loop in which an undeclared key gets one verdict under any name. */
export const canBeGuarded = (check: Check): boolean =>
  check.kind === 'object' &&
  check.named.size > 0 &&
  check.patterns.length === 0 &&
  (check.additional.alwaysAccepts === ANY || check.additional.mayAccept === NONE) &&
  !checkLoadsByName(check) &&
  ![...check.named.keys()].some((name) => /^ ?\d/.test(name))

const metIndexKey = (program: Program) =>
  b.member(
    program.hoist('watch', 'index keys', () => b.object([['metIndexKey', b.FALSE]])),
    'metIndexKey',
  )

/** Notes an undeclared key that has slowed its loop. */
export const emitWatch = (key: b.Expression, program: Program): b.Statement[] =>
  b.when(program.call('startsWithDigit', key), [b.assign(metIndexKey(program), b.TRUE)])

/** Starts `is` by handing the value to the twin, once that is the faster. */
export function emitHandOver(
  root: Check,
  value: b.Expression,
  emitter: EmitContext,
): b.Statement[] {
  const { indexKeys, lowering, graph, program } = emitter
  if (indexKeys?.kind !== 'watch' || root !== lowering.whole(graph.root)) return []
  const reached = new Set([root])
  for (const check of reached) {
    if (canBeGuarded(check))
      return b.when(metIndexKey(program), [b.returns(b.call(indexKeys.twin(), value))])
    for (const inner of [...inPlaceChecks(check), ...childChecks(check)])
      reached.add(emitter.resolve(inner))
  }
  return []
}
