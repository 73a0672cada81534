import type { Rule, Schema } from '../../ir.js'
import { NUMBER, OBJECT } from '../../kinds.js'
import { arrayConstraint } from './arrays.js'
import { constantType } from './constants.js'
import { intersect } from './intersect.js'
import { negate } from './negate.js'
import { OPEN, objectConstraint } from './objects.js'
import { type Condition, tagUnions } from './tags.js'
import { NEVER, type Type, UNKNOWN, WIDE_NUMBER } from './type.js'
import { about, ofKinds, union } from './union.js'

/** The types of the schemas that the one being translated applies in place. */
export interface Applied {
  typeOf(schema: Schema): Type
  referenceTo(schema: Schema): Type
}

const isCondition = (rule: Rule) => rule.kind === 'if'
const isOnlyCondition = ({ rules }: Schema) => rules.every(isCondition)

export function translate(schema: Schema, applied: Applied): Type {
  const { rules } = schema
  // A series of conditions is written as the branches of an `allOf`.
  const series = rules.flatMap((rule) =>
    rule.kind === 'allOf' ? rule.branches.filter(isOnlyCondition) : [],
  )
  const conditions = [schema, ...series].flatMap((each) => each.rules.filter(isCondition))
  const { unions, rest } = tagUnions(schema, conditions, (each) => applied.typeOf(each))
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
  switch (rule.kind) {
    case 'never':
      return NEVER
    case 'type':
      return ofKinds(rule.kinds)
    case 'enum':
      return union(rule.values.map((value) => constantType(value)))
    case 'bound':
      return Math.abs(Number(rule.limit)) > Number.MAX_SAFE_INTEGER
        ? about(NUMBER, WIDE_NUMBER)
        : []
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
      return leftOut(applied.typeOf(rule.schema))
    default:
      return []
  }
}

const leftOut = (type: Type) =>
  type.plain || !(type.kinds & OBJECT) ? UNKNOWN : about(OBJECT, OPEN)

function conditionType({ test, consequent, alternate }: Condition, applied: Applied): Type {
  const [then, otherwise] = [consequent, alternate].map((each) =>
    each ? applied.typeOf(each) : UNKNOWN,
  ) as [Type, Type]
  const type = union([
    intersect([applied.typeOf(test), then]),
    intersect([negate(test), otherwise]),
  ])
  return type.plain ? intersect([type, leftOut(then)]) : type
}
