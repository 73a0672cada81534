import { unescapeToken } from '../../../json/pointer.js'
import { isEqual } from '../../../runtime/schema/equality.js'
import { isObject } from '../../../runtime/values.js'
import { CompileError, fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import { Source } from '../../diagnostics/source.js'
import { metaSchemas } from '../../generated/meta-schemas.js'
import type { Host } from '../../host.js'
import { cached, entry } from '../../shared/collections.js'
import { checkOption, chosen } from '../../shared/options.js'
import { baseName, resolveFrom } from '../../shared/paths.js'
import {
  DRAFT_CHOICES,
  DRAFTS,
  type Draft,
  type SchemaLimits,
  type SchemaOptions,
} from '../options.js'
import { type Dialect, dialectOf, draftNamed, type Variant } from './dialect.js'
import { readDocument } from './document.js'
import { subschemaNodes } from './keywords/index.js'
import { isOpenApiDialect, openApiDialect, VERSION_OF_DRAFT } from './openapi/dialect.js'
import { type OpenApiVersion, openApiVersion, outermostSchemas } from './openapi/document.js'
import { type Resource, SchemaNode } from './schema-node.js'
import {
  ANONYMOUS,
  filePath,
  fileUri,
  hasScheme,
  relativePath,
  relativeUri,
  resolveUri,
  splitFragment,
} from './uri.js'
import { dialectDefinedBy } from './vocabularies.js'

/**
 * Finds the node that a URI names. Documents are read when first needed, and never from a network.
 */
export class Registry {
  readonly resources: Resource[] = []
  readonly #byUri = new Map<string, Resource>()
  readonly #byPath = new Map<string, Resource | null>()
  readonly #unread = new Map<string, unknown>()
  readonly #base: string
  readonly #defaultDialect: Dialect
  #indexed = 0

  constructor(
    readonly options: SchemaOptions,
    readonly limits: SchemaLimits,
    readonly host: Host,
    readonly report: Report,
    variant?: Variant,
  ) {
    const { filename, schemas = {} } = options
    const draft = chosen('draft', options.draft && (String(options.draft) as never), DRAFT_CHOICES)
    const version = entry(VERSION_OF_DRAFT, draft)
    this.#defaultDialect = version ? openApiDialect(version) : dialectOf(draft as Draft, variant)
    this.#base = filename === undefined ? ANONYMOUS : fileUri(host.absolutePath(filename))
    for (const [key, given] of Object.entries(schemas))
      this.#unread.set(resolveUri(splitFragment(key)[0], this.#base), given)
  }

  /** Adds the document that `filename` names, or with a `uri` one that others can refer to. */
  add(given: unknown, uri?: string, unnamed = '<schema>'): SchemaNode {
    const { filename } = this.options
    if (uri === undefined)
      return this.#add(given, this.#base, filename ?? unnamed, filename, this.#defaultDialect).root
    const absolute = resolveUri(uri, this.#base)
    return this.#add(given, absolute, uri, undefined, this.#defaultDialect).root
  }

  /** Records the identifiers of a schema that stands in a larger document, such as OpenAPI's. */
  index(node: SchemaNode): void {
    this.#index(node, 0, { nodes: new Map(), isCyclic: false })
  }

  /** Finds the node that `reference` names, relative to the node `from`. */
  resolve(reference: string, from: SchemaNode): SchemaNode | undefined {
    const [relative, fragment] = splitFragment(reference)
    const resource =
      relative === ''
        ? from.resource
        : (this.#find(relative, from) ?? this.#given(resolveUri(relative, this.#base), from))
    if (!resource || fragment === '') return resource?.root
    if (fragment[0] !== '/') return resource.anchors.get(fragment)
    let node = resource.root
    for (const token of fragment.slice(1).split('/')) node = node.at(unescapeToken(token))
    return node.value === undefined ? undefined : node
  }

  #find(reference: string, from: SchemaNode): Resource | undefined {
    const base = from.resource.uri
    const uri = resolveUri(reference, base)
    const found =
      this.#given(uri, from) ??
      this.#official(uri) ??
      this.#embedded(uri, from) ??
      this.#file(uri, from)
    if (found) return found
    // Under a base such as a URN, the resolved URI says nothing of where a file is.
    const isOpaque = !/^[^:]*:\//.test(base) && !hasScheme(reference)
    const name = isOpaque
      ? reference
      : uri.startsWith(ANONYMOUS)
        ? uri.slice(ANONYMOUS.length)
        : uri
    const loaded = this.options.load?.(name)
    checkOption(
      'load',
      !(loaded instanceof Promise),
      'a function that gives its result at once, not a promise',
    )
    return loaded === undefined || loaded === null
      ? undefined
      : this.#add(loaded, uri, name, undefined, this.#inherited(from))
  }

  /** A document with no `$schema` is read in the draft of the schema that refers to it. */
  #inherited(from: SchemaNode): Dialect {
    const { draft, variant } = from.resource?.dialect ?? this.#defaultDialect
    return dialectOf(draft, variant)
  }

  #given(uri: string, from: SchemaNode): Resource | undefined {
    const given = this.#unread.get(uri)
    if (given === undefined || this.#byUri.has(uri)) return this.#byUri.get(uri)
    this.#unread.delete(uri)
    return this.#add(given, uri, this.#publicUri(uri), undefined, this.#inherited(from))
  }

  #official(uri: string): Resource | undefined {
    const text = entry(metaSchemas, uri.replace(/^https?:\/\//, ''))
    return text === undefined
      ? undefined
      : this.#add(JSON.parse(text), uri, uri, undefined, this.#defaultDialect)
  }

  /** Searches the option `schemas` for a resource whose `$id` differs from its key there. */
  #embedded(uri: string, from: SchemaNode): Resource | undefined {
    for (const [key, given] of [...this.#unread]) {
      try {
        if (this.#given(key, from) && this.#byUri.has(uri)) break
      } catch (error) {
        // An invalid schema is reported only once something refers to it.
        if (!(error instanceof CompileError)) throw error
        this.#unread.set(key, given)
      }
    }
    return this.#byUri.get(uri)
  }

  /**
   * A relative `$ref` is resolved against the path of the file that contains it, even when the
   * schema has an `$id`.
   */
  #file(uri: string, from: SchemaNode): Resource | undefined {
    const { path: origin } = from.document
    if (origin === undefined) return undefined
    let top = from
    while (top.parent) top = top.parent
    const relative = relativePath(top.resource?.uri ?? this.#base, uri)
    const path = relative === undefined ? filePath(uri) : resolveFrom(origin, relative)
    if (path === undefined) return undefined
    const resource = cached(this.#byPath, path, () => {
      this.report.dependencies.add(path)
      const text = this.host.readFile(path, this.options.encoding)
      return text === undefined ? null : this.#add(text, uri, path, path, this.#inherited(from))
    })
    return resource ?? undefined
  }

  #add(
    given: unknown,
    uri: string,
    name: string,
    path: string | undefined,
    dialect: Dialect,
  ): Resource {
    const document = readDocument(given, name, path, this.host, this.report)
    const root = new SchemaNode(document, document.value)
    // Register it before indexing, because a meta-schema may name itself as its `$schema`.
    const resource = this.#startResource(root, uri, dialect)
    if (path !== undefined) this.#byPath.set(resolveFrom('', path), resource)
    const version = openApiVersion(root.value)
    // An adapter's keywords apply to every document that it is given.
    const isAdapted = dialect.variant && !dialect.variant.name.startsWith('OpenAPI')
    if (version && !isAdapted) this.#indexOpenApi(root, version)
    else this.index(root)
    return resource
  }

  /** An OpenAPI document is no schema itself, but it sets the dialect of the schemas in it. */
  #indexOpenApi(root: SchemaNode, version: OpenApiVersion): void {
    const { resource } = root
    resource.dialect = openApiDialect(version, root.at('jsonSchemaDialect').value)
    const self = root.at('$self').value ?? root.at('$id').value
    if (typeof self === 'string') this.#rename(resource, resolveUri(self, resource.uri))
    const seen = { nodes: new Map(), isCyclic: false }
    for (const node of outermostSchemas(root)) this.#index(node, 0, seen)
  }

  #rename(resource: Resource, uri: string): void {
    Object.assign(resource, { uri, publicUri: this.#publicUri(uri) })
    if (!this.#byUri.has(uri)) this.#byUri.set(uri, resource)
  }

  #startResource(root: SchemaNode, uri: string, dialect: Dialect): Resource {
    root.resource = {
      uri,
      publicUri: this.#publicUri(uri),
      root,
      dialect,
      anchors: new Map(),
      dynamicAnchors: new Map(),
    }
    this.resources.push(root.resource)
    if (!this.#byUri.has(uri)) this.#byUri.set(uri, root.resource)
    return root.resource
  }

  #publicUri(uri: string): string {
    if (uri.startsWith(ANONYMOUS)) return uri.slice(ANONYMOUS.length)
    return uri.startsWith('file:') ? (relativeUri(this.#base, uri) ?? baseName(uri)) : uri
  }

  /** Records the identifiers and anchors of a schema and of all below it. */
  #index(node: SchemaNode, depth: number, seen: SeenObjects): void {
    const { value } = node
    const { nesting, subschemas } = this.limits
    if (depth > nesting)
      fail('limit-exceeded', node.span(), ['the schema nests too deeply', nesting, 'nesting'])
    if (++this.#indexed > subschemas) {
      // The error has no one location, and printing so large a schema to frame it would take
      // seconds.
      fail('limit-exceeded', new Source(node.document.name, '').span(0), [
        'there are too many subschemas',
        subschemas,
        'subschemas',
      ])
    }
    if (!isObject(value) || closesCycle(node, value, seen)) return
    if (!node.parent || value.$id !== undefined || value.id !== undefined) this.#identify(node)
    else if (value.$schema !== undefined && node.resource.dialect.variant?.name === 'OpenAPI 3.1')
      node.resource = { ...node.resource, dialect: openApiDialect('3.1', value.$schema) }
    const { dialect, anchors, dynamicAnchors } = node.resource
    if (dialect.version >= 2019 && typeof value.$anchor === 'string') {
      const first = anchors.get(value.$anchor)
      if (!first) anchors.set(value.$anchor, node)
      else if (!this.#areCopies(first, node))
        this.report.warn('duplicate-id', () => node.at('$anchor').span(), [value.$anchor])
    }
    if (dialect.version === 2019 && value.$recursiveAnchor === true && node.startsResource)
      dynamicAnchors.set('', node)
    if (dialect.version >= 2020 && typeof value.$dynamicAnchor === 'string') {
      dynamicAnchors.set(value.$dynamicAnchor, node)
      if (!anchors.has(value.$dynamicAnchor)) anchors.set(value.$dynamicAnchor, node)
    }
    for (const child of subschemaNodes(node)) this.#index(child, depth + 1, seen)
  }

  /** Schema builders repeat a subschema, with its identifier, wherever it is used. */
  #areCopies(first: SchemaNode, second: SchemaNode): boolean {
    try {
      return isEqual(first.value, second.value, this.limits.nesting)
    } catch {
      return false
    }
  }

  #identify(node: SchemaNode): void {
    const dialect = this.#dialectAt(node)
    const id = node.at(dialect.version === 4 ? 'id' : '$id').value
    if (!node.parent) node.resource.dialect = dialect
    const hiddenByRef = dialect.version <= 7 && node.parent && node.at('$ref').value !== undefined
    if (typeof id !== 'string' || hiddenByRef) return
    const [relative, anchor] = splitFragment(id)
    const uri = resolveUri(relative, node.resource.uri)
    if (!node.parent) this.#rename(node.resource, uri)
    else if (uri !== node.resource.uri) {
      const first = this.#byUri.get(uri)?.root
      if (first?.document === node.document && !this.#areCopies(first, node))
        this.report.warn('duplicate-id', () => node.span(), [id])
      this.#startResource(node, uri, dialect)
    }
    if (anchor !== '' && !node.resource.anchors.has(anchor)) node.resource.anchors.set(anchor, node)
  }

  #dialectAt(node: SchemaNode): Dialect {
    const declared = node.at('$schema')
    if (typeof declared.value !== 'string') return node.resource.dialect
    const draft = draftNamed(declared.value.trim(), this.#defaultDialect.draft)
    if (draft) return dialectOf(draft, node.resource.dialect.variant)
    if (isOpenApiDialect(declared.value)) return openApiDialect('3.1')
    const metaSchema = this.resolve(declared.value, node)
    if (metaSchema) return dialectDefinedBy(metaSchema, declared)
    const drafts = DRAFTS.join(', ')
    const hint = `name one of the drafts ${drafts}, or give the meta-schema in the option 'schemas'`
    return fail('unknown-draft', declared.span(), [declared.value], hint)
  }
}

/** The schema objects of one document so far, each with its first node. */
interface SeenObjects {
  nodes: Map<object, SchemaNode>
  isCyclic: boolean
}

/**
 * Tools that dereference a schema make objects that contain themselves. Once one is found, every
 * repeated object stands for a reference to its first node, which keeps the walk linear.
 */
function closesCycle(node: SchemaNode, value: object, seen: SeenObjects): boolean {
  const first = cached(seen.nodes, value, () => node)
  if (first === node) return false
  for (let above = node.parent; above && !seen.isCyclic; above = above.parent) {
    seen.isCyclic = above.value === value
  }
  if (seen.isCyclic) node.original = first
  return seen.isCyclic
}
