import { shown } from '../../../runtime/schema/faults.js'
import { isNumber } from '../../../runtime/schema/types.js'
import { isObject, presentKeys } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Reading } from './reading.js'
import type { Site } from './site.js'

const isScalar = (value: unknown) =>
  typeof value === 'string' || typeof value === 'boolean' || value === null || isNumber(value)

/**
 * A value that generated code will hold, and so must be JSON, of a depth that can be printed. It is a copy: some code
 * is generated on first use, when the caller may have changed the schema.
 */
export function constant(reading: Reading, site: Site): unknown {
  const { nesting } = reading.reader.registry.limits
  const copyOf = (value: unknown, depth: number): unknown => {
    if (isScalar(value)) return value
    if (depth > nesting / 2)
      fail('limit-exceeded', site.span(), ['the value nests too deeply', nesting, 'nesting'])
    if (Array.isArray(value)) return Array.from(value, (item) => copyOf(item, depth + 1))
    if (!isObject(value) || Object.prototype.toString.call(value) !== '[object Object]') {
      const found = isObject(value) ? `an instance of ${value.constructor?.name}` : shown(value)
      return fail('invalid-keyword', site.span(), [site.token, 'JSON', found])
    }
    return Object.fromEntries(presentKeys(value).map((key) => [key, copyOf(value[key], depth + 1)]))
  }
  return copyOf(site.value, 0)
}
