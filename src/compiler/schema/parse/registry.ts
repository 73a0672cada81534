import { isObject } from '../../../runtime/values.js'
import { CompileError, fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import { Source } from '../../diagnostics/source.js'
import { metaSchemas } from '../../generated/meta-schemas.js'
import type { Host } from '../../host.js'
import { cached, entry } from '../../shared/collections.js'
import { checkOption, chosen } from '../../shared/options.js'
import { baseName, resolveFrom } from '../../shared/paths.js'
import { DRAFTS, type SchemaLimits, type SchemaOptions } from '../options.js'
import { type Dialect, dialectOf, draftNamed } from './dialect.js'
import { readDocument } from './document.js'
import { subschemaNodes } from './keywords/index.js'
import { type Resource, SchemaNode } from './schema-node.js'
import {
  ANONYMOUS,
  filePath,
  fileUri,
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
  readonly root: SchemaNode
  readonly resources: Resource[] = []
  readonly #byUri = new Map<string, Resource>()
  readonly #byPath = new Map<string, Resource | null>()
  readonly #unread = new Map<string, unknown>()
  readonly #base: string
  readonly #defaultDialect: Dialect
  #indexed = 0

  constructor(
    schema: unknown,
    readonly options: SchemaOptions,
    readonly limits: SchemaLimits,
    readonly host: Host,
    readonly report: Report,
  ) {
    const { filename, schemas = {} } = options
    this.#defaultDialect = dialectOf(
      chosen('draft', options.draft && (String(options.draft) as never), DRAFTS),
    )
    this.#base = filename === undefined ? ANONYMOUS : fileUri(host.absolutePath(filename))
    for (const [key, given] of Object.entries(schemas))
      this.#unread.set(resolveUri(splitFragment(key)[0], this.#base), given)
    this.root = this.#add(
      schema,
      this.#base,
      filename ?? '<schema>',
      filename,
      this.#defaultDialect,
    ).root
  }

  /** Finds the node that `reference` names, relative to the node `from`. */
  resolve(reference: string, from: SchemaNode): SchemaNode | undefined {
    const [relative, fragment] = splitFragment(reference)
    const resource =
      relative === ''
        ? from.resource
        : (this.#find(resolveUri(relative, from.resource.uri), from) ??
          this.#given(resolveUri(relative, this.#base), from))
    if (!resource || fragment === '') return resource?.root
    if (fragment[0] !== '/') return resource.anchors.get(fragment)
    let node = resource.root
    for (const token of fragment.slice(1).split('/'))
      node = node.at(token.replaceAll('~1', '/').replaceAll('~0', '~'))
    return node.value === undefined ? undefined : node
  }

  #find(uri: string, from: SchemaNode): Resource | undefined {
    const found =
      this.#given(uri, from) ??
      this.#official(uri) ??
      this.#embedded(uri, from) ??
      this.#file(uri, from)
    if (found) return found
    const name = uri.startsWith(ANONYMOUS) ? uri.slice(ANONYMOUS.length) : uri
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
    return from.resource ? dialectOf(from.resource.dialect.draft) : this.#defaultDialect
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
        // A invalid schema is reported only once something refers to it.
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
    this.#index(root, 0)
    return resource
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
  #index(node: SchemaNode, depth: number): void {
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
    if (!isObject(value)) return
    if (!node.parent || value.$id !== undefined || value.id !== undefined) this.#identify(node)
    const { dialect, anchors, dynamicAnchors } = node.resource
    if (dialect.version >= 2019 && typeof value.$anchor === 'string') {
      if (anchors.has(value.$anchor))
        this.report.warn('duplicate-id', () => node.at('$anchor').span(), [value.$anchor])
      else anchors.set(value.$anchor, node)
    }
    if (dialect.version === 2019 && value.$recursiveAnchor === true && node.startsResource)
      dynamicAnchors.set('', node)
    if (dialect.version >= 2020 && typeof value.$dynamicAnchor === 'string') {
      dynamicAnchors.set(value.$dynamicAnchor, node)
      if (!anchors.has(value.$dynamicAnchor)) anchors.set(value.$dynamicAnchor, node)
    }
    for (const child of subschemaNodes(node)) this.#index(child, depth + 1)
  }

  #identify(node: SchemaNode): void {
    const dialect = this.#dialectAt(node)
    const id = node.at(dialect.version === 4 ? 'id' : '$id').value
    if (!node.parent) node.resource.dialect = dialect
    const hiddenByRef = dialect.version <= 7 && node.parent && node.at('$ref').value !== undefined
    if (typeof id !== 'string' || hiddenByRef) return
    const [relative, anchor] = splitFragment(id)
    const uri = resolveUri(relative, node.resource.uri)
    if (!node.parent) {
      Object.assign(node.resource, { uri, publicUri: this.#publicUri(uri) })
      if (!this.#byUri.has(uri)) this.#byUri.set(uri, node.resource)
    } else if (uri !== node.resource.uri) {
      if (this.#byUri.get(uri)?.root.document === node.document)
        this.report.warn('duplicate-id', () => node.span(), [id])
      this.#startResource(node, uri, dialect)
    }
    if (anchor !== '' && !node.resource.anchors.has(anchor)) node.resource.anchors.set(anchor, node)
  }

  #dialectAt(node: SchemaNode): Dialect {
    const declared = node.at('$schema')
    if (typeof declared.value !== 'string') return node.resource.dialect
    const draft = draftNamed(declared.value.trim(), this.#defaultDialect.draft)
    if (draft) return dialectOf(draft)
    const metaSchema = this.resolve(declared.value, node)
    if (metaSchema) return dialectDefinedBy(metaSchema, declared)
    const hint = `name one of the drafts ${DRAFTS.join(', ')}, or give the meta-schema in the option 'schemas'`
    return fail('unknown-draft', declared.span(), [declared.value], hint)
  }
}
