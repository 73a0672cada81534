import type { CheckBuilder, Pass } from '../lower/builder.js'
import { type Check, childChecks, type ObjectNode } from '../lower/check.js'

/**
 * Removes checks that no value can fail, and replaces checks that no value can pass.
 *
 *   { minLength: 0 }   →   true          { enum: [] }   →   false
 *
 * This is sound because each rewrite keeps the verdict of every value.
 */
export const dropTrivial: Pass = (node, builder) => {
  const { always, never } = builder
  switch (node.kind) {
    case 'enum':
      return node.values.length === 0 ? never : undefined
    case 'assert':
      return node.rule.kind === 'size' && node.rule.operator === '>=' && node.rule.limit === 0
        ? always
        : undefined
    case 'object':
      return dropProperties(node, builder)
    case 'array':
      return node.rest === always && node.prefix.every((check) => check === always)
        ? always
        : undefined
    case 'propertyNames':
    case 'unevaluated':
      return node.check === always ? always : undefined
    case 'contains':
      return node.min === 0 && node.max === Infinity ? always : undefined
    case 'not':
      return node.check === always ? never : node.check === never ? always : undefined
    case 'if': {
      const { test, consequent, alternate } = node
      return test === always || consequent === alternate
        ? consequent
        : test === never
          ? alternate
          : undefined
    }
    case 'type':
    case 'all':
    case 'any':
    case 'one':
    case 'byType':
    case 'byDiscriminator':
    case 'ref':
      return undefined
  }
}

/** If additional properties may be anything, a named property that may be anything adds nothing. */
function dropProperties(node: ObjectNode, builder: CheckBuilder): Check | undefined {
  const { always } = builder
  if (node.additional !== always) return undefined
  if (
    node.named.size > 0 &&
    childChecks(node).indexOf(always) === node.named.size + node.patterns.length
  )
    return undefined
  const patterns = node.patterns.filter(({ check }) => check !== always)
  const named =
    patterns.length > 0 ? [...node.named] : [...node.named].filter(([, check]) => check !== always)
  if (patterns.length + named.length + node.required.length === 0) return always
  if (patterns.length === node.patterns.length && named.length === node.named.size) return undefined
  return builder.make({ ...node, patterns, named: new Map(named) })
}
