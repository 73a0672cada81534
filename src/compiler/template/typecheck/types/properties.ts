import { isArrayIndex } from '../../../../json/members.js'
import { cached } from '../../../shared/collections.js'
import { partsThatDecide } from './part-index.js'
import {
  isDefinite,
  MAX_SHORT,
  objectContentsOf,
  PRESUMED,
  type Property,
  type Type,
  type Types,
  UNKNOWN,
} from './type.js'
import { ABSENT, ARRAY, type Kinds, OBJECT, PRESENT } from './value-set.js'

/** Which of the type's kinds can have the key: objects, and arrays if the key is an index. */
export const holdersOf = ({ values }: Type, key: string): Kinds =>
  values.possible & (isArrayIndex(key) ? ARRAY | OBJECT : OBJECT)

/** An optional property that a schema declares. The type `never` forbids the property. */
export const declaredProperty = (types: Types, type: Type, isNamed = false): Property => ({
  type: types.orAbsent(type),
  declared: type.values.possible & PRESENT ? type : undefined,
  isCovered: true,
  isEvaluated: true,
  isNamed,
})

/**
 * What the type says about a property or an item, assuming that the value is of the kind `of`.
 * Without a key, the answer covers every property or item.
 */
export function propertyOf(types: Types, type: Type, of: Kinds, key: string | undefined): Property {
  const { form } = type
  if (form.kind === 'values' || (form.kind === 'contents' && !(form.of & of)))
    return { type: types.any }
  return cached(types.propertiesOf(type, of), key, () => {
    if (form.kind === 'contents') return form.property(key)
    // An index pays for itself only once several properties have been asked for.
    const usesIndex =
      of & OBJECT && form.parts.length > MAX_SHORT && types.propertiesOf(type, of).size > 3
    const parts =
      usesIndex && key !== undefined ? partsThatDecide(types, type, form.parts, key) : form.parts
    const properties = parts
      .filter(({ values }) => values.possible & of)
      .map((part) => propertyOf(types, part, of, key))
    const unevaluated =
      form.kind === 'all'
        ? properties.find((property) => property.unevaluated)?.unevaluated
        : undefined
    const isEvaluated = properties.some((property) => property.isEvaluated)
    if (unevaluated)
      properties.push(
        isEvaluated
          ? { type: types.any, declared: unevaluated }
          : declaredProperty(types, unevaluated),
      )
    const declared = types.some(properties.flatMap((property) => property.declared ?? []))
    return {
      type: types[form.kind](properties.map((property) => property.type)),
      declared: declared.values.possible ? declared : undefined,
      isCovered: properties[form.kind === 'all' ? 'some' : 'every'](
        (property) => property.isCovered,
      ),
      isNamed: properties.some((property) => property.isNamed),
      isEvaluated,
    }
  })
}

/** The names of the properties that the type declares. */
export const namesOf = (types: Types, type: Type): ReadonlySet<string> =>
  types.memoize(
    `names ${type.id}`,
    () => new Set(objectContentsOf(type).flatMap((contents) => [...(contents.names?.() ?? [])])),
  )

/** The type of any item of an array, or of any property of an object. */
export function elementOf(types: Types, type: Type, of: Kinds): Type {
  if (!(type.values.possible & of)) return types.never
  const element = propertyOf(types, type, of, undefined).type
  return types.whenPresent(
    element === types.any ? types.unknown : types.some([element], type.precision),
  )
}

export interface PropertyLookup {
  type: Type
  /**
   * `named`: the schema lists the property. `unnamed`: it is a plausible index or dictionary key.
   * `undeclared`: an open object lists only others. `impossible`: the schema forbids it.
   */
  status: 'named' | 'unnamed' | 'undeclared' | 'impossible'
}

/** Looks up `key`, assuming that the value is an object or an array that could have it. */
export function lookUpProperty(types: Types, type: Type, key: string): PropertyLookup {
  const of = holdersOf(type, key)
  const unknown: PropertyLookup = { type: types.unknown, status: 'unnamed' }
  const impossible: PropertyLookup = { type: types.absent, status: 'impossible' }
  if (!of) return type.values.possible ? impossible : unknown
  if (of & ARRAY && of & OBJECT) return unknown
  const { type: bound, declared, isCovered, isNamed } = propertyOf(types, type, of, key)
  if (bound.values.possible === ABSENT) return impossible
  if (!declared && !isNamed) {
    const declaresOthers =
      of & OBJECT && !(type.precision & UNKNOWN) && namesOf(types, type).size > 0
    return declaresOthers ? { ...unknown, status: 'undeclared' } : unknown
  }
  // An open alternative allows any value under this name, but the author presumably means the type
  // that another alternative declares.
  const meant =
    isCovered || !declared || !isDefinite(type)
      ? bound
      : types.all([bound, types.orAbsent(declared)], PRESUMED)
  return meant.values.possible
    ? { type: types.some([meant], type.precision), status: isNamed ? 'named' : 'unnamed' }
    : unknown
}
