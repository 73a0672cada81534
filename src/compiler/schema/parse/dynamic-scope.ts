import { cached } from '../../shared/collections.js'
import type { Schema } from '../ir.js'
import type { Resource, SchemaNode } from './schema-node.js'

/**
 * The meaning of each dynamic anchor along one path through the schema. A node is parsed once for
 * each scope that reaches it, which resolves `$dynamicRef` and `$recursiveRef` at compile time.
 */
export class DynamicScope {
  readonly schemas = new Map<SchemaNode, Schema>()
  readonly #entered = new WeakMap<Resource, DynamicScope>()

  /**
   * Only `contested` names are bound. The others have one meaning, and would only multiply scopes.
   */
  constructor(
    readonly contested: ReadonlySet<string>,
    readonly bindings: ReadonlyMap<string, SchemaNode> = new Map(),
  ) {}

  /** Returns the scope inside a resource. The outermost binding of a name wins. */
  enter(resource: Resource): DynamicScope {
    if (this.contested.size === 0) return this
    return cached(this.#entered, resource, () => {
      const added = [...resource.dynamicAnchors].filter(
        ([name]) => this.contested.has(name) && !this.bindings.has(name),
      )
      return added.length === 0
        ? this
        : new DynamicScope(this.contested, new Map([...this.bindings, ...added]))
    })
  }
}
