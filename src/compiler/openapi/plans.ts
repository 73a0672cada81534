import { convertText } from '../../runtime/openapi/convert.js'
import { splitMediaType } from '../../runtime/openapi/media.js'
import type { Field, MediaPlan, OperationPlan, RequestPlan } from '../../runtime/openapi/plan.js'
import type { Shapes } from '../schema/analyze/shape.js'
import type { Schema } from '../schema/ir.js'
import { STRING } from '../schema/kinds.js'
import { groupBy } from '../shared/collections.js'
import { conversionFor } from './conversions.js'
import { isJsonType } from './messages.js'
import type { Media, Message, OperationModel, Parameter } from './model.js'

/** A schema that only refers to another shares that schema's check. */
export function withoutAlias(schema: Schema): Schema {
  const [rule, other] = schema.rules
  return rule?.kind === 'ref' && !other && !schema.messages ? withoutAlias(rule.schema) : schema
}

/** Plans an operation for the runtime. `checkOf` supplies the check of a schema, or its code. */
export function planOperation<C>(
  operation: OperationModel,
  shapes: Shapes,
  checkOf: (schema: Schema) => C,
): OperationPlan<C> {
  const check = (schema: Schema | undefined) =>
    schema && schema.rules.length > 0 ? checkOf(withoutAlias(schema)) : undefined

  function planParameter({ name, required, encoding, schema: use }: Parameter): Field<C> {
    const schema = use?.()
    const conversion =
      schema && encoding.style !== 'json' ? conversionFor(schema, shapes) : undefined
    const fallback = schema && shapes.defaultOf(schema)
    return {
      name,
      ...encoding,
      required: required || undefined,
      conversion: conversion?.kinds === STRING ? undefined : conversion,
      // Documents often write a default as the text that a client would send.
      default: typeof fallback === 'string' ? convertText(fallback, conversion, false) : fallback,
      check: check(schema),
    }
  }

  function planMedia({ name, schema: use, encodings }: Media, all: Media[]): MediaPlan<C> {
    const [type = '', ...parameters] = splitMediaType(name)
    const schema = use?.()
    const isForm = /^(?:application\/x-www-form-urlencoded|multipart\/form-data)$/.test(type)
    const hasTwin = all.some((each) => each.name !== name && splitMediaType(each.name)[0] === type)
    const conversion =
      schema && (isForm || type === 'text/plain') ? conversionFor(schema, shapes) : undefined
    const fields = Object.entries(conversion?.properties ?? {}).map(
      ([field, inner]): Field<never> => ({
        name: field,
        ...(encodings.get(field) ?? { style: 'part' }),
        conversion: inner ?? undefined,
      }),
    )
    return {
      type,
      parameters: hasTwin && parameters.length > 0 ? parameters : undefined,
      fields: isForm ? fields : undefined,
      conversion,
      check: check(schema),
    }
  }

  function planMessage({
    parameters,
    content,
    requiresBody,
    querystring,
  }: Message): RequestPlan<C> {
    const plan: RequestPlan<C> = {}
    for (const [place, list] of groupBy(parameters, ({ place }) => place))
      plan[place] = list.map(planParameter)
    const rank = ({ name }: Media) => (name === 'application/json' ? 0 : isJsonType(name) ? 1 : 2)
    const sorted = [...content].sort((a, b) => rank(a) - rank(b))
    if (sorted.length > 0) plan.content = sorted.map((media) => planMedia(media, content))
    if (requiresBody) plan.requiresBody = true
    if (querystring) plan.querystring = planMedia(querystring, [])
    return plan
  }

  const { method, path, operationId, segments, node, request, responses } = operation
  return {
    method,
    path,
    operationId,
    location: node.location,
    segments,
    request: planMessage(request),
    responses: Object.fromEntries(
      Array.from(responses, ([status, response]) => [status, planMessage(response)]),
    ),
  }
}
