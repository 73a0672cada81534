import * as b from '../codegen/builders.js'
import { planDefaults, planShapes } from '../schema/analyze/plans.js'
import type { Emitter } from '../schema/emit/emitter.js'
import type { SharedPlans } from '../schema/emit/members.js'
import { emitPlans } from '../schema/emit/plans.js'
import { type Schema, subschemas } from '../schema/ir.js'
import { once } from '../shared/collections.js'

/** A validator that reaches a cycle of this many subschemas has no tables of its own. */
const LARGE_CYCLE = 200

/**
 * A validator's tables of plans describe every schema that it reaches. In some documents hundreds
 * of schemas all reach each other, and tables for each would take quadratic space. Those schemas
 * share their tables. The others keep their own, so that a bundle of one stays small.
 */
export function sharePlans(roots: Schema[], emitter: Emitter): Map<Schema, SharedPlans> {
  const entangled = new Set<Schema>()
  for (const component of emitter.lowering.components) {
    const reaches = (schema: Schema) => subschemas(schema).some((each) => entangled.has(each))
    if (component.length >= LARGE_CYCLE || component.some(reaches))
      for (const schema of component) entangled.add(schema)
  }
  const prefix = roots.filter((root) => entangled.has(root))
  const [first] = prefix
  if (!first) return new Map()

  // The plans of a tuple of all the roots include the plans of each.
  const tuple: Schema = {
    ...first,
    id: Number.MIN_SAFE_INTEGER,
    default: undefined,
    rules: [{ kind: 'items', prefixKeyword: '', prefix, restKeyword: '', rest: undefined }],
  }
  const { program, shapes } = emitter
  const viewsOf = (hint: string, plan: typeof planShapes) => {
    const table = once(() => plan(tuple, shapes))
    return (root: Schema) =>
      once(() => {
        const index = table().indexOf(root)
        if (index < 0) return undefined
        const view = program.call('plansFrom', emitPlans(table(), hint, emitter), b.literal(index))
        return program.hoist(hint, view, () => view)
      })
  }
  const [shapesOf, defaultsOf] = [viewsOf('shapes', planShapes), viewsOf('plans', planDefaults)]
  return new Map(
    prefix.map((root) => [root, { shapes: shapesOf(root), defaults: defaultsOf(root) }]),
  )
}
