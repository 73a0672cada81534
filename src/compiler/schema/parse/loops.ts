import { fail } from '../../diagnostics/diagnostic.js'
import { components, isCycle } from '../../shared/graph.js'
import { appliedInPlace, type Schema } from '../ir.js'

/** Rejects reference loops and chains longer than `nesting`, so that in-place recursion ends. */
export function rejectLoops(schemas: Schema[], nesting: number): void {
  const heights = new Map<Schema, number>()
  const applying = schemas.filter((schema) => appliedInPlace(schema).length > 0)
  for (const component of components(applying, appliedInPlace)) {
    if (isCycle(component, appliedInPlace)) {
      for (const { node, rules } of component) {
        const reference = rules.find(
          (rule) => rule.kind === 'ref' && component.includes(rule.schema),
        )
        if (reference?.kind === 'ref') fail('reference-loop', node.at(reference.keyword).span(), [])
      }
    }
    const schema = component[0] as Schema
    const height = appliedInPlace(schema).reduce(
      (most, each) => Math.max(most, 1 + (heights.get(each) ?? 0)),
      0,
    )
    if (height > nesting) {
      fail('limit-exceeded', schema.node.span(), [
        'too many schemas apply one within another',
        nesting,
        'nesting',
      ])
    }
    heights.set(schema, height)
  }
}
