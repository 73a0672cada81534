import { own } from '../values.js'
import type { PathSegment, RouteNode } from './plan.js'
import { type Pairs, type RequestUrl, splitRequestUrl, unescapeUrl } from './url.js'

/**
 * Whether a segment fits a template, whose parameters it then adds to `found`. It reads from the
 * right, so that `a.b.json` gives `{name}.{type}` the name `a.b`, and it never backtracks.
 */
function fitsTemplate(segment: string, parts: string[], found?: Pairs): boolean {
  const [first, last] = [parts[0] as string, parts[parts.length - 1] as string]
  if (!segment.startsWith(first) || !segment.endsWith(last)) return false
  let end = segment.length - last.length
  for (let i = parts.length - 2; i > 0; i -= 2) {
    const before = parts[i - 1] as string
    const at = i === 1 ? 0 : segment.lastIndexOf(before, end - before.length - 1)
    if (at < 0 || at + before.length >= end) return false
    found?.set(parts[i] as string, [segment.slice(at + before.length, end)])
    end = at
  }
  return true
}

/** The parameters in a path that ends as `template` does. Any base path may come before it. */
export function pathParameters(segments: string[], template: PathSegment[]): Pairs | undefined {
  const found: Pairs = new Map()
  // The path `/` is the base path itself.
  if (template.length === 1 && template[0] === '') return found
  const start = segments.length - template.length
  if (start < 0) return undefined
  for (let i = 0; i < template.length; i++) {
    const [segment, expected] = [segments[start + i] as string, template[i] as PathSegment]
    const fits =
      typeof expected === 'string'
        ? unescapeUrl(segment) === expected
        : fitsTemplate(segment, expected, found)
    if (!fits) return undefined
  }
  return found
}

function followRoutes<Target>(
  { fixed, templates, methods }: RouteNode<Target>,
  segments: string[],
  index: number,
  method: string,
): Target | undefined {
  const segment = segments[index]
  if (segment === undefined) return methods && (own(methods, method) as Target | undefined)
  const next = fixed && (own(fixed, unescapeUrl(segment)) as RouteNode<Target> | undefined)
  let found = next && followRoutes(next, segments, index + 1, method)
  if (found || !templates) return found
  for (const [parts, node] of templates) {
    found = fitsTemplate(segment, parts) ? followRoutes(node, segments, index + 1, method) : found
    if (found) break
  }
  return found
}

/** Makes `match` from the compiler's tree of paths. A concrete segment wins over a template. */
export const defineMatch =
  <Target>(routes: RouteNode<Target>) =>
  (method: string, url: RequestUrl): Target | undefined =>
    followRoutes(routes, splitRequestUrl(url)[0], 0, method.toUpperCase())
