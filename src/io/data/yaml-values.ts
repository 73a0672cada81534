import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import { entry } from '../../compiler/shared/collections.js'
import { type SpanTree, spanAt } from '../../json/locate.js'
import { isJsonObject, type JsonObject, setInOrder } from '../../json/members.js'
import { exactInteger, float } from './scalars.js'
import { QUOTE_THE_STAR } from './yaml-hints.js'

export interface YamlOptions {
  /** Keeps `3.0` apart from `3`. */
  floats?: boolean
  /** Is called for a repeated key, which is otherwise an error. The last value wins. */
  onDuplicateKey?: (key: string, offset: number) => void
  /** How many values the aliases of one file may stand for. Default: 1,000,000. */
  maxAliasValues?: number
}

interface LocatedValue extends SpanTree {
  value: unknown
  /** How many values it holds once its aliases are written out. */
  size: number
  children?: Map<string, LocatedValue>
}

const CORE_TAG = 'tag:yaml.org,2002:'

/** For each tag of the core schema: what it requires, and whether a node is that. */
const CORE_TYPES: Record<string, [title: string, fits: (node: ParsedNode) => boolean]> = {
  map: ['a mapping', isMap],
  seq: ['a list', isSeq],
  str: ['a string', isScalar],
  null: ['null', (node) => isScalar(node) && node.value === null],
  bool: ['true or false', (node) => isScalar(node) && typeof node.value === 'boolean'],
  int: ['an integer', (node) => isScalar(node) && typeof node.value === 'bigint'],
  float: ['a number', (node) => isScalar(node) && floatOf(node) !== undefined],
}

/** The library's pattern for a float needs a point or an exponent, but `!!float 3` is valid. */
function floatOf({ value }: Scalar): number | undefined {
  const isFloat = typeof value === 'number' || /^[-+]?\d+$/.test(String(value))
  return isFloat ? Number(value) : undefined
}

/** Turns the library's syntax tree into JSON data, and remembers the place of each value. */
export class YamlValues {
  /** An anchor is `undefined` while its own value is being read. */
  readonly #anchors = new Map<string, LocatedValue | undefined>()
  #aliased = 0

  constructor(
    readonly source: Source,
    readonly options: YamlOptions,
  ) {}

  read(document: ParsedNode): Located {
    this.#anchors.clear()
    const root = this.#read(document)
    return { value: root.value, locate: (path) => spanAt(root, path) }
  }

  #read(node: ParsedNode): LocatedValue {
    const span = { start: node.range[0], end: node.range[1] }
    if (isAlias(node)) return { ...this.#alias(node), span }
    this.#checkTag(node)
    if (node.anchor) this.#anchors.set(node.anchor, undefined)
    const children = isMap(node) ? this.#members(node) : isSeq(node) ? this.#items(node) : undefined
    const part: LocatedValue = { value: undefined, span, size: 1, children }
    for (const child of children?.values() ?? []) part.size += child.size
    if (!children) part.value = this.#scalar(node as Scalar)
    else
      part.value = isSeq(node)
        ? Array.from(children.values(), ({ value }) => value)
        : objectOf(children)
    // The same anchor inside this node comes later in the text, so it wins.
    if (node.anchor && !this.#anchors.get(node.anchor)) this.#anchors.set(node.anchor, part)
    return part
  }

  /** The library only warns of a node that does not fit its tag. Other tags are ignored. */
  #checkTag(node: ParsedNode): void {
    const name = node.tag?.startsWith(CORE_TAG) ? node.tag.slice(CORE_TAG.length) : ''
    const type = entry(CORE_TYPES, name)
    if (type && !type[1](node)) this.#fail(node, `a value tagged '!!${name}' must be ${type[0]}`)
  }

  #scalar(node: Scalar): unknown {
    const value = node.tag === `${CORE_TAG}float` ? floatOf(node) : node.value
    // Bytes are base64 in every format, and only YAML allows white space in it.
    if (node.tag === `${CORE_TAG}binary`) return String(value).replace(/\s/g, '')
    if (typeof value === 'bigint') return exactInteger(value)
    return typeof value === 'number' ? float(value, this.options.floats) : value
  }

  #alias(node: Alias.Parsed): LocatedValue {
    const name = node.source
    if (!this.#anchors.has(name))
      this.#fail(node, `no anchor '&${name}' comes before this alias`, QUOTE_THE_STAR)
    const target =
      this.#anchors.get(name) ?? this.#fail(node, `the alias '*${name}' is inside its own anchor`)
    const { maxAliasValues = 1_000_000 } = this.options
    this.#aliased += target.size
    if (this.#aliased <= maxAliasValues) return target
    return this.#fail(
      node,
      `aliases stand for more than ${maxAliasValues} values (the limit is maxAliasValues)`,
    )
  }

  #items(node: YAMLSeq.Parsed): Map<string, LocatedValue> {
    const items = new Map<string, LocatedValue>()
    for (const item of node.items) items.set(String(items.size), this.#read(item))
    return items
  }

  #members(node: YAMLMap.Parsed): Map<string, LocatedValue> {
    const members = new Map<string, LocatedValue>()
    const written = new Set<string>()
    for (const { key, value } of node.items) {
      const { value: name, span, children } = this.#read(key)
      if (children) this.#fail(key, 'a key must be a single value, not a list or a mapping')
      const part = value ? this.#read(value) : { value: null, span, size: 1 }
      const isPlain = isScalar(key) && key.type === 'PLAIN'
      if (name === '<<' && (key.tag ? key.tag === `${CORE_TAG}merge` : isPlain)) {
        for (const [token, merged] of this.#merged(key, part))
          if (!members.has(token)) members.set(token, merged)
        continue
      }
      // `1.10:` and `007:` name the members that they spell.
      const token = isPlain ? (key as Scalar.Parsed).source : String(name)
      if (written.has(token)) this.#duplicate(key, token)
      written.add(token)
      members.set(token, {
        ...part,
        span: { ...part.span, keyStart: span.start, keyEnd: span.end },
      })
    }
    return members
  }

  #merged(key: ParsedNode, part: LocatedValue): [string, LocatedValue][] {
    const parts = Array.isArray(part.value) ? [...(part.children?.values() ?? [])] : [part]
    if (!parts.every(({ value }) => isJsonObject(value)))
      this.#fail(key, "'<<' takes a mapping, or a list of mappings")
    return parts.flatMap(({ children = [] }) => [...children])
  }

  #duplicate(key: ParsedNode, token: string): void {
    if (this.options.onDuplicateKey) this.options.onDuplicateKey(token, key.range[0])
    else this.#fail(key, `the key '${token}' is repeated`)
  }

  #fail({ range }: ParsedNode, reason: string, hint?: string): never {
    return fail('invalid-yaml', this.source.span(range[0], range[1]), [reason], hint)
  }
}

function objectOf(members: Map<string, LocatedValue>): JsonObject {
  const object = {}
  for (const [key, { value }] of members) setInOrder(object, key, value)
  return object
}
