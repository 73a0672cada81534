import type { Builder, Pass } from '../lower/builder.js'
import { type Check, type ObjectShape, onParts } from '../lower/check.js'

/** Leaves out what no value can fail, and replaces what no value can pass. */
export const dropTrivial: Pass = (shape, builder) => {
  const { always, never } = builder
  switch (shape.kind) {
    case 'enum':
      return shape.values.length === 0 ? never : undefined
    case 'assert':
      return shape.rule.kind === 'size' && shape.rule.operator === '>=' && shape.rule.limit === 0
        ? always
        : undefined
    case 'object':
      return dropMembers(shape, builder)
    case 'array':
      return shape.rest === always && shape.prefix.every((check) => check === always)
        ? always
        : undefined
    case 'names':
    case 'unevaluated':
      return shape.check === always ? always : undefined
    case 'contains':
      return shape.min === 0 && shape.max === Infinity ? always : undefined
    case 'not':
      return shape.check === always ? never : shape.check === never ? always : undefined
    case 'if': {
      const { test, consequent, alternate } = shape
      return test === always || consequent === alternate
        ? consequent
        : test === never
          ? alternate
          : undefined
    }
    default:
      return undefined
  }
}

/** Where unnamed members are free, naming one that is free too says nothing. */
function dropMembers(shape: ObjectShape, builder: Builder): Check | undefined {
  const { always } = builder
  if (shape.additional !== always) return undefined
  if (
    shape.named.size > 0 &&
    onParts(shape).indexOf(always) === shape.named.size + shape.patterns.length
  )
    return undefined
  const patterns = shape.patterns.filter(({ check }) => check !== always)
  const named =
    patterns.length > 0
      ? [...shape.named]
      : [...shape.named].filter(([, check]) => check !== always)
  if (patterns.length + named.length + shape.required.length === 0) return always
  if (patterns.length === shape.patterns.length && named.length === shape.named.size)
    return undefined
  return builder.make({ ...shape, patterns, named: new Map(named) })
}
