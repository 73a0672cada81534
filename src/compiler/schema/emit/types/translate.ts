import type { Shapes } from '../../analyze/shape.js'
import { isAssertion, type Rule, type Schema } from '../../ir.js'
import { NUMBER, OBJECT } from '../../kinds.js'
import { arrayConstraint } from './arrays.js'
import { constantType } from './constants.js'
import { type Condition, discriminatedUnions } from './discriminated-unions.js'
import { intersect } from './intersect.js'
import { negate } from './negate.js'
import { OPEN, objectConstraint } from './objects.js'
import { NEVER, type Type, UNKNOWN, WIDE_NUMBER } from './type.js'
import { constraintOn, ofKinds, union } from './union.js'

/** Supplies the types of the subschemas that apply to the same value. */
export interface Applied {
  readonly shapes: Shapes
  typeOf(schema: Schema): Type
  referenceTo(schema: Schema): Type
}

const isCondition = (rule: Rule) => rule.kind === 'if'
const isOnlyCondition = ({ rules }: Schema) => rules.every(isCondition)

export function translate(schema: Schema, applied: Applied): Type {
  const { rules } = schema
  // Schemas write a series of conditions as the branches of an `allOf`.
  const series = rules.flatMap((rule) =>
    rule.kind === 'allOf' ? rule.branches.filter(isOnlyCondition) : [],
  )
  const conditions = [schema, ...series].flatMap((each) => each.rules.filter(isCondition))
  const { unions, rest } = discriminatedUnions(schema, conditions, applied.shapes, (each) =>
    applied.typeOf(each),
  )
  const constraints = [
    objectConstraint(schema),
    arrayConstraint(schema),
    ...unions,
    ...rules.flatMap((rule) => ruleTypes(rule, applied)),
    ...rest.map((condition) => conditionType(condition, applied)),
  ]
  return intersect(constraints)
}

function ruleTypes(rule: Rule, applied: Applied): Type | Type[] {
  if (isAssertion(rule)) return hasWideBound(rule) ? constraintOn(NUMBER, WIDE_NUMBER) : []
  switch (rule.kind) {
    case 'never':
      return NEVER
    case 'type':
      return ofKinds(rule.kinds)
    case 'enum':
      return union(rule.values.map((value) => constantType(value)))
    case 'ref':
      return applied.referenceTo(rule.schema)
    case 'allOf':
      return rule.branches
        .filter((branch) => !isOnlyCondition(branch))
        .map((branch) => applied.typeOf(branch))
    case 'union':
      return union(rule.branches.map((branch) => applied.typeOf(branch)))
    case 'not':
      return negate(rule.schema)
    case 'dependent':
      return omitted(applied.typeOf(rule.schema))
    // `translate` handles these together with their siblings.
    case 'if':
    case 'properties':
    case 'required':
    case 'items':
    case 'unevaluated':
      return []
    // TypeScript cannot express these.
    case 'propertyNames':
    case 'contains':
      return []
  }
}

/** The range of a format such as `int64` does not say that large values are expected. */
const hasWideBound = (rule: Rule) =>
  rule.kind === 'bound' &&
  rule.keyword !== 'format' &&
  Math.abs(Number(rule.limit)) > Number.MAX_SAFE_INTEGER

/** Replaces a constraint that the type omits, keeping objects open to what it declares. */
const omitted = (type: Type) =>
  type.plain || !(type.kinds & OBJECT) ? UNKNOWN : constraintOn(OBJECT, OPEN)

function conditionType({ test, consequent, alternate }: Condition, applied: Applied): Type {
  const [then, otherwise] = [consequent, alternate].map((each) =>
    each ? applied.typeOf(each) : UNKNOWN,
  ) as [Type, Type]
  const type = union([
    intersect([applied.typeOf(test), then]),
    intersect([negate(test), otherwise]),
  ])
  return type.plain ? intersect([type, omitted(then)]) : type
}
