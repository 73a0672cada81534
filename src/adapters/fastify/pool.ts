import { cached } from '../../compiler/shared/collections.js'
import type { SharedSchemas } from './dialects.js'

/**
 * Fastify asks for a new compiler for every route in a scope that has shared schemas. This gives
 * the same one to all that have the same options and schemas, for as long as those are in use.
 */
export function pooled<Options extends object, Compiler>(
  build: (shared: SharedSchemas, options: Options) => Compiler,
  defaults: Options,
): (shared?: SharedSchemas, options?: Options) => Compiler {
  interface Node {
    next: WeakMap<object, Node>
    compiler?: Compiler
  }
  const root: Node = { next: new WeakMap() }
  return (shared = {}, options = defaults) => {
    let node = root
    for (const key of [options, ...Object.values(shared)])
      node = cached(node.next, Object(key), () => ({ next: new WeakMap() }))
    node.compiler ??= build(shared, options)
    return node.compiler
  }
}
