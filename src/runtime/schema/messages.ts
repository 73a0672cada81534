import { escapeToken } from '../../json/pointer.js'
import { nearest } from '../nearest.js'
import { printable } from '../printable.js'
import { countCodePoints, isObject, type JsonObject, type Numeric, propertyOf } from '../values.js'
import { type ErrorTree, errorLeaf, type Leaf, mergeErrors, prefixPath } from './error-tree.js'
import { quoted, uriFragment } from './errors.js'
import { countMembers } from './objects.js'
import { isNumber } from './types.js'

/** A value, as messages show it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value.length > 60 ? `${value.slice(0, 59)}…` : value)
  if (Array.isArray(value)) return value.length > 0 ? 'an array' : 'an empty array'
  if (isObject(value)) return 'an object'
  return typeof value === 'function' || typeof value === 'symbol'
    ? `a ${typeof value}`
    : String(value)
}

/**
 * Copies a value of the schema for an error, so that changing the error cannot change the
 * validator.
 */
const detached = (value: unknown): unknown =>
  typeof value === 'object' && value ? structuredClone(value) : value

export function typeName(value: unknown): string {
  if (typeof value === 'string') return 'string'
  if (Array.isArray(value)) return 'array'
  if (isNumber(value)) return 'number'
  return value === null || typeof value === 'number' ? String(value) : typeof value
}

/** Whether a type error shows a value of this type after the type's name. */
export const isShownType = (type: string): boolean =>
  type === 'string' || type === 'number' || type === 'boolean'

export const typeWording = (expected: string | string[], found: string): string =>
  `must be ${typeof expected === 'string' ? expected : expected.join(' or ')}, found ${found}`

export function wrongType(value: unknown, expected: string | string[]): Leaf {
  const found = typeName(value)
  const detail = isShownType(found) ? ` ${shown(value)}` : ''
  return errorLeaf('type', typeWording(expected, found) + detail, {
    expected: typeof expected === 'string' ? expected : [...expected],
    found,
  })
}

export function listed(values: readonly unknown[]): string {
  const list = values.slice(0, 10).map(shown).join(', ')
  return values.length > 10 ? `${list} or ${values.length - 10} more` : list
}

/** Adds to a new error what was probably meant. */
export function suggest(leaf: Leaf, suggestion: string | undefined): Leaf {
  if (suggestion !== undefined) {
    leaf.text += `; did you mean ${quoted(suggestion)}?`
    leaf.params.suggestion = suggestion
  }
  return leaf
}

/** How each list of constants is worded. */
const wordings = /* @__PURE__ */ new WeakMap<object, string>()

export function notInEnum(found: unknown, allowed: readonly unknown[]): Leaf {
  let wording = wordings.get(allowed)
  if (!wording) {
    const canList =
      allowed.length > 0 && !allowed.some((value) => isObject(value) || Array.isArray(value))
    const wanted = canList
      ? `${allowed.length > 1 ? 'one of ' : ''}${listed(allowed)}`
      : "one of the schema's constants"
    wording = `must be ${wanted}, found `
    wordings.set(allowed, wording)
  }
  const text = wording + shown(found)
  const leaf = errorLeaf('enum', text, { allowed: allowed.map(detached), found })
  return typeof found === 'string' && allowed.length > 1
    ? suggest(leaf, nearest(found, allowed))
    : leaf
}

export function notConst(found: unknown, expected: unknown): Leaf {
  const wanted =
    typeof expected === 'object' && expected ? "equal to the schema's constant" : shown(expected)
  return errorLeaf('const', `must be ${wanted}, found ${shown(found)}`, {
    expected: detached(expected),
    found,
  })
}

/** A number that breaks a bound or `multipleOf`. */
export const wrongNumber = (
  found: Numeric,
  keyword: string,
  relation: string,
  limit: number | bigint,
): Leaf => errorLeaf(keyword, `must be ${relation} ${limit}, found ${found}`, { limit, found })

export function wrongSize(
  value: string | unknown[] | JsonObject,
  keyword: string,
  limit: number,
): Leaf {
  const [found, one, many] =
    typeof value === 'string'
      ? [countCodePoints(value), 'character', 'characters']
      : Array.isArray(value)
        ? [value.length, 'item', 'items']
        : [countMembers(value), 'property', 'properties']
  const wanted = `at ${found < limit ? 'least' : 'most'} ${limit} ${limit === 1 ? one : many}`
  return errorLeaf(keyword, `must have ${wanted}, found ${found}`, { limit, found })
}

export const wrongPattern = (found: string, pattern: string): Leaf =>
  errorLeaf('pattern', `must match the pattern ${quoted(pattern)}, found ${shown(found)}`, {
    pattern,
    found,
  })

/** A string that is not of its format, encoding or media type. */
export const wrongFormat = (found: string, keyword: string, name: string): Leaf =>
  errorLeaf(keyword, `must be valid ${printable(name)}, found ${shown(found)}`, {
    [keyword]: name,
    found,
  })

export const duplicateItems = (indexes: [number, number] | undefined): ErrorTree =>
  !indexes ||
  errorLeaf('uniqueItems', `must have no equal items, found ${indexes.join(' and ')} equal`, {
    indexes,
  })

export function wrongMatches(found: number, min: number, max: number): ErrorTree {
  if (found >= min && found <= max) return true
  const [keyword, limit] =
    found > max ? ['maxContains', max] : [min === 1 ? 'contains' : 'minContains', min]
  const wanted = `at ${found > max ? 'most' : 'least'} ${limit} matching item${limit === 1 ? '' : 's'}`
  return errorLeaf(keyword, `must contain ${wanted}, found ${found}`, { limit, found })
}

/**
 * An error for each of `names` that is absent. With `trigger`, they are required because that one
 * is present.
 */
export function missingProperties(
  object: JsonObject,
  names: string[],
  keyword = 'required',
  trigger?: string,
): ErrorTree {
  let tree: ErrorTree = true
  for (const property of names) {
    if (propertyOf(object, property) !== undefined) continue
    const leaf = missingProperty(property, keyword)
    if (trigger !== undefined) {
      leaf.text += `, since it has ${quoted(trigger)}`
      leaf.params.trigger = trigger
    }
    tree = mergeErrors(tree, leaf)
  }
  return tree
}

export const missingProperty = (property: string, keyword = 'required'): Leaf =>
  errorLeaf(keyword, `must have the property ${quoted(property)}`, { property })

/** An object as a loop sees it, without the getters of its class. */
export const ownMembers = (object: JsonObject): JsonObject =>
  object.constructor === Object ? object : { __proto__: null, ...object }

/** Like `missingProperties`, for an object that is checked by a loop. */
export const missingMembers: typeof missingProperties = (object, names, keyword, trigger) =>
  missingProperties(ownMembers(object), names, keyword, trigger)

/** The error of the schema `false`, named after the keyword that holds it. */
export function notAllowed(keyword: string, property?: string): Leaf {
  const leaf = errorLeaf(keyword, 'is not allowed', property === undefined ? {} : { property })
  leaf.path = ''
  return leaf
}

/** `names` is given if the `not` only forbids having all of those properties. */
export function matchesNot(found: unknown, names?: readonly string[]): Leaf {
  const text =
    names && isObject(found)
      ? `must not have ${names.length > 1 ? 'all of the properties' : 'the property'} ${listed(names)}`
      : `must not match the schema under 'not', found ${shown(found)}`
  return errorLeaf('not', text, { found })
}

/** A user's keyword passes by returning `true`, and may fail with its own message. */
export function customOutcome(
  result: unknown,
  found: unknown,
  keyword: string,
  argument: unknown,
): ErrorTree {
  if (result === true) return true
  const text =
    typeof result === 'string'
      ? printable(result)
      : `must satisfy ${quoted(keyword)}, found ${shown(found)}`
  const leaf = errorLeaf(keyword, text, { argument: detached(argument), found })
  const path = `/${escapeToken(keyword)}`
  leaf.path = ''
  return prefixPath(leaf, path, undefined, uriFragment(path))
}
