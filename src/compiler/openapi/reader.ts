import { shown } from '../../runtime/schema/messages.js'
import { isObject } from '../../runtime/values.js'
import type { Report } from '../diagnostics/report.js'
import { didYouMean } from '../diagnostics/suggest.js'
import type { Rule, Schema } from '../schema/ir.js'
import { childrenOf, type OpenApiVersion } from '../schema/parse/openapi/document.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import type { SchemaSet } from '../schema/parse/schema-set.js'
import { once } from '../shared/collections.js'
import { DirectedSchemas } from './directions.js'
import type { Direction, Example, SchemaUse } from './model.js'

/**
 * What the readers of a document's parts share. It reports an error and goes on, so that one error
 * hides no other, and it collects the schemas, which are all parsed together at the end.
 */
export class DocumentReader {
  readonly report: Report
  readonly examples: Example[] = []
  readonly directed = new DirectedSchemas()
  readonly #schemas = new Map<SchemaNode, Schema | undefined>()

  constructor(
    readonly set: SchemaSet,
    readonly root: SchemaNode,
    readonly version: OpenApiVersion,
  ) {
    this.report = set.registry.report
  }

  error(node: SchemaNode, reason: string, hint?: string): undefined {
    this.report.error('invalid-openapi', node.span(), [reason], hint)
    return undefined
  }

  warn(node: SchemaNode, reason: string, hint: string): undefined {
    this.report.warn('invalid-openapi', () => node.keySpan(), [reason], hint)
    return undefined
  }

  /** The object at a node, after any references. It is `undefined` if it is absent or wrong. */
  object(start: SchemaNode): SchemaNode | undefined {
    const seen = new Set<SchemaNode>()
    for (let node: SchemaNode | undefined = start; node; node = this.referenced(node)) {
      if (!this.#holds(node, isObject(node.value), 'an object')) return undefined
      if (node.at('$ref').value === undefined) return node
      if (seen.has(node)) return this.error(start, 'this reference leads back to itself')
      seen.add(node)
    }
    return undefined
  }

  /** What the `$ref` of an object names. */
  referenced(node: SchemaNode): SchemaNode | undefined {
    const place = node.at('$ref')
    const { value } = place
    if (typeof value !== 'string')
      return this.error(place, `'$ref' must be a string, found ${shown(value)}`)
    const { registry } = this.set
    let target: SchemaNode | undefined
    this.report.attempt(() => {
      target = registry.resolve(value, node)
      if (target) return
      const cut = value.lastIndexOf('/')
      const holder = value.includes('#/') && registry.resolve(value.slice(0, cut), node)
      const names = holder ? childrenOf(holder).map(({ token }) => token) : []
      const hint = didYouMean(value.slice(cut + 1), names)
      this.report.error('unresolved-reference', place.span(), [value], hint)
    })
    return target
  }

  /** The properties of a map such as `content`. */
  entries(node: SchemaNode): SchemaNode[] {
    const found = node.value === undefined ? undefined : this.object(node)
    return found ? childrenOf(found) : []
  }

  items(node: SchemaNode): SchemaNode[] {
    return this.#holds(node, Array.isArray(node.value), 'an array') ? childrenOf(node) : []
  }

  flag(node: SchemaNode): boolean | undefined {
    const { value, token } = node
    if (value !== 'true' && value !== 'false')
      return this.#holds(node, typeof value === 'boolean', 'true or false') ? !!value : undefined
    this.warn(node, `'${token}' must be true or false, found a string`, `it is read as ${value}`)
    return value === 'true'
  }

  /** Whether a value is present and of the right type. YAML gives an empty key the value null. */
  #holds(node: SchemaNode, isRight: boolean, expected: string): boolean {
    if (isRight || node.value === undefined) return isRight
    const { parent, token } = node
    const name = Array.isArray(parent?.value) ? `${parent.token}/${token}` : token
    const reason = `'${name}' must be ${expected}, found ${shown(node.value)}`
    if (node.value === null) this.warn(node, reason, 'it is ignored')
    else this.error(node, reason)
    return false
  }

  /** Asks for the schema at a node. Without a direction, it is used as it is written. */
  schema(node: SchemaNode, direction?: Direction): SchemaUse {
    this.#schemas.set(node, undefined)
    return once(() => {
      const schema = this.#schemas.get(node) as Schema
      return direction ? this.directed.of(schema, direction) : schema
    })
  }

  /** A schema that the document implies, such as the object of Swagger's form parameters. */
  implied(node: SchemaNode, rules: () => Rule[]): SchemaUse {
    return once(() => this.directed.create({ node, rules: rules(), keywords: {}, annotations: [] }))
  }

  parseSchemas(): void {
    const nodes = [...this.#schemas.keys()]
    for (const [i, schema] of this.set.parse(nodes).entries())
      this.#schemas.set(nodes[i] as SchemaNode, schema)
  }

  parsedSchemas(): Schema[] {
    return [...this.#schemas.values()].filter((schema) => schema !== undefined)
  }

  /** Records the `example` and `examples` of a parameter, a header or a media type. */
  noteExamples(owner: SchemaNode, schema: SchemaUse, isJson = true): void {
    const named = childrenOf(owner.at('examples')).flatMap((entry) => {
      const reference = entry.at('$ref').value
      if (typeof reference !== 'string') return entry
      const found = this.set.registry.resolve(reference, entry)
      const span = () => entry.at('$ref').span()
      if (!found) this.report.warn('unresolved-reference', span, [reference], 'it is ignored')
      return found ?? []
    })
    const values = named.flatMap((each) => [each.at('value'), each.at('dataValue')])
    for (const node of [owner.at('example'), ...values]) {
      // For a format such as XML, a string is the text itself and not the data.
      const isData = isJson || typeof node.value !== 'string'
      if (node.value !== undefined && isData) this.examples.push({ node, schema })
    }
  }
}
