// Most errors are a wrong type or a missing property. At a location that is remembered, the strings
// of these two are built once, because reading a joined string costs more than finding the error.

import { errorLeaf, type Leaf } from './error-tree.js'
import { type ErrorLocation, flatText, type SchemaError, toError } from './errors.js'
import { missingProperty, typeDetail, typeName, typeWording, wrongType } from './messages.js'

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

/** Returns `toError(wrongType(value, expected), at)`. */
export function typeError(
  value: unknown,
  expected: string | string[],
  at: ErrorLocation,
): SchemaError {
  if (!at.room) return toError(wrongType(value, expected), at)
  const found = typeName(value)
  let model = at.typeErrors?.get(found)
  if (!model) {
    model = modelOf(errorLeaf('type', typeWording(expected, found), {}), at)
    at.typeErrors = (at.typeErrors ?? new Map()).set(found, model)
  }
  return errorLike(model, model.message + typeDetail(value, found), { expected, found })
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
