import { subjectOf } from '../ir.js'
import { ANY, ARRAY, BOOLEAN, type Kinds, kindsEqualTo, NONE, NULL, OBJECT } from '../kinds.js'
import { type Check, onParts, onValue, type Shape } from './check.js'

function subjectOfCheck(shape: Shape): Kinds {
  switch (shape.kind) {
    case 'assert':
      return subjectOf(shape.rule)
    case 'object':
    case 'names':
    case 'byTag':
      return OBJECT
    case 'array':
    case 'contains':
      return ARRAY
    case 'unevaluated':
      return shape.of
    default:
      return ANY
  }
}

const meet = <T>(items: readonly T[], kindsOf: (item: T) => Kinds) =>
  items.reduce((all, each) => all & kindsOf(each), ANY)
const join = <T>(items: readonly T[], kindsOf: (item: T) => Kinds) =>
  items.reduce((all, each) => all | kindsOf(each), NONE)

function bounds(shape: Shape): [kinds: Kinds, sure: Kinds] {
  switch (shape.kind) {
    case 'type':
      return [shape.accepts, shape.accepts]
    case 'enum': {
      const has = (value: unknown) => shape.values.includes(value)
      return [
        join(shape.values, kindsEqualTo),
        (has(null) ? NULL : NONE) | (has(true) && has(false) ? BOOLEAN : NONE),
      ]
    }
    case 'all':
      return [meet(shape.checks, ({ kinds }) => kinds), meet(shape.checks, ({ sure }) => sure)]
    case 'any':
    case 'one':
      return [
        join(shape.checks, ({ kinds }) => kinds),
        shape.kind === 'any' ? join(shape.checks, ({ sure }) => sure) : NONE,
      ]
    case 'not':
      return [ANY & ~shape.check.sure, ANY & ~shape.check.kinds]
    case 'if': {
      const { test, consequent, alternate } = shape
      const kinds = (test.kinds & consequent.kinds) | (~test.sure & alternate.kinds)
      return [kinds, ANY & (consequent.sure | ~test.kinds) & (alternate.sure | test.sure)]
    }
    case 'byType':
      return [
        join(shape.cases, ({ kinds, check }) => kinds & check.kinds),
        join(shape.cases, ({ kinds, check }) => kinds & check.sure),
      ]
    default:
      return [ANY, ANY & ~subjectOfCheck(shape)]
  }
}

/** A new check's measures, with room for the rest of it. */
export function measure(shape: Shape, id: number): Omit<Check, keyof Shape> {
  const limits = bounds(shape)
  const { kind } = shape
  const subject = subjectOfCheck(shape)
  const sum = {
    id,
    origin: undefined,
    subject,
    kinds: limits[0],
    sure: limits[1],
    size:
      kind === 'enum'
        ? shape.values.length > 8
          ? 2
          : shape.values.length
        : kind === 'object'
          ? 1 + shape.required.length
          : 1,
    height: 0,
    work: 0,
    fan: kind === 'ref' ? 1 : 0,
    readsMembers: subject === OBJECT && kind !== 'assert',
    readsInnerMembers: kind === 'ref',
  }
  // Of these, one runs on any one value.
  const isExclusive =
    kind === 'byType' ||
    kind === 'byTag' ||
    kind === 'array' ||
    (kind === 'object' && shape.patterns.length < 2)
  const add = (check: Check, size: number) => {
    sum.size = Math.min(sum.size + size, 1e6)
    sum.height = Math.max(sum.height, check.height + 1)
    sum.work = isExclusive ? Math.max(sum.work, check.work) : sum.work + check.work
    sum.fan = isExclusive ? Math.max(sum.fan, check.fan) : sum.fan + check.fan
    sum.readsInnerMembers ||= check.readsInnerMembers
  }
  for (const check of onValue(shape)) {
    add(check, check.size)
    sum.readsMembers ||= check.readsMembers
  }
  for (const check of onParts(shape)) {
    add(check, check.readsMembers ? 1 : check.size)
    sum.readsInnerMembers ||= check.readsMembers
  }
  sum.work++
  return sum
}
