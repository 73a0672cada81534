// The functions of QGIS Server's templates. `this.context` is what the handler passes to each render.
import { stringifyJson } from 'precast/json'

/** The URL of the request with a further part, before its extension. */
export function path_append(part) {
  const { path, extension, url } = this.context
  return `${path}/${part.split('/').map(encodeURIComponent).join('/')}${extension}${url.search}`
}

export const links_filter = (links, key, value) => links.filter((link) => link[key] === value)

export function json_dump() {
  return stringifyJson(this.data)
}

const staticUrl = (name) => `/static/${name}`

export { staticUrl as static }
