import { canonicalText } from '../../../runtime/schema/equality.js'
import * as b from '../../codegen/builders.js'
import type { Check, CheckOf } from '../lower/check.js'
import { demandOfPart } from './checks.js'
import type { Emitter, Subject } from './emitter.js'
import { load } from './objects.js'

/** Past this many tags, a table finds the case sooner than comparing does. */
const FEW = 12

export function demandTagged(
  { key, cases, absent, otherwise }: CheckOf<'byTag'>,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] {
  const { program } = emitter
  const all = absent === otherwise ? cases : [...cases, { values: [undefined], check: absent }]
  const entries = all.flatMap(({ values }, i) => values.map((value) => [value, i]))
  const hasNumbers = entries.some(
    ([value]) => typeof value === 'number' || typeof value === 'bigint',
  )
  const member = load(subject.value, key, emitter)
  const tag = hasNumbers ? program.call('normalNumber', member) : member
  const table =
    entries.length > FEW &&
    program.hoist(`${key} cases`, `cases ${canonicalText(entries)}`, () =>
      b.construct(b.id('Map'), b.json(entries)),
    )
  const body = (check: Check) => [...demandOfPart(check, subject, emitter), b.breaks()]
  return [
    b.switchOn(table ? b.method(table, 'get', tag) : tag, [
      ...all.flatMap(({ values, check }, i) =>
        b.cases((table ? [i] : values).map(b.json), body(check)),
      ),
      ...b.cases([], demandOfPart(otherwise, subject, emitter)),
    ]),
  ]
}
