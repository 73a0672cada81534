import type { Slot } from './keyword-table.js'
import type { Context } from './site.js'
import type { JSONType } from './types.js'

const admits = (types: readonly JSONType[], type: JSONType) =>
  types.includes(type) || (type === 'integer' && types.includes('number'))

/** The option `strictTypes`. It also narrows the types that the context knows the value to have. */
export function checkStrictTypes(types: JSONType[], slots: Slot[], context: Context): void {
  const { options, planner, unit, dataTypes: outer } = context
  const complain = (problem: string) =>
    planner.strict(
      options.strictTypes,
      `${problem} at "${unit.schema.node.resource.uri}${context.path}" (strictTypes)`,
    )
  if (outer.length === 0) context.dataTypes = types
  else if (types.length > 0) {
    for (const type of types)
      if (!admits(outer, type)) complain(`type "${type}" not allowed by context "${outer}"`)
    context.dataTypes = outer.flatMap((type) => {
      if (admits(types, type)) return [type]
      return type === 'number' && types.includes('integer') ? ['integer' as const] : []
    })
  }
  if (!options.allowUnionTypes && types.length > (types.includes('null') ? 2 : 1))
    complain('use allowUnionTypes to allow union type keyword')

  const known = context.dataTypes
  const applies = (type: JSONType) =>
    known.includes(type) || (type === 'number' && known.includes('integer'))
  const untyped = slots.filter(({ definition: { type } }) => type.length && !type.some(applies))
  if (untyped.length === 0) return
  // The complaints come in the order in which the keywords were added.
  for (const [name, { type }] of planner.reader.table.definitions)
    if (untyped.some((slot) => slot.name === name))
      complain(`missing type "${type}" for keyword "${name}"`)
}
