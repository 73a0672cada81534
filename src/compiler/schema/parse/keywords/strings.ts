import type { Callable, Helper } from '../../../codegen/program.js'
import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import { formatHelper, formatNames } from '../../formats.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import type { Keywords } from './keyword.js'

const helper = (name: Helper | undefined): Callable | undefined => name && { kind: 'helper', name }

function readFormat(context: KeywordContext, node: SchemaNode): void {
  const name = context.string(node)
  const { draft, version, assertsFormats } = context.dialect
  const { options, report, extensions, warned } = context.parser
  if (!(assertsFormats || (options.assertFormats ?? version <= 7))) {
    const isOfficial = node.resource.uri.includes('//json-schema.org/')
    if (options.assertFormats !== undefined || isOfficial || warned.has('format')) return
    warned.add('format')
    report.warn('unchecked-format', () => node.span(), [name, draft])
    return
  }
  const { formats } = extensions
  const test = formats.get(name) ?? helper(formatHelper(name, draft)) ?? formats.guess(name)
  if (test) context.add({ kind: 'format', keyword: node.token, name, test })
  else if (!warned.has(`format ${name}`)) {
    warned.add(`format ${name}`)
    report.warn(
      'unknown-format',
      () => node.span(),
      [name],
      didYouMean(name, [...formatNames, ...formats.names]),
    )
  }
}

export const format: Keywords = { format: { annotates: true, read: readFormat } }

const CONTENT_HELPERS: Record<string, Helper> = {
  base64: 'decodeBase64',
  'application/json': 'isJsonText',
}

function readContent(context: KeywordContext, node: SchemaNode): void {
  const name = context.string(node)
  const { content } = context.parser.extensions
  const { assertContent, assertFormats } = context.parser.options
  // A custom media type needs its encoding checked too, or undecodable content would pass.
  const isUsers = [name, context.sibling('contentMediaType')?.value].some(
    (each) => typeof each === 'string' && content.get(each),
  )
  const byDefault = isUsers || (context.dialect.version === 7 && assertFormats !== false)
  if (!(assertContent ?? byDefault)) return
  const find = (key: string) =>
    content.get(key) ?? helper(entry(CONTENT_HELPERS, key.toLowerCase()))
  const encoding = context.sibling('contentEncoding')
  const decode = encoding && find(context.string(encoding))
  // Content in an unknown encoding cannot be looked into.
  if (encoding && !decode) return
  const accepts = node === encoding ? undefined : find(name)
  if (accepts || node === encoding)
    context.add({ kind: 'content', keyword: node.token, name, decode, accepts })
}

export const content: Keywords = {
  contentEncoding: { since: 7, annotates: true, read: readContent },
  contentMediaType: { since: 7, annotates: true, read: readContent },
  contentSchema: { since: 2019, annotates: true, holds: 'schemas' },
}
