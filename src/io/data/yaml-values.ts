import type * as YAML from 'yaml'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import type { JsonSpan } from '../../json/locate.js'
import { isJsonObject, type JsonObject, setInOrder } from '../../json/members.js'
import { exactInteger, float } from './numbers.js'
import { QUOTE_THE_STAR } from './yaml-hints.js'

export interface YamlOptions {
  /** Keep `3.0` apart from `3`. */
  floats?: boolean
  /** Hears of a repeated key, which is otherwise an error. The last value wins. */
  onDuplicateKey?: (key: string, offset: number) => void
  /** How many values the aliases of one file may stand for. Default: 1,000,000. */
  maxAliasValues?: number
}

interface Part {
  value: unknown
  span: JsonSpan
  /** How many values it holds once its aliases are written out. */
  size: number
  children?: Map<string, Part>
}

type Node = YAML.ParsedNode

/** Turns the library's syntax tree into JSON data, and remembers the place of each value. */
export class YamlValues {
  /** An anchor is `undefined` while its own value is being read. */
  readonly #anchors = new Map<string, Part | undefined>()
  #aliased = 0

  constructor(
    readonly yaml: typeof YAML,
    readonly source: Source,
    readonly options: YamlOptions,
  ) {}

  read(document: Node): Located {
    this.#anchors.clear()
    const root = this.#part(document)
    const locate = (path: readonly string[]) => {
      let part = root
      for (const token of path) {
        const child = part.children?.get(token)
        if (!child) break
        part = child
      }
      return part.span
    }
    return { value: root.value, locate }
  }

  #part(node: Node): Part {
    const { isAlias, isMap, isSeq } = this.yaml
    const span = { start: node.range[0], end: node.range[1] }
    if (isAlias(node)) return { ...this.#alias(node), span }
    if (node.anchor) this.#anchors.set(node.anchor, undefined)
    const children = isMap(node) ? this.#members(node) : isSeq(node) ? this.#items(node) : undefined
    const part: Part = { value: undefined, span, size: 1, children }
    for (const child of children?.values() ?? []) part.size += child.size
    if (!children) part.value = this.#scalar(node as YAML.Scalar)
    else
      part.value = isSeq(node)
        ? Array.from(children.values(), ({ value }) => value)
        : objectOf(children)
    if (node.anchor) this.#anchors.set(node.anchor, part)
    return part
  }

  #scalar({ value }: YAML.Scalar): unknown {
    if (typeof value === 'bigint') return exactInteger(value)
    return typeof value === 'number' ? float(value, this.options.floats) : value
  }

  #alias(node: YAML.Alias.Parsed): Part {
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

  #items(node: YAML.YAMLSeq.Parsed): Map<string, Part> {
    const items = new Map<string, Part>()
    for (const item of node.items) items.set(String(items.size), this.#part(item))
    return items
  }

  #members(node: YAML.YAMLMap.Parsed): Map<string, Part> {
    const members = new Map<string, Part>()
    const written = new Set<string>()
    for (const { key, value } of node.items) {
      const { value: name, span, children } = this.#part(key)
      if (children) this.#fail(key, 'a key must be a single value, not a list or a mapping')
      const part = value ? this.#part(value) : { value: null, span, size: 1 }
      const isPlain = this.yaml.isScalar(key) && key.type === 'PLAIN'
      if (isPlain && name === '<<') {
        for (const [token, merged] of this.#merged(key, part))
          if (!members.has(token)) members.set(token, merged)
        continue
      }
      // `1.10:` and `007:` name the members that they spell.
      const token = isPlain ? (key as YAML.Scalar.Parsed).source : String(name)
      if (written.has(token)) this.#duplicate(key, token)
      written.add(token)
      members.set(token, {
        ...part,
        span: { ...part.span, keyStart: span.start, keyEnd: span.end },
      })
    }
    return members
  }

  #merged(key: Node, part: Part): [string, Part][] {
    const parts = Array.isArray(part.value) ? [...(part.children?.values() ?? [])] : [part]
    if (!parts.every(({ value }) => isJsonObject(value)))
      this.#fail(key, "'<<' takes a mapping, or a list of mappings")
    return parts.flatMap(({ children = [] }) => [...children])
  }

  #duplicate(key: Node, token: string): void {
    if (this.options.onDuplicateKey) this.options.onDuplicateKey(token, key.range[0])
    else this.#fail(key, `the key '${token}' is repeated`)
  }

  #fail({ range }: Node, reason: string, hint?: string): never {
    return fail('invalid-yaml', this.source.span(range[0], range[1]), [reason], hint)
  }
}

function objectOf(members: Map<string, Part>): JsonObject {
  const object = {}
  for (const [key, { value }] of members) setInOrder(object, key, value)
  return object
}
