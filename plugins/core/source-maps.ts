import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import remapping, { type SourceMapInput } from '@jridgewell/remapping'

const MAP_COMMENT = /^\/[/*][#@] sourceMappingURL=([^\s*]+)/gm

/** Merges the maps of two consecutive transforms, for bundlers that leave this to their plugins. */
export const mergeMaps = (first: string | object, second: string | object): string =>
  remapping([second, first] as SourceMapInput[], () => null).toString()

/** Appends a source map to code, as a comment with a data URL. */
export function withInlineMap(code: string, map: string | object): string {
  const json = typeof map === 'string' ? map : JSON.stringify(map)
  const url = `data:application/json;base64,${Buffer.from(json).toString('base64')}`
  return `${code}\n//# sourceMappingURL=${url}\n`
}

/** Extends `map` back to the original sources, if the script in `file` links to a source map. */
export function throughLinkedMap(map: string, code: string, file: string): string {
  const link = Array.from(code.matchAll(MAP_COMMENT)).at(-1)?.[1]
  if (link === undefined) return map
  try {
    const isInline = link.startsWith('data:')
    const url = new URL(isInline ? '' : link, pathToFileURL(file))
    const linked = isInline ? decodeDataUrl(link) : readFileSync(url, 'utf8')
    return remapping(map, (_, context) => {
      if (context.depth > 1) return null
      // The linked map's sources are relative to that map.
      context.source = url.href
      return linked
    }).toString()
  } catch {
    // Many packages link to maps that they do not ship.
    return map
  }
}

function decodeDataUrl(url: string): string {
  const comma = url.indexOf(',')
  const data = decodeURIComponent(url.slice(comma + 1))
  return url.slice(0, comma).endsWith(';base64') ? Buffer.from(data, 'base64').toString() : data
}
