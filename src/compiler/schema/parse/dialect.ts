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
  /** What an adapter or OpenAPI changes in the draft. Referenced documents inherit it. */
  variant?: Variant
}

/** A variation on the drafts. It names its keywords by a table that is given to the parser. */
export interface Variant {
  name: string
  /** Whether the keywords beside `$ref` count. By default they do from draft 2019-09 on. */
  appliesRefSiblings?: boolean
}

export const dialectOf = (draft: Draft, variant?: Variant): Dialect => ({
  draft,
  version: Number.parseInt(draft, 10),
  variant,
})

/** The draft that a `$schema` names, however it spells the scheme and the fragment. */
export function draftNamed(uri: string, unversioned: Draft): Draft | undefined {
  const official =
    /^https?:\/\/json-schema\.org\/(?:draft-0([467])\/|draft\/(2019-09|2020-12)\/)?(?:hyper-)?schema\/?#?$/
  const match = official.exec(uri)
  return match ? ((match[1] ?? match[2] ?? unversioned) as Draft) : undefined
}
