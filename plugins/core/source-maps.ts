import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'

/** One map for two steps, for the bundlers that leave that to their plugins. */
export function chainMaps<Map extends { mappings: string }>(
  first: Map,
  second: { mappings: string },
): Map {
  const earlier = decode(first.mappings)
  const trace = ([column, , line = -1, original = 0]: SourceMapSegment): SourceMapSegment[] => {
    const [, ...origin] = earlier[line]?.findLast(([start]) => start <= original) ?? []
    return origin.length > 0 ? [[column, ...origin.slice(0, 3)] as SourceMapSegment] : []
  }
  return { ...first, mappings: encode(decode(second.mappings).map((line) => line.flatMap(trace))) }
}

export const withInlineMap = (code: string, map: object): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`
