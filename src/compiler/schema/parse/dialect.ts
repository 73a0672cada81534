import { isObject } from '../../../runtime/values.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type { Draft } from '../options.js'
import type { Site } from './site.js'

export type Vocabulary =
  'core' | 'applicator' | 'unevaluated' | 'validation' | 'format' | 'content' | 'meta-data'

export interface Dialect {
  draft: Draft
  /** 4, 6, 7, 2019 or 2020, for comparing. */
  version: number
  /** Those in use, where a meta-schema lists them. */
  vocabularies?: ReadonlySet<Vocabulary>
  assertsFormats?: boolean
}

export const dialectOf = (draft: Draft): Dialect => ({ draft, version: Number.parseInt(draft, 10) })

/** The draft that a `$schema` names, however it spells the scheme and the fragment. */
export function draftNamed(uri: string, unversioned: Draft): Draft | undefined {
  const official =
    /^https?:\/\/json-schema\.org\/(?:draft-0([467])\/|draft\/(2019-09|2020-12)\/)?(?:hyper-)?schema\/?#?$/
  const match = official.exec(uri)
  return match ? ((match[1] ?? match[2] ?? unversioned) as Draft) : undefined
}

const OFFICIAL_VOCABULARY =
  /^https?:\/\/json-schema\.org\/draft\/(2019-09|2020-12)\/vocab\/(core|applicator|unevaluated|validation|content|meta-data|format(?:-annotation|-assertion)?)$/

/** The dialect of the schemas that name `metaSchema`, at the site `use`. */
export function dialectDefinedBy(metaSchema: Site, use: Site): Dialect {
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
