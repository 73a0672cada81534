import { shown } from '../../../runtime/schema/messages.js'
import { isNumber } from '../../../runtime/schema/types.js'
import { isObject, presentKeys } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { KeywordContext } from './keyword-context.js'
import type { SchemaNode } from './schema-node.js'

const isScalar = (value: unknown) =>
  typeof value === 'string' || typeof value === 'boolean' || value === null || isNumber(value)

/**
 * Copies a value that generated code will hold. It must be JSON, and shallow enough to print. The
 * copy matters because some code is generated later, when the caller may have changed the schema.
 */
export function constant(context: KeywordContext, node: SchemaNode): unknown {
  const { nesting } = context.parser.limits
  const copyOf = (value: unknown, depth: number): unknown => {
    if (isScalar(value)) return value
    if (depth > nesting / 2)
      fail('limit-exceeded', node.span(), ['the value nests too deeply', nesting, 'nesting'])
    if (Array.isArray(value)) return Array.from(value, (item) => copyOf(item, depth + 1))
    if (!isObject(value) || Object.prototype.toString.call(value) !== '[object Object]') {
      const found = isObject(value) ? `an instance of ${value.constructor?.name}` : shown(value)
      return fail('invalid-keyword', node.span(), [node.token, 'JSON', found])
    }
    return Object.fromEntries(presentKeys(value).map((key) => [key, copyOf(value[key], depth + 1)]))
  }
  return copyOf(node.value, 0)
}
