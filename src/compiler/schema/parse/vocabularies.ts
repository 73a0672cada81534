import { isObject } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Dialect, Vocabulary } from './dialect.js'
import type { SchemaNode } from './schema-node.js'

const OFFICIAL_VOCABULARY = new RegExp(
  '^https?://json-schema\\.org/draft/(2019-09|2020-12)/vocab/' +
    '(core|applicator|unevaluated|validation|content|meta-data|format(?:-annotation|-assertion)?)$',
)

/** The dialect that a custom meta-schema defines. `use` is the `$schema` that names it. */
export function dialectDefinedBy(metaSchema: SchemaNode, use: SchemaNode): Dialect {
  const listed = metaSchema.at('$vocabulary').value
  const { dialect } = metaSchema.resource
  if (!isObject(listed) || dialect.version < 2019) return dialect
  const vocabularies = new Set<Vocabulary>(['core'])
  let assertsFormats = false
  for (const [uri, required] of Object.entries(listed)) {
    const [, draft, name] = OFFICIAL_VOCABULARY.exec(uri) ?? []
    if (name === undefined) {
      if (required) fail('unknown-vocabulary', use.span(), [uri])
      continue
    }
    vocabularies.add(name.startsWith('format') ? 'format' : (name as Vocabulary))
    if (draft === '2019-09' && name === 'applicator') vocabularies.add('unevaluated')
    assertsFormats ||= name === 'format-assertion' || (name === 'format' && required === true)
  }
  return { ...dialect, vocabularies, assertsFormats }
}
