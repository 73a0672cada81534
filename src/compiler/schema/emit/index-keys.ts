// Once a loop over keys has met an integer-like key, V8 runs that loop at half speed for good.
// Guarding a loop costs a few nanoseconds for each object, so a compiled validator starts without
// guards and watches for such a key. After the first, it hands over to a twin that has them.

import { isPolluted } from '../../../runtime/schema/objects.js'
import type { JsonObject } from '../../../runtime/values.js'
import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import { ANY, NONE } from '../kinds.js'
import type { ObjectNode } from '../lower/check.js'

/** A module has neither kind of code, since a twin would double its size. */
export type IndexKeyPolicy =
  { kind: 'watch'; twin: (value: unknown) => unknown } | { kind: 'guard' }

const startsWithDigit = (key: string) => (key.charCodeAt(0) - 48) >>> 0 < 10

/** Integer-like keys come first. This loop loads nothing, so it has no speed to lose. */
function withoutIndexKeys(object: JsonObject): JsonObject {
  for (const key in object) return startsWithDigit(key) ? renamed(object) : object
  return object
}

/** Copies the object, with a space before each key that starts with a digit. */
function renamed(object: JsonObject): JsonObject {
  const entries: [string, unknown][] = []
  for (const key in object)
    if (object[key] !== undefined) entries.push([key.replace(/^\d/, ' $&'), object[key]])
  return Object.setPrototypeOf(Object.fromEntries(entries), isPolluted() ? null : Object.prototype)
}

/** Whether an undeclared key gets the same verdict under any name, and renaming declares none. */
export const mayRenameIndexKeys = ({ named, patterns, additional }: ObjectNode): boolean =>
  named.size > 0 &&
  patterns.length === 0 &&
  (additional.alwaysAccepts === ANY || additional.mayAccept === NONE) &&
  ![...named.keys()].some((name) => /^ ?\d/.test(name))

const call = (program: Program, name: string, value: unknown, argument: b.Expression) =>
  b.call(program.external(name, { kind: 'value', value }), argument)

const metIndexKey = (program: Program) =>
  b.member(
    program.hoist('watch', 'index keys', () => b.object([['metIndexKey', b.FALSE]])),
    'metIndexKey',
  )

/** The object for a guarded loop to run over. */
export const emitGuard = (object: b.Expression, program: Program): b.Expression =>
  call(program, 'withoutIndexKeys', withoutIndexKeys, object)

/** Notes an undeclared key that has slowed its loop. */
export const emitWatch = (key: b.Expression, program: Program): b.Statement[] =>
  b.when(call(program, 'startsWithDigit', startsWithDigit, key), [
    b.assign(metIndexKey(program), b.TRUE),
  ])

/** Starts `is` by handing the value to the twin, once that is the faster. */
export const emitHandOver = (value: b.Expression, twin: unknown, program: Program): b.Statement[] =>
  b.when(metIndexKey(program), [b.returns(call(program, 'guardedIs', twin, value))])
