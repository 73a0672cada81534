import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import { formatHelper, formatNames } from '../../formats.js'
import type { Rule } from '../../ir.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'

const bound = (operator: '<' | '<=' | '>=', limit: number): Rule => ({
  kind: 'bound',
  keyword: 'format',
  operator,
  limit,
})

/** The largest single-precision number, as it is usually printed. */
const MAX_FLOAT = 3.4028235e38

const RULES: Record<string, Rule[]> = {
  int32: [bound('>=', -(2 ** 31)), bound('<=', 2 ** 31 - 1)],
  int64: [bound('>=', -(2 ** 63)), bound('<', 2 ** 63)],
  float: [bound('>=', -MAX_FLOAT), bound('<=', MAX_FLOAT)],
  byte: [
    { kind: 'format', keyword: 'format', name: 'byte', test: { kind: 'helper', name: 'isBase64' } },
  ],
}

const NAMES = [...formatNames, ...Object.keys(RULES), 'double', 'binary', 'password']

/** Formats are checked in every version. OpenAPI allows any name, so only typos are reported. */
export function readFormat(context: KeywordContext, node: SchemaNode): void {
  const name = context.string(node)
  const { options, extensions, report, warned } = context.parser
  if (options.assertFormats === false) return
  const { formats } = extensions
  const helper = formatHelper(name, context.dialect.draft)
  const test =
    formats.get(name) ??
    (helper && { kind: 'helper' as const, name: helper }) ??
    (NAMES.includes(name) ? undefined : formats.guess(name))
  if (test) context.add({ kind: 'format', keyword: 'format', name, test })
  else if (NAMES.includes(name)) {
    for (const rule of entry(RULES, name) ?? []) context.add(rule)
    const { type } = context.schema.keywords
    if (name.startsWith('int') && (type === undefined || [type].flat().includes('number')))
      context.add({ kind: 'multipleOf', keyword: 'format', divisor: 1 })
  } else if (!warned.has(`format ${name}`)) {
    warned.add(`format ${name}`)
    const hint = !/^u?int\d+$/.test(name) && didYouMean(name, [...NAMES, ...formats.names])
    if (hint) report.warn('unknown-format', () => node.span(), [name], hint)
  }
}
