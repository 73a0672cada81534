import type { Report } from '../../diagnostics/report.js'
import { once } from '../../shared/collections.js'
import { childSchemas, inPlaceSchemas, type Schema, subschemas } from '../ir.js'

/**
 * Some published schemas have a definition that lists itself in its own `allOf`. It goes unnoticed
 * because it applies only under a `then` or an `else`. The self-reference adds nothing, so it is
 * dropped with a warning.
 */
export function dropSelfInclusions(roots: Schema[], schemas: Schema[], report: Report): void {
  const used = once(() => reached(roots, subschemas))
  const usedUnconditionally = once(() => reached(roots, unconditional))
  for (const schema of schemas) {
    for (const rule of schema.rules) {
      if (rule.kind !== 'allOf') continue
      for (const branch of rule.branches) {
        const reference = branch.rules.find((each) => each.kind === 'ref')
        if (
          reference?.schema !== schema ||
          !used().has(schema) ||
          usedUnconditionally().has(schema)
        )
          continue
        report.warn(
          'reference-loop',
          () => branch.node.at(reference.keyword).span(),
          [],
          'it is ignored',
        )
        branch.rules = branch.rules.filter((each) => each !== reference)
      }
    }
  }
}

const unconditional = ({ rules }: Schema) =>
  rules.flatMap((rule) =>
    rule.kind === 'if' ? [rule.test] : [...inPlaceSchemas(rule), ...childSchemas(rule)],
  )

function reached(roots: Schema[], successors: (schema: Schema) => Schema[]): Set<Schema> {
  const found = new Set(roots)
  for (const schema of found) for (const next of successors(schema)) found.add(next)
  return found
}
