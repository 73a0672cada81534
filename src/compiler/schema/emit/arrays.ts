import * as b from '../../codegen/builders.js'
import { ANY, NONE } from '../kinds.js'
import type { CheckOf } from '../lower/check.js'
import { demandOfPart, failUnless, test } from './checks.js'
import { type Emitter, partOf, type Subject } from './emitter.js'

/** Runs `body` for each item from the index `from` on. */
export function forItems(
  subject: Subject,
  from: number,
  body: (index: b.Identifier, item: Subject) => b.Statement[],
): b.Statement {
  const [index, item] = [subject.names.fresh('i'), subject.names.fresh('item')]
  return b.forRange(index, from, b.member(subject.value, 'length'), [
    b.declare('const', item, b.member(subject.value, index)),
    ...body(index, partOf(subject, item)),
  ])
}

export function demandArray(
  { prefix, rest }: CheckOf<'array'>,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] {
  const length = b.member(subject.value, 'length')
  const statements = prefix.flatMap((check, i) => {
    if (check.sure === ANY) return []
    const item = subject.names.fresh('item')
    const declaration = b.declare('const', item, b.member(subject.value, b.literal(i)))
    return b.when(b.binary(length, '>', b.literal(i)), [
      declaration,
      ...demandOfPart(check, partOf(subject, item), emitter),
    ])
  })
  if (rest.sure === ANY) return statements
  if (rest.kinds === NONE)
    return [...failUnless(b.binary(length, '<=', b.literal(prefix.length))), ...statements]
  return [
    ...statements,
    forItems(subject, prefix.length, (_, item) => demandOfPart(rest, item, emitter)),
  ]
}

export function demandContains(
  { check, min, max }: CheckOf<'contains'>,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] {
  const count = subject.names.fresh('matches')
  const isBounded = max < Infinity
  const onMatch = isBounded
    ? failUnless(b.binary(b.increment(count), '<=', b.literal(max)))
    : b.when(b.binary(b.increment(count), '>=', b.literal(min)), [b.breaks()])
  return [
    b.declare('let', count, b.literal(0)),
    forItems(subject, 0, (_, item) => b.when(test(check, item, emitter), onMatch)),
    ...failUnless(b.binary(count, '>=', b.literal(min))),
  ]
}
