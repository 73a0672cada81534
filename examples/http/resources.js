import { readFileSync } from 'node:fs'

const collections = new Map(
  Object.entries(JSON.parse(readFileSync(new URL('collections.json', import.meta.url), 'utf8'))),
)

/** Returns the data at `path` and the name of its template, or undefined if there is none. */
export function findResource(path, query, url) {
  if (path === '/collections') {
    return {
      template: 'collections',
      data: { collections: [...collections].map(([id, { title }]) => ({ id, title })) },
    }
  }
  const collection = collections.get(/^\/collections\/([^/]+)\/items$/.exec(path)?.[1])
  return collection && { template: 'items', data: pageOf(collection, query, url) }
}

function pageOf(
  { title, features },
  { limit, offset, bbox: [west, south, east, north] = [-180, -90, 180, 90] },
  url,
) {
  const matched = features.filter(
    ({ coordinates: [x, y] }) => x >= west && x <= east && y >= south && y <= north,
  )
  const link = (rel, start) => {
    const query = new URLSearchParams(url.search)
    query.set('offset', start)
    return { rel, href: `${url.pathname}?${query}` }
  }
  const links = [link('self', offset)]
  if (offset > 0) links.push(link('prev', Math.max(offset - limit, 0)))
  if (offset + limit < matched.length) links.push(link('next', offset + limit))
  return {
    type: 'FeatureCollection',
    title,
    numberMatched: matched.length,
    features: matched.slice(offset, offset + limit).map(({ id, name, coordinates }) => ({
      type: 'Feature',
      id,
      properties: { name },
      geometry: { type: 'Point', coordinates },
    })),
    links,
  }
}
