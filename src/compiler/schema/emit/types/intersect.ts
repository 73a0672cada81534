import { unique } from '../../../shared/collections.js'
import { ARRAY, type Kinds, OBJECT } from '../../kinds.js'
import { mergeArrays } from './arrays.js'
import { mergeObjects, OPEN, typeRequiredMembers } from './objects.js'
import { combination, JSON_KINDS, KINDS, leaves, partsOf, type Scalar, type Type } from './type.js'
import { ofKinds, restrict, union } from './union.js'

/** TypeScript multiplies out an intersection of unions. It slows down long before it gives up, at 100,000. */
const MAX_WIDTH = 256
/** One union may be wider, but unions of intersections of unions must not double without end. */
const MAX_SINGLE_WIDTH = 2048

export const intersect = (types: Type[]): Type =>
  within(
    types.reduce((kinds, type) => kinds & type.kinds, JSON_KINDS),
    types,
  )

const hasName = (type: Type) => partsOf('union', type).some(({ kind }) => kind === 'named')

/** Works kind by kind, so that no `string & { … }` is ever written. */
function within(kinds: Kinds, types: Type[]): Type {
  const restricted = unique(types.map((type) => restrict(type, kinds)))
  const telling = restricted.filter((type) => !type.plain)
  if (telling.length <= 1) return telling[0] ?? restricted.find(hasName) ?? ofKinds(kinds)
  if (!KINDS.includes(kinds))
    return union(KINDS.filter((kind) => kind & kinds).map((kind) => within(kind, telling)))
  return kinds === OBJECT || kinds === ARRAY
    ? intersectStructures(telling)
    : intersectScalars(telling)
}

function intersectScalars(types: Type[]): Type {
  const lists = types
    .map((type) => ({ type, values: leaves('union', [type]) as Scalar[] }))
    .filter(({ values }) => values.every(({ kind }) => kind === 'literal'))
  if (lists.length === 0) return types[0] as Type
  const common = lists
    .map(({ values }) => values)
    .reduce((kept, values) => {
      const texts = new Set(values.map(({ text }) => text))
      return kept.filter(({ text }) => texts.has(text))
    })
  const count = (values: Scalar[]) => new Set(values.map(({ text }) => text)).size
  const size = count(common)
  return lists.find(({ values }) => count(values) === size)?.type ?? union(common)
}

/** Shapes that were written in place become one; names and unions stay, joined by `&`. */
function intersectStructures(types: Type[]): Type {
  const parts = unique(types.flatMap((type) => partsOf('intersection', type)))
  const objects = parts.filter((part) => part.kind === 'object')
  const arrays = parts.filter((part) => part.kind === 'array')
  const others: Type[] = []
  let width = 1
  for (const part of parts) {
    if (part.kind === 'object' || part.kind === 'array') continue
    if (width * part.width <= (width === 1 || part.width === 1 ? MAX_SINGLE_WIDTH : MAX_WIDTH)) {
      others.push(part)
      width *= part.width
    } else if (part.kinds === OBJECT) objects.push(OPEN)
  }
  const joined = [
    ...others.filter((part) => part.kind === 'named'),
    ...(objects.length > 0 ? [mergeObjects(objects)] : []),
    ...(arrays.length > 0 ? [mergeArrays(arrays)] : []),
    ...others.filter((part) => part.kind !== 'named'),
  ]
  return joined.length > 0
    ? combination('intersection', typeRequiredMembers(joined))
    : ofKinds(ARRAY)
}
