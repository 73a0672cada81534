// Errors form a tree with relative locations, so valid data costs no paths and results can be
// reused.

interface Metrics {
  /** How many errors there are. */
  count: number
  /** The same, with their causes. */
  weight: number
  /** How far into the value the shallowest one lies. */
  depth: number
}

export interface Leaf extends Metrics {
  kind: 'leaf'
  keyword: string
  /** The keyword's location in its schema. */
  path: string
  /** The message, without its subject. */
  text: string
  params: Record<string, unknown>
  causes: ErrorNode | undefined
}

/** A move into a subschema, and perhaps into a property or an item. */
export interface Step extends Metrics {
  kind: 'step'
  inner: ErrorNode
  path: string
  key: string | number | undefined
  /** `path` as a URI has it, where that differs. */
  fragment: string | undefined
  /** The subschema's absolute location, where appending does not give it. */
  base: string | undefined
  /** A message of the schema's author for all errors below. */
  message: string | undefined
}

interface Pair extends Metrics {
  kind: 'pair'
  first: ErrorNode
  second: ErrorNode
}

export type ErrorNode = Leaf | Step | Pair
export type ErrorTree = true | ErrorNode

export const errorLeaf = (
  keyword: string,
  text: string,
  params: Leaf['params'],
  causes?: ErrorNode,
): Leaf => ({
  kind: 'leaf',
  count: 1,
  weight: 1 + (causes?.weight ?? 0),
  depth: 0,
  keyword,
  path: `/${keyword}`,
  text,
  params,
  causes,
})

export function mergeErrors(first: ErrorTree, second: ErrorTree): ErrorTree {
  if (first === true) return second
  if (second === true) return first
  return {
    kind: 'pair',
    count: first.count + second.count,
    weight: first.weight + second.weight,
    depth: Math.min(first.depth, second.depth),
    first,
    second,
  }
}

/** Moves a subschema's errors under `path`. If `path` ends in `/`, the key completes it. */
export function prefixPath(
  inner: ErrorTree,
  path: string,
  key?: string | number,
  fragment?: string,
  base?: string,
): ErrorTree {
  if (inner === true) return true
  const depth = inner.depth + (key === undefined ? 0 : 1)
  return {
    kind: 'step',
    count: inner.count,
    weight: inner.weight,
    depth,
    inner,
    path,
    key,
    fragment,
    base,
    message: undefined,
  }
}

/** Like `prefixPath`, for a subschema that has its own absolute location. */
export const rebased = (inner: ErrorTree, path: string, base: string): ErrorTree =>
  inner === true || prefixPath(inner, path, undefined, undefined, base)

/** `key` is the name of the property that `value` is. */
export type ErrorFinder = (value: unknown, depth: number, key?: string) => ErrorTree
