import type { Helper } from '../../../codegen/program.js'
import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import { formatHelper, formatNames } from '../../formats.js'
import type { Callable } from '../../ir.js'
import type { Reading } from '../reading.js'
import type { Site } from '../site.js'
import type { Keywords } from './keyword.js'

const helper = (name: Helper | undefined): Callable | undefined => name && { kind: 'helper', name }

function readFormat(reading: Reading, site: Site): void {
  const name = reading.string(site)
  const { draft, version, assertsFormats } = reading.dialect
  const { registry, extensions, warned } = reading.reader
  const { options, report } = registry
  if (!(assertsFormats || (options.assertFormats ?? version <= 7))) {
    const isOfficial = site.resource.uri.includes('//json-schema.org/')
    if (options.assertFormats !== undefined || isOfficial || warned.has('format')) return
    warned.add('format')
    report.warn('unchecked-format', () => site.span(), [name, draft])
    return
  }
  const { formats } = extensions
  const test = formats.get(name) ?? helper(formatHelper(name, draft)) ?? formats.guess(name)
  if (test) reading.add({ kind: 'format', keyword: site.token, name, test })
  else if (!warned.has(`format ${name}`)) {
    warned.add(`format ${name}`)
    report.warn(
      'unknown-format',
      () => site.span(),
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

function readContent(reading: Reading, site: Site): void {
  const name = reading.string(site)
  const { content } = reading.reader.extensions
  const { assertContent, assertFormats } = reading.reader.registry.options
  // A media type of the user's needs its encoding checked too, or what does not decode would pass.
  const isUsers = [name, reading.sibling('contentMediaType')?.value].some(
    (each) => typeof each === 'string' && content.get(each),
  )
  const byDefault = isUsers || (reading.dialect.version === 7 && assertFormats !== false)
  if (!(assertContent ?? byDefault)) return
  const find = (key: string) =>
    content.get(key) ?? helper(entry(CONTENT_HELPERS, key.toLowerCase()))
  const encoding = reading.sibling('contentEncoding')
  const decode = encoding && find(reading.string(encoding))
  // Content in an unknown encoding cannot be looked into.
  if (encoding && !decode) return
  const accepts = site === encoding ? undefined : find(name)
  if (accepts || site === encoding)
    reading.add({ kind: 'content', keyword: site.token, name, decode, accepts })
}

export const content: Keywords = {
  contentEncoding: { since: 7, annotates: true, read: readContent },
  contentMediaType: { since: 7, annotates: true, read: readContent },
  contentSchema: { since: 2019, annotates: true, holds: 'schemas' },
}
