import type { Schema } from '../../../compiler/schema/ir.js'
import { isObject, type JsonObject, propertyOf } from '../../../runtime/values.js'
import { outlined } from '../outline.js'
import type { Context } from '../site.js'
import type { JSONType } from '../types.js'
import { accessor, put, type Step } from '../walk.js'

interface Default {
  key: string | number
  /** The value as JSON. */
  text: string
  make(): unknown
  /** Whether every object seems to have the key, as with `toString`. */
  isInherited: boolean
}

function declaredChildren({ keywords }: Schema, type?: JSONType): [string | number, unknown][] {
  const { properties, items } = keywords
  if (type === 'object' && isObject(properties)) return Object.entries(properties)
  return type === 'array' && Array.isArray(items) ? [...items.entries()] : []
}

/** The option `useDefaults`, for `properties` and for an `items` that is a list. */
export function planDefaults(
  schema: Schema,
  type: JSONType | undefined,
  { planner, options, isComposite }: Context,
): Step | undefined {
  const defaults: Default[] = []
  for (const [key, child] of declaredChildren(schema, type)) {
    const text = isObject(child) ? JSON.stringify(child.default) : undefined
    if (text === undefined || key === '__proto__') continue
    if (isComposite) {
      planner.strict(options.strictSchema, `default is ignored for: data${accessor(key)}`)
      continue
    }
    // Each use gets a copy of its own, since the caller may change it.
    const value: unknown = JSON.parse(text)
    const make = typeof value === 'object' ? () => JSON.parse(text) : () => value
    defaults.push({ key, text, make, isInherited: key in Object.prototype })
  }
  if (defaults.length === 0) return undefined
  const replacesEmpty = options.useDefaults === 'empty'
  const step: Step = (place) => {
    const holder = place.value as JsonObject
    for (const { key, make, isInherited } of defaults) {
      const found = isInherited ? propertyOf(holder, key as string) : holder[key]
      if (found === undefined || (replacesEmpty && (found === null || found === '')))
        put(holder, key, make())
    }
    return undefined
  }
  if (defaults.some(({ isInherited }) => isInherited)) return step
  return outlined({ kind: 'defaults', defaults }, step)
}
