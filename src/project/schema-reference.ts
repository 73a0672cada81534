import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Source, Span } from '../compiler/diagnostics/source.js'
import { decoded as percentDecoded, splitFragment } from '../compiler/schema/parse/uri.js'
import { cached } from '../compiler/shared/collections.js'
import { type Data, spanOf } from '../io/data.js'
import { isFile } from '../io/host.js'
import { isObject } from '../runtime/values.js'
import { isUrl } from './url-map.js'

/** A schema that a data file, a catalogue or the command line names. */
export interface SchemaReference {
  /** An absolute path, or a URL with no fragment. */
  location: string
  /** A pointer or an anchor in that schema, with its `#`. */
  entry?: string
  /** Where a data file names the schema. */
  span?: Span
}

/** Resolves a path or a URL that is written in the file, or at the URL, `base`. */
export function parseReference(written: string, base: string): SchemaReference {
  const [target] = splitFragment(written)
  const entry = written.slice(target.length) || undefined
  if (isUrl(base) && URL.canParse(target, base) && !isUrl(target))
    return { location: new URL(target, base).href, entry }
  if (/^file:\/\/\//i.test(target) && !/%2f|%(?![\da-f]{2})/i.test(target))
    return { location: fileURLToPath(target), entry }
  if (isUrl(target)) return { location: target, entry }
  // Editors take both a plain path and a relative URL, in which a space is `%20`.
  const path = resolve(dirname(base), target)
  return { location: isFile(path) ? path : resolve(dirname(base), percentDecoded(target)), entry }
}

/** Whether the reference is to the meta-schema of a draft, which makes its document a schema. */
export const isDraft = ({ location }: SchemaReference): boolean =>
  /^https?:\/\/json-schema\.org\//.test(location)

/** A quick test that rules out most files that do not name a schema, without parsing them. */
export const mayDeclareSchema = (text: string): boolean => /\$schema|#:schema/.test(text)

/**
 * The schema that a document of the file at `path` names for itself. A comment wins over the key.
 * The comment's value `none` says that the document has no schema.
 *
 *   # yaml-language-server: $schema=./app.schema.json
 *   #:schema ./app.schema.json
 *   { "$schema": "./app.schema.json" }
 */
export function declaredSchema(data: Data, path: string): SchemaReference | 'none' | undefined {
  const comment = schemaComment(data)
  if (comment?.written === 'none') return 'none'
  if (comment) return { ...parseReference(comment.written, resolve(path)), span: comment.span }
  const written = isObject(data.value) ? data.value.$schema : undefined
  if (typeof written !== 'string' || written.trim() === '') return undefined
  return { ...parseReference(written.trim(), resolve(path)), span: spanOf(data, ['$schema']) }
}

const COMMENT =
  /^([ \t]*)#(?:[ \t]*yaml-language-server:[ \t]*\$schema=|:schema[ \t])[ \t]*(\S.*)/gm

interface SchemaComment {
  written: string
  span: Span
  /** Whether it comes before all of the file's content. */
  isHeader: boolean
}

const commentsBySource = new WeakMap<Source, SchemaComment[]>()

/** In a file of several documents, a comment applies until the next one. */
function schemaComment(data: Data): SchemaComment | undefined {
  const { source } = data
  if (!source) return undefined
  const comments = cached(commentsBySource, source, () => findComments(source))
  if (comments.length === 0) return undefined
  const { start = 0, end = 0 } = spanOf(data, []) ?? {}
  const isInside = ({ span }: SchemaComment) => span.start > start && span.start < end
  return (
    comments.find(isInside) ?? comments.findLast((each) => each.isHeader || each.span.start < start)
  )
}

function findComments(source: Source): SchemaComment[] {
  const { text } = source
  const content = text.search(/^[ \t]*(?!---)[^\s#%]/m)
  return [...text.matchAll(COMMENT)].flatMap(({ 0: line, 1: indent, 2: rest = '', index }) => {
    const isHeader = index < content
    // Further down, an indented line may be part of a string and not a comment.
    if (indent && !isHeader) return []
    const written = rest.replace(/\s#.*/, '').trim()
    const start = index + line.length - rest.length
    return { written, span: source.span(start, start + written.length), isHeader }
  })
}
