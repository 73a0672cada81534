import { isObject, type Members } from '../../../../runtime/values.js'
import { didYouMean } from '../../../diagnostics/suggest.js'
import { cached } from '../../../shared/collections.js'
import { constant } from '../constant.js'
import type { Dialect, Vocabulary } from '../dialect.js'
import type { Reading } from '../reading.js'
import type { Site } from '../site.js'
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

export function isInUse(name: string, dialect: Dialect): boolean {
  const keyword = KEYWORDS.get(name)
  return (
    !!keyword &&
    isInDraft(keyword, dialect) &&
    dialect.vocabularies?.has(keyword.vocabulary) !== false
  )
}

export function readKeyword(name: string, reading: Reading): void {
  const { schema, dialect, reader } = reading
  const keyword = KEYWORDS.get(name)
  if (keyword && isInUse(name, dialect)) {
    if (keyword.annotates) schema.annotations.push(name)
    // Most keywords of a real schema are prose, which needs no site unless it is faulty.
    if (keyword.isProse && typeof schema.keywords[name] === 'string') return
    keyword.read?.(reading, schema.site.at(name))
    return
  }
  const site = schema.site.at(name)
  const { keywords } = reader.extensions
  const test = keywords.get(name) ?? (keyword ? undefined : keywords.guess(name))
  if (test) reading.add({ kind: 'custom', keyword: name, argument: constant(reading, site), test })
  else if (!keyword) warnIfMisspelt(reading, site)
  else if (!isInDraft(keyword, dialect)) {
    reader.registry.report.warn('keyword-of-other-draft', () => site.keySpan(), [
      name,
      dialect.draft,
    ])
  }
  schema.annotations.push(name)
}

function warnIfMisspelt({ reader, dialect }: Reading, site: Site): void {
  const name = site.token
  // Schemas repeat their own extensions many times, and one search settles each.
  const hint = cached(reader.hints, `${dialect.draft} ${name}`, () => {
    const known = [...KEYWORDS.keys()].filter((each) => isInUse(each, dialect))
    return didYouMean(name, [...known, ...reader.extensions.keywords.names]) ?? ''
  })
  if (hint) reader.registry.report.warn('unknown-keyword', () => site.keySpan(), [name], hint)
}

/** The sites directly below a schema object that hold schemas. */
export function subschemaSites(site: Site): Site[] {
  const sites: Site[] = []
  for (const name of Object.keys(site.value as Members)) {
    const keyword = KEYWORDS.get(name)
    if (!keyword?.holds || !isInDraft(keyword, site.resource.dialect)) continue
    const holder = site.at(name)
    const { value } = holder
    const isList = keyword.holds === 'members' ? isObject(value) : Array.isArray(value)
    if (isList) for (const key of Object.keys(value as Members)) sites.push(holder.at(key))
    else sites.push(holder)
  }
  return sites
}
