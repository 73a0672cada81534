// The editor's features for schemas, which are all about references.
import { Report } from '../../compiler/diagnostics/report.js'
import { SCHEMA_LIMITS } from '../../compiler/schema/options.js'
import { Registry } from '../../compiler/schema/parse/registry.js'
import type { SchemaNode } from '../../compiler/schema/parse/schema-node.js'
import { withLimits } from '../../compiler/shared/options.js'
import { formatPointer } from '../../json/pointer.js'
import { uriFragment } from '../../runtime/schema/errors.js'
import { isObject } from '../../runtime/values.js'
import { annotationsOf } from './annotations.js'
import { unlessInvalid } from './check.js'
import {
  type Completions,
  type FileRange,
  fileRangeOf,
  type Hover,
  hostOf,
  hoverOf,
  type SchemaDocument,
  type TextRange,
} from './document.js'

const REFERENCE_KEYWORDS = new Set(['$ref', '$dynamicRef', '$recursiveRef'])

/** The range leaves out the quotes. */
interface Reference extends TextRange {
  uri: string
  resolve(uri: string): SchemaNode | undefined
}

const childrenOf = (node: SchemaNode) =>
  typeof node.value === 'object' && node.value
    ? Object.keys(node.value).map((key) => node.at(key))
    : []

/** The innermost value whose key or text contains the offset. */
function nodeAt(root: SchemaNode, offset: number): SchemaNode {
  const contains = (node: SchemaNode) => node.keySpan().start <= offset && offset <= node.span().end
  let found = root
  for (let inner: SchemaNode | undefined = root; inner; inner = childrenOf(found).find(contains))
    found = inner
  return found
}

function referenceAt(document: SchemaDocument, offset: number): Reference | undefined {
  const { text, options = {} } = document
  const limits = withLimits(SCHEMA_LIMITS, options.limits)
  const registry = new Registry(options, limits, hostOf(document), new Report())
  const root = unlessInvalid(() => registry.add(text))
  if (!root) return undefined
  const node = nodeAt(root, offset)
  const { token, value: uri, parent } = node
  if (!parent || !REFERENCE_KEYWORDS.has(token) || typeof uri !== 'string') return undefined
  const { start, end } = node.span()
  const quotes = Number(/["']/.test(text.charAt(start)))
  const resolve = (target: string) => unlessInvalid(() => registry.resolve(target, parent))
  return { start: start + quotes, end: end - quotes, uri, resolve }
}

const keywordsOf = ({ value }: SchemaNode) => (isObject(value) ? value : {})

/** The `type` keyword as a TypeScript-like union, if it is there. */
const typeTextOf = (node: SchemaNode) =>
  [keywordsOf(node).type]
    .flat()
    .filter((name) => typeof name === 'string')
    .join(' | ') || undefined

export function findSchemaDefinition(document: SchemaDocument, offset: number): FileRange[] {
  const reference = referenceAt(document, offset)
  const target = reference?.resolve(reference.uri)
  return target ? [fileRangeOf(target.keySpan())] : []
}

export function hoverInSchema(document: SchemaDocument, offset: number): Hover | undefined {
  const reference = referenceAt(document, offset)
  const target = reference?.resolve(reference.uri)
  if (!reference || !target) return undefined
  const code = [target.token || reference.uri, typeTextOf(target) ?? []].flat().join(': ')
  return hoverOf(reference, code, annotationsOf([keywordsOf(target)]).documentation)
}

/** Completes a reference with the definitions of the file that it names, or else of this one. */
export function completeInSchema(
  document: SchemaDocument,
  offset: number,
): Completions | undefined {
  const reference = referenceAt(document, offset)
  if (!reference || offset < reference.start || offset > reference.end) return undefined
  const [file] = reference.uri.split('#')
  const root = reference.resolve(`${file}#`)
  const items = ['$defs', 'definitions'].flatMap((keyword) =>
    (root ? childrenOf(root.at(keyword)) : []).map((node) => ({
      label: `${file}#${uriFragment(formatPointer([keyword, node.token]))}`,
      kind: 'field' as const,
      detail: typeTextOf(node),
      ...annotationsOf([keywordsOf(node)]),
    })),
  )
  return { start: reference.start, end: reference.end, items }
}
