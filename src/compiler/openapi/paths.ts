import type { PathSegment, RouteNode } from '../../runtime/openapi/plan.js'
import { unescapeUrl } from '../../runtime/openapi/url.js'
import type { SchemaNode } from '../schema/parse/schema-node.js'
import { unique } from '../shared/collections.js'
import type { OperationModel } from './model.js'
import type { DocumentReader } from './reader.js'

/** Splits a path that starts with a slash. Templates are matched before any decoding. */
export const segmentsOf = (path: string): PathSegment[] =>
  path
    .split('/')
    .slice(1)
    .map((segment) => {
      const parts = segment.split(/\{([^{}]+)\}/)
      if (parts.length === 1) return unescapeUrl(segment)
      return parts.map((part, i) => (i % 2 ? part : part.replace(/[^!-~]+/g, encodeURI)))
    })

export const parameterNames = (segments: PathSegment[]): string[] =>
  segments.flatMap((each) => (typeof each === 'string' ? [] : each.filter((_, i) => i % 2)))

/** The path of a server's URL, which may be relative and may start with a variable. */
export function baseOf(url: string): PathSegment[] {
  const path = url
    .replace(/^(?:[^/]*:)?\/\/[^/]*|^[^/]*[.:}][^/]*/, '')
    .replace(/[?#].*/s, '')
    .replace(/^\/+|\/+$/g, '')
  return path === '' ? [] : segmentsOf(`/${path}`)
}

/** More combinations of variables than this are matched as templates. */
const MAX_URLS = 64

/** The base paths of a list of servers, or `undefined` if the list is absent or empty. */
export function readServers(list: SchemaNode, reader: DocumentReader): PathSegment[][] | undefined {
  const urls = reader.items(list).flatMap((server) => {
    const url = server.at('url').value
    if (typeof url !== 'string')
      return reader.warn(server, "a server must have a 'url'", 'it is ignored') ?? []
    let all = [url]
    for (const variable of reader.entries(server.at('variables'))) {
      const mark = `{${variable.token}}`
      const listed = variable.at('enum').value
      // A variable with no list takes any value, and its default may span several segments.
      const values = [variable.at('default').value ?? mark, Array.isArray(listed) ? listed : mark]
      const texts = unique(values.flat().map(String))
      if (all.length * texts.length > MAX_URLS) continue
      const expand = (each: string) => texts.map((text) => each.replaceAll(mark, () => text))
      all = unique(all.flatMap(expand))
    }
    return all
  })
  const bases = new Map(urls.map(baseOf).map((base) => [JSON.stringify(base), base]))
  return bases.size > 0 ? [...bases.values()] : undefined
}

/** Builds the tree that `match` descends. If two operations have the same route, the first wins. */
export function routeTree<Target>(
  operations: OperationModel[],
  targetOf: (operation: OperationModel) => Target,
): RouteNode<Target> {
  const root: RouteNode<Target> = {}
  for (const operation of operations) {
    const { bases, segments, method, path } = operation
    const routes = bases.map((base) => [...base, ...segments])
    // Under the base path `/v1`, the path `/` is both `/v1/` and `/v1`.
    for (const route of path === '/' ? [...routes, ...bases] : routes) {
      const node = route.reduce(childAt<Target>, root)
      node.methods ??= Object.create(null) as Record<string, Target>
      node.methods[method] ??= targetOf(operation)
    }
  }
  return root
}

function childAt<Target>(node: RouteNode<Target>, segment: PathSegment): RouteNode<Target> {
  if (typeof segment === 'string') {
    node.fixed ??= Object.create(null) as Record<string, RouteNode<Target>>
    node.fixed[segment] ??= {}
    return node.fixed[segment]
  }
  const parts = segment.map((part, i) => (i % 2 ? '' : part))
  node.templates ??= []
  const known = node.templates.find(([each]) => each.join('/') === parts.join('/'))
  if (known) return known[1]
  const child = {}
  node.templates.push([parts, child])
  node.templates.sort(([a], [b]) => b.join('').length - a.join('').length)
  return child
}
