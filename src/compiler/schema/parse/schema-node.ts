import { escapeToken } from '../../../json/pointer.js'
import { uriFragment } from '../../../runtime/schema/errors.js'
import { own } from '../../../runtime/values.js'
import type { Span } from '../../diagnostics/source.js'
import { entry } from '../../shared/collections.js'
import type { Dialect } from './dialect.js'
import type { Document } from './document.js'

/** A schema that has its own URI, with the subschemas that do not start another resource. */
export interface Resource {
  uri: string
  /** The URI that errors show. It has no absolute file path in it. */
  publicUri: string
  root: SchemaNode
  dialect: Dialect
  anchors: Map<string, SchemaNode>
  /** `$recursiveAnchor` is the dynamic anchor with the empty name. */
  dynamicAnchors: Map<string, SchemaNode>
}

const ROLES = {
  items: 'item',
  prefixItems: 'item',
  additionalProperties: 'property',
  propertyNames: 'key',
  allOf: 'part',
  anyOf: 'option',
  oneOf: 'option',
  if: 'condition',
  else: 'otherwise',
  not: 'excluded',
}

const isNamed = ({ parent, isComponent }: SchemaNode) =>
  isComponent || /^(?:properties|\$defs|definitions)$/.test(parent?.token ?? '')

/** A location in a schema document. Each location has one node, so `===` compares them. */
export class SchemaNode {
  /** The enclosing resource, until the node is found to start one. */
  resource: Resource
  /** In a document whose objects contain themselves, the first node that has the same object. */
  original: SchemaNode | undefined
  #children: Map<string, SchemaNode> | undefined

  constructor(
    readonly document: Document,
    readonly value: unknown,
    readonly parent?: SchemaNode,
    readonly token = '',
  ) {
    this.resource = parent?.resource as Resource
  }

  /** The node of a property or an item. Its value is `undefined` where there is none. */
  at(token: string): SchemaNode {
    this.#children ??= new Map()
    let child = this.#children.get(token)
    if (!child) {
      const { value } = this
      const holds =
        typeof value === 'object' && value !== null && !(Array.isArray(value) && token === 'length')
      child = new SchemaNode(this.document, holds ? own(value, token) : undefined, this, token)
      this.#children.set(token, child)
    }
    return child
  }

  /** The same location, as if the object lacked some keys. It shares the nodes of the others. */
  without(...keys: string[]): SchemaNode {
    const kept = Object.entries(this.value as object).filter(([key]) => !keys.includes(key))
    return this.#copy(Object.fromEntries(kept))
  }

  /** The same location, with another node in place of the child that has its token. */
  with(child: SchemaNode): SchemaNode {
    const node = this.#copy(this.value as object)
    node.#children?.set(child.token, child)
    return node
  }

  #copy(value: object): SchemaNode {
    const node = new SchemaNode(this.document, value, this.parent, this.token)
    node.resource = this.resource
    node.#children = new Map(Object.keys(value).map((key) => [key, this.at(key)]))
    return node
  }

  /** Whether it is one of an OpenAPI document's named schemas. */
  get isComponent(): boolean {
    const { parent } = this
    return parent?.token === 'schemas' && parent.parent?.token === 'components'
  }

  get startsResource(): boolean {
    return this.resource.root === this
  }

  /** The absolute location: the resource's URI and a pointer from its root. */
  get location(): string {
    const pointer = this.#path(this.resource.root).map((token) => `/${escapeToken(token)}`)
    return `${this.resource.publicUri}#${uriFragment(pointer.join(''))}`
  }

  /** A word that describes this location, used to name the generated code. */
  get name(): string {
    const { parent, token } = this
    if (!parent || isNamed(this)) return parent ? token : 'root'
    let owner = parent
    while (owner.parent && !isNamed(owner)) owner = owner.parent
    const role = entry(ROLES, Array.isArray(parent.value) ? parent.token : token) ?? ''
    return `${owner.name} ${role}`
  }

  span(): Span {
    const { start, end } = this.document.locate(this.#path())
    return this.document.source().span(start, end)
  }

  keySpan(): Span {
    const { start, end, keyStart = start, keyEnd = end } = this.document.locate(this.#path())
    return this.document.source().span(keyStart, keyEnd)
  }

  #path(from?: SchemaNode): string[] {
    const path: string[] = []
    for (let node: SchemaNode = this; node !== from && node.parent; node = node.parent)
      path.push(node.token)
    return path.reverse()
  }
}

/**
 * Whether the node is under `$defs` in draft 7 or earlier. There `$defs` is not a keyword, so its
 * content is checked only where a reference needs it.
 */
export function isBeyondMetaSchema(node: SchemaNode): boolean {
  if (node.resource.dialect.version > 7) return false
  for (let above = node.parent; above; above = above.parent)
    if (above.token === '$defs') return true
  return false
}
