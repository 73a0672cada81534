import { isPlainRequired, type Rule, type Schema } from '../../ir.js'
import { isSubset, OBJECT } from '../../kinds.js'
import { intersect } from './intersect.js'
import { withProperty } from './objects.js'
import { KINDS, NEVER, type Type, UNKNOWN } from './type.js'
import { ofKinds, union } from './union.js'

/** A type that includes every value that the schema rejects. */
export function negate({ rules }: Schema, depth = 0): Type {
  return union(rules.map((rule) => negateRule(rule, depth)))
}

function negateRule(rule: Rule, depth: number): Type {
  if (rule.kind === 'type')
    return union(KINDS.filter((kind) => !isSubset(kind, rule.kinds)).map(ofKinds))
  if (isPlainRequired(rule)) {
    return union(rule.names.map((name) => withProperty(name, false, NEVER)))
  }
  if (rule.kind === 'union' && rule.keyword === 'anyOf' && depth === 0) {
    return intersect(rule.branches.map((branch) => negate(branch, depth + 1)))
  }
  return rule.kind === 'properties' || rule.kind === 'dependent' ? ofKinds(OBJECT) : UNKNOWN
}
