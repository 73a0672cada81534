import { subjectOf } from '../ir.js'
import { ANY, ARRAY, BOOLEAN, type Kinds, kindsEqualTo, NONE, NULL, OBJECT } from '../kinds.js'
import { type Measures, onParts, onValue, type Shape } from './check.js'

/** The kinds of value that a check is about. It passes all others. */
export function subjectOfCheck(shape: Shape): Kinds {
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
      return [join(shape.values, kindsEqualTo), (has(null) ? NULL : NONE) | (has(true) && has(false) ? BOOLEAN : NONE)]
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

export function measure(shape: Shape): Measures {
  const [kinds, sure] = bounds(shape)
  const { kind } = shape
  const readsMembers =
    kind === 'unevaluated' ? shape.of === OBJECT : subjectOfCheck(shape) === OBJECT && kind !== 'assert'
  const ownSize = kind === 'enum' ? Math.min(shape.values.length, 8) : kind === 'object' ? 1 + shape.required.length : 1
  const isRef = kind === 'ref'
  const sum = {
    kinds,
    sure,
    size: ownSize,
    height: 0,
    work: 0,
    fan: Number(isRef),
    readsMembers,
    readsInnerMembers: isRef,
  }
  // Of these, one runs on any one value.
  const isExclusive =
    kind === 'byType' || kind === 'byTag' || kind === 'array' || (kind === 'object' && shape.patterns.length < 2)
  const inPlace = onValue(shape)
  for (const [i, check] of inPlace.concat(onParts(shape)).entries()) {
    const isInner = i >= inPlace.length
    sum.size = Math.min(sum.size + (isInner && check.readsMembers ? 1 : check.size), 1e6)
    sum.height = Math.max(sum.height, check.height + 1)
    sum.work = isExclusive ? Math.max(sum.work, check.work) : sum.work + check.work
    sum.fan = isExclusive ? Math.max(sum.fan, check.fan) : sum.fan + check.fan
    sum.readsMembers ||= !isInner && check.readsMembers
    sum.readsInnerMembers ||= check.readsInnerMembers || (isInner && check.readsMembers)
  }
  sum.work++
  return sum
}
