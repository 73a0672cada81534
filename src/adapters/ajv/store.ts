import { Report } from '../../compiler/diagnostics/report.js'
import { host } from '../../compiler/no-host.js'
import type { Dialect } from '../../compiler/schema/parse/dialect.js'
import { readDocument } from '../../compiler/schema/parse/document.js'
import { type Resource, SchemaNode } from '../../compiler/schema/parse/schema-node.js'
import { decoded, hasScheme, resolveUri, splitFragment } from '../../compiler/schema/parse/uri.js'
import { cached } from '../../compiler/shared/collections.js'
import { formatPointer, unescapeToken } from '../../json/pointer.js'
import { isEqual } from '../../runtime/schema/equality.js'
import { isObject, type JsonObject } from '../../runtime/values.js'
import type { AnySchema, InstanceOptions, SchemaEnv } from './types.js'

export interface StoredSchema extends SchemaEnv {
  readonly node: SchemaNode
}

interface StoredDocument {
  readonly root: StoredSchema
  /** The document's own resources, by canonical URI. */
  readonly resources: Map<string, Resource>
}

export const normalizeId = (id: string | undefined): string => (id ? id.replace(/#\/?$/, '') : '')

const SCHEMA_LISTS = new Set(['items', 'prefixItems', 'allOf', 'anyOf', 'oneOf'])
const SCHEMA_MAPS = new Set([
  ...['$defs', 'definitions', 'properties', 'patternProperties'],
  ...['dependencies', 'dependentSchemas'],
])
const DATA_KEYWORDS = new Set(['default', 'const'])

/** One URI has many spellings, such as `HTTP://a` and `http://a/`. */
const canonical = (uri: string) => resolveUri(uri, hasScheme(uri) ? uri : '')

const ambiguous = (id: string) => new Error(`reference "${id}" resolves to more than one schema`)

/**
 * The schemas of one instance, by key and by identifier. The compiler's own registry cannot serve
 * here: Ajv removes schemas, takes any text as a key, and finds an `$id` under unknown keywords.
 */
export class SchemaStore {
  /** By the key that was given to `addSchema`. */
  readonly schemas: Record<string, StoredSchema | undefined> = Object.create(null)
  /** By identifier. A string is another reference, as for an `$id` inside a document. */
  readonly refs: Record<string, StoredSchema | string | undefined> = Object.create(null)
  readonly byValue = new Map<AnySchema, StoredSchema>()
  /** The name of every dynamic anchor so far. */
  readonly dynamicNames = new Set<string>()
  readonly report = new Report()
  readonly #documents = new WeakMap<SchemaNode['document'], StoredDocument>()
  readonly #canonicalKeys = new Map<string, string>()

  constructor(
    readonly options: InstanceOptions,
    readonly dialect: Dialect,
  ) {}

  /** Makes the nodes of a document, and records the identifiers inside it. */
  read(schema: AnySchema, baseId: string, meta: boolean): StoredSchema {
    const document = readDocument(schema, baseId || '<schema>', undefined, host, this.report)
    const node = new SchemaNode(document, schema)
    const stored = { root: { schema, baseId, meta, node }, resources: new Map() }
    this.#documents.set(document, stored)
    const [uri, anchor] = splitFragment(baseId)
    this.#startResource(node, this.uriOf('', uri), stored)
    if (anchor) node.resource.anchors.set(anchor, node)
    if (isObject(schema)) this.#index(schema, [], stored)
    return stored.root
  }

  rootOf(node: SchemaNode): StoredSchema {
    return (this.#documents.get(node.document) as StoredDocument).root
  }

  uriOf(base: string, reference: string): string {
    const id = normalizeId(reference)
    return id === '' || id[0] === '#' ? base + id : this.options.uriResolver.resolve(base, id)
  }

  checkUnique(id: string): void {
    if (this.get(id)) throw new Error(`schema with key or id "${id}" already exists`)
  }

  get(key: string): StoredSchema | string | undefined {
    return this.schemas[key] ?? this.refs[key]
  }

  /** Finds the node that a reference names, relative to `from`. */
  resolve(reference: string, from?: SchemaNode): SchemaNode | undefined {
    if (from && normalizeId(reference) === '') return from.resource.root
    const target = this.uriOf(from?.resource.uri ?? '', reference)
    const known = this.get(target)
    if (typeof known === 'object') return known.node
    const [uri, fragment] = splitFragment(target)
    const own =
      uri === from?.resource.uri
        ? from.resource
        : from && this.#documents.get(from.document)?.resources.get(canonical(uri))
    const root = own?.root ?? this.#resourceRoot(uri)
    // Ajv splits a pointer before it decodes it, so `%2F` can be a slash inside a name.
    const byNames = () => decoded(target.slice(uri.length + 1).replace(/%2F/gi, '~1'))
    return root && (nodeAt(root, fragment) ?? nodeAt(root, byNames()))
  }

  #resourceRoot(uri: string): SchemaNode | undefined {
    const known = this.get(uri) ?? this.#spelledOtherwise(uri)
    if (typeof known !== 'string') return known?.node
    const [outer, pointer] = splitFragment(known)
    const holder = this.get(outer)
    return typeof holder === 'object' ? nodeAt(holder.node, pointer) : undefined
  }

  #spelledOtherwise(uri: string): StoredSchema | string | undefined {
    const keys = [...Object.keys(this.schemas), ...Object.keys(this.refs)].filter(
      (key) => !key.includes('#'),
    )
    const wanted = canonical(uri)
    const key = keys.find(
      (each) => cached(this.#canonicalKeys, each, () => canonical(each)) === wanted,
    )
    return key === undefined ? undefined : this.get(key)
  }

  remove(key: string): void {
    const known = this.get(normalizeId(key))
    if (typeof known === 'object') this.byValue.delete(known.schema)
    delete this.schemas[key]
    delete this.refs[key]
    this.#canonicalKeys.delete(key)
  }

  /** Removes the schemas whose key matches, or all of them, but never a meta-schema. */
  removeAll(pattern?: RegExp): void {
    for (const table of [this.schemas, this.refs]) {
      for (const [key, known] of Object.entries(table)) {
        if (pattern?.test(key) === false || (typeof known === 'object' && known.meta)) continue
        if (typeof known === 'object') this.byValue.delete(known.schema)
        delete table[key]
        this.#canonicalKeys.delete(key)
      }
    }
    if (!pattern) this.byValue.clear()
  }

  #startResource(root: SchemaNode, uri: string, { resources }: StoredDocument): void {
    const { dialect } = this
    const anchors = { anchors: new Map(), dynamicAnchors: new Map() }
    root.resource = { uri, publicUri: uri, root, dialect, ...anchors }
    resources.set(canonical(uri), root.resource)
  }

  /** Walks plain values, and makes nodes only for the few that have an identifier. */
  #index(schema: JsonObject, path: string[], stored: StoredDocument): void {
    const { [this.options.schemaId]: id, $anchor, $dynamicAnchor, $recursiveAnchor } = schema
    if (id || $anchor || $dynamicAnchor || $recursiveAnchor) this.#identify(schema, path, stored)
    const visit = (value: unknown, token: string) => {
      if (!isObject(value)) return
      path.push(token)
      this.#index(value, path, stored)
      path.pop()
    }
    for (const name in schema) {
      const value = schema[name]
      if (typeof value !== 'object' || value === null || DATA_KEYWORDS.has(name)) continue
      if ((Array.isArray(value) ? SCHEMA_LISTS : SCHEMA_MAPS).has(name)) {
        path.push(name)
        for (const key of Object.keys(value)) visit((value as JsonObject)[key], key)
        path.pop()
      } else visit(value, name)
    }
  }

  #identify(schema: JsonObject, path: string[], stored: StoredDocument): void {
    const node = path.reduce((parent, token) => parent.at(token), stored.root.node)
    const { [this.options.schemaId]: id, $anchor, $dynamicAnchor, $recursiveAnchor } = schema
    if (typeof id === 'string' && node.parent) {
      const [uri, anchor] = splitFragment(this.uriOf(node.resource.uri, id))
      if (uri !== node.resource.uri) this.#embed(node, uri, anchor === '', path, stored)
      else if (uri && !anchor) this.#repeat(node, path, stored)
      if (anchor) this.#addAnchor(node, anchor, path, stored)
    }
    for (const anchor of [$anchor, $dynamicAnchor]) {
      if (typeof anchor !== 'string') continue
      if (!/^[a-z_][\w.-]*$/i.test(anchor)) throw new Error(`invalid anchor "${anchor}"`)
      this.#addAnchor(node, anchor, path, stored)
    }
    const dynamicName = $recursiveAnchor === true && node.startsResource ? '' : $dynamicAnchor
    if (typeof dynamicName !== 'string') return
    node.resource.dynamicAnchors.set(dynamicName, node)
    this.dynamicNames.add(dynamicName)
  }

  #embed(
    node: SchemaNode,
    uri: string,
    isWhole: boolean,
    path: string[],
    stored: StoredDocument,
  ): void {
    const earlier = stored.resources.get(canonical(uri))
    if (earlier && isWhole) throw ambiguous(uri)
    if (earlier) {
      node.resource = earlier
      return
    }
    this.#startResource(node, uri, stored)
    const known = this.refs[uri]
    if (typeof known === 'object' && isWhole && !isEqual(known.schema, node.value))
      throw ambiguous(uri)
    this.#list(uri, path, stored)
  }

  /** A subschema that repeats its root's identifier takes it, so the root cannot be added. */
  #repeat({ resource }: SchemaNode, path: string[], stored: StoredDocument): void {
    if (resource.root.parent) throw ambiguous(resource.uri)
    this.#list(resource.uri, path, stored)
  }

  #addAnchor(node: SchemaNode, name: string, path: string[], stored: StoredDocument): void {
    const { anchors, uri } = node.resource
    if ((anchors.get(name) ?? node) !== node) throw ambiguous(`${uri}#${name}`)
    anchors.set(name, node)
    if (uri && node.parent) this.#list(`${uri}#${name}`, path, stored)
  }

  /** Lists an identifier inside a document, unless a whole schema has it. */
  #list(id: string, path: string[], { root }: StoredDocument): void {
    if (typeof this.refs[id] !== 'object')
      this.refs[id] = `${root.baseId}#${formatPointer(path).replaceAll('%', '%25')}`
  }
}

function nodeAt(root: SchemaNode, fragment: string): SchemaNode | undefined {
  if (fragment === '') return root
  if (fragment[0] !== '/') return root.resource.anchors.get(fragment)
  let node = root
  for (const token of fragment.slice(1).split('/')) node = node.at(unescapeToken(token))
  return node.value === undefined ? undefined : node
}
