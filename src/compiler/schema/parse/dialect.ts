import type { Draft } from '../options.js'

export type Vocabulary =
  'core' | 'applicator' | 'unevaluated' | 'validation' | 'format' | 'content' | 'meta-data'

export interface Dialect {
  draft: Draft
  /** The draft as a number, for comparisons: 4, 6, 7, 2019 or 2020. */
  version: number
  /** The vocabularies in use, if a custom meta-schema lists them. */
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
