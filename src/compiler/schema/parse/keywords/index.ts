import { isObject, type JsonObject } from '../../../../runtime/values.js'
import { didYouMean } from '../../../diagnostics/suggest.js'
import { cached, entry } from '../../../shared/collections.js'
import { constant } from '../constant.js'
import type { Dialect, Variant, Vocabulary } from '../dialect.js'
import type { KeywordContext } from '../keyword-context.js'
import type { SchemaNode } from '../schema-node.js'
import { applicator, unevaluated } from './applicator.js'
import { core } from './core.js'
import type { KeywordDefinition, Keywords } from './keyword.js'
import { metaData } from './meta-data.js'
import { content, format } from './strings.js'
import { validation } from './validation.js'

const vocabularies: Record<Vocabulary, Keywords> = {
  core,
  applicator,
  unevaluated,
  validation,
  format,
  content,
  'meta-data': metaData,
}

const KEYWORDS = new Map<string, KeywordDefinition & { vocabulary: Vocabulary }>(
  Object.entries(vocabularies).flatMap(([vocabulary, keywords]) =>
    Object.entries(keywords).map(
      ([name, keyword]) => [name, { ...keyword, vocabulary: vocabulary as Vocabulary }] as const,
    ),
  ),
)

const isInDraft = ({ since = 0, until = Infinity }: KeywordDefinition, { version }: Dialect) =>
  since <= version && version <= until

/** A variant whose keywords add to those of the draft, or replace them. */
export interface KeywordVariant extends Variant {
  keywords: Keywords
  /** Runs after the keywords of each schema object, to rework the rules that they added. */
  finish?(context: KeywordContext): void
}

const variantKeyword = (name: string, { variant }: Dialect) =>
  variant && entry((variant as KeywordVariant).keywords, name)

/** The draft's own definition of a keyword, for a variant to build on. */
export const standardKeyword = (name: string): KeywordDefinition | undefined => KEYWORDS.get(name)

export function isInUse(name: string, dialect: Dialect): boolean {
  const added = variantKeyword(name, dialect)
  if (added) return isInDraft(added, dialect)
  const keyword = KEYWORDS.get(name)
  return (
    !!keyword &&
    isInDraft(keyword, dialect) &&
    dialect.vocabularies?.has(keyword.vocabulary) !== false
  )
}

export function readKeyword(name: string, context: KeywordContext): void {
  const { schema, dialect, parser } = context
  const keyword = variantKeyword(name, dialect) ?? KEYWORDS.get(name)
  if (keyword && isInUse(name, dialect)) {
    if (keyword.annotates) schema.annotations.push(name)
    // Most keywords in real schemas are descriptions, which need no node unless they are invalid.
    if (keyword.isProse && typeof schema.keywords[name] === 'string') return
    keyword.read?.(context, schema.node.at(name))
    return
  }
  const node = schema.node.at(name)
  const { keywords } = parser.extensions
  const test = keywords.get(name) ?? (keyword ? undefined : keywords.guess(name))
  if (test) context.add({ kind: 'custom', keyword: name, argument: constant(context, node), test })
  else if (!keyword) warnIfMisspelt(context, node)
  else if (!isInDraft(keyword, dialect)) {
    parser.report.warn('keyword-of-other-draft', () => node.keySpan(), [name, dialect.draft])
  }
  schema.annotations.push(name)
}

/** Up to draft 7 a `$ref` hides its siblings, which surprises those who know later drafts. */
export function warnIfHidden(name: string, { schema, dialect, parser }: KeywordContext): void {
  const { vocabulary = 'core' } = KEYWORDS.get(name) ?? {}
  const constrains = /^(?:applicator|validation|format)$/.test(vocabulary) && isInUse(name, dialect)
  if (!constrains && !parser.extensions.keywords.get(name)) return
  const hint = "put the '$ref' in an 'allOf' to apply both"
  const span = () => schema.node.at(name).keySpan()
  parser.report.notice('hidden-by-reference', span, [name, dialect.draft], hint)
}

function warnIfMisspelt({ parser, dialect }: KeywordContext, node: SchemaNode): void {
  const name = node.token
  // Schemas repeat their own extension keywords many times, so each is looked up once.
  const hint = cached(parser.hints, `${dialect.draft} ${name}`, () => {
    const known = [...KEYWORDS.keys()].filter((each) => isInUse(each, dialect))
    return didYouMean(name, [...known, ...parser.extensions.keywords.names]) ?? ''
  })
  if (hint) parser.report.warn('unknown-keyword', () => node.keySpan(), [name], hint)
}

/** The nodes directly below a schema object that hold schemas. */
export function subschemaNodes(node: SchemaNode): SchemaNode[] {
  const nodes: SchemaNode[] = []
  for (const name of Object.keys(node.value as JsonObject)) {
    const keyword = variantKeyword(name, node.resource.dialect) ?? KEYWORDS.get(name)
    if (!keyword?.holds || !isInDraft(keyword, node.resource.dialect)) continue
    const holder = node.at(name)
    const { value } = holder
    const isList = keyword.holds === 'properties' ? isObject(value) : Array.isArray(value)
    if (isList) for (const key of Object.keys(value as JsonObject)) nodes.push(holder.at(key))
    else nodes.push(holder)
  }
  return nodes
}
