import { pointerToken, uriFragment } from '../../../runtime/schema/errors.js'
import { own } from '../../../runtime/values.js'
import type { Span } from '../../diagnostics/source.js'
import { entry } from '../../shared/collections.js'
import type { Dialect } from './dialect.js'
import type { Document } from './document.js'

/** A schema with a URI of its own, and all below it that has none. */
export interface Resource {
  uri: string
  /** The URI as errors give it: free of the paths of this machine. */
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

const isNamed = ({ parent }: SchemaNode) =>
  /^(?:properties|\$defs|definitions)$/.test(parent?.token ?? '')

/** A place in a document. There is one for each place, so that identity compares them. */
export class SchemaNode {
  /** The enclosing resource, until the node is found to start one. */
  resource: Resource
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

  get startsResource(): boolean {
    return this.resource.root === this
  }

  /** The absolute location: the resource's URI and a pointer from its root. */
  get location(): string {
    const pointer = this.#path(this.resource.root).map((token) => `/${pointerToken(token)}`)
    return `${this.resource.publicUri}#${uriFragment(pointer.join(''))}`
  }

  /** A word for what stands here, to name generated code after. */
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

/** Up to draft 7, `$defs` is no keyword: a schema is valid whatever it holds, so only what is needed of that is checked. */
export function isBeyondMetaSchema(node: SchemaNode): boolean {
  if (node.resource.dialect.version > 7) return false
  for (let above = node.parent; above; above = above.parent)
    if (above.token === '$defs') return true
  return false
}
