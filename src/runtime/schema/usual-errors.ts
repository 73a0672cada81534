// Most errors are a wrong type or a missing property. At a location that is remembered, the strings
// of these two are built once, because reading a joined string costs more than finding the error.

import { errorLeaf, type Leaf } from './error-tree.js'
import { type ErrorLocation, type SchemaError, toError } from './errors.js'
import { isShownType, missingProperty, shown, typeName, typeWording } from './messages.js'

/** Joins text that is kept. `+` would leave a rope, which each message would flatten again. */
const flatText = (...parts: string[]): string => parts.join('')

const modelOf = (leaf: Leaf, at: ErrorLocation) =>
  toError(leaf, at, flatText(at.subject, leaf.text))

const errorLike = (model: SchemaError, message: string, params: Leaf['params']): SchemaError => ({
  instanceLocation: model.instanceLocation,
  keywordLocation: model.keywordLocation,
  absoluteKeywordLocation: model.absoluteKeywordLocation,
  keyword: model.keyword,
  message,
  params,
})

/** The wordings for a single type, by that type and then by the type found. */
const typeWordings = /* @__PURE__ */ new Map<unknown, Map<string, string>>()

/** The error up to the value that it shows. */
function typeLeaf(expected: string | string[], found: string): Leaf {
  let wording = typeWordings.get(expected)?.get(found)
  if (!wording) {
    wording = flatText(typeWording(expected, found), isShownType(found) ? ' ' : '')
    if (typeof expected === 'string')
      typeWordings.set(expected, (typeWordings.get(expected) ?? new Map()).set(found, wording))
  }
  return errorLeaf('type', wording, { expected, found })
}

/** Returns `toError(wrongType(value, expected), at)`. The error keeps `expected`. */
export function typeError(
  value: unknown,
  expected: string | string[],
  at: ErrorLocation,
): SchemaError {
  const found = typeName(value)
  const detail = found === 'string' ? shown(value) : isShownType(found) ? `${value}` : ''
  if (!at.room) {
    const leaf = typeLeaf(expected, found)
    return toError(leaf, at, at.subject + leaf.text + detail)
  }
  let model = at.typeErrors?.get(found)
  if (!model) {
    model = modelOf(typeLeaf(expected, found), at)
    at.typeErrors = (at.typeErrors ?? new Map()).set(found, model)
  }
  return errorLike(model, model.message + detail, { expected, found })
}

/** Returns `toError(missingProperty(property), at)`. */
export function requiredError(property: string, at: ErrorLocation): SchemaError {
  let model = at.requiredErrors?.get(property)
  if (!model) {
    model = modelOf(missingProperty(property), at)
    if (at.room) at.requiredErrors = (at.requiredErrors ?? new Map()).set(property, model)
  }
  return errorLike(model, model.message, { property })
}
