import { unique } from '../../../shared/collections.js'
import { ARRAY, type Kinds, OBJECT } from '../../kinds.js'
import { mergeArrays } from './arrays.js'
import { mergeObjects, OPEN, typeRequiredProperties } from './objects.js'
import { combination, JSON_KINDS, KINDS, leaves, partsOf, type Scalar, type Type } from './type.js'
import { ofKinds, restrict, union } from './union.js'

/**
 * TypeScript multiplies out an intersection of unions. It gives up at 100,000 alternatives, and is
 * slow long before that.
 */
const MAX_WIDTH = 256
/** A single union may be wider, but nested unions and intersections must not double for ever. */
const MAX_SINGLE_WIDTH = 2048

export const intersect = (types: Type[]): Type =>
  within(
    types.reduce((kinds, type) => kinds & type.kinds, JSON_KINDS),
    types,
  )

const hasName = (type: Type) => partsOf('union', type).some(({ kind }) => kind === 'named')

/** Intersects each JSON type on its own, so that `string & { … }` is never written. */
function within(kinds: Kinds, types: Type[]): Type {
  const restricted = unique(types.map((type) => restrict(type, kinds)))
  const constraining = restricted.filter((type) => !type.plain)
  if (constraining.length <= 1) return constraining[0] ?? restricted.find(hasName) ?? ofKinds(kinds)
  if (!KINDS.includes(kinds))
    return union(KINDS.filter((kind) => kind & kinds).map((kind) => within(kind, constraining)))
  return kinds === OBJECT || kinds === ARRAY
    ? intersectStructures(constraining)
    : intersectScalars(constraining)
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

/** Merges inline objects and arrays into one. Named types and unions are joined with `&`. */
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
    ? combination('intersection', typeRequiredProperties(joined))
    : ofKinds(ARRAY)
}
