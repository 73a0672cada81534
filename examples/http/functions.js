// The functions of QGIS Server's templates. The handler passes `this.context` to each render.
import { get, stringifyJson } from 'precast/json'

/** The URL of the request, with another part before its extension. */
export function path_append(part) {
  const { path, extension, url } = this.context
  const encoded = String(part).split('/').map(encodeURIComponent).join('/')
  return `${path}/${encoded}${extension}${url.search}`
}

/** A URL without the last part of its path. The extension and the query stay. */
export const path_chomp = (url) =>
  url.replace(/^((?:\w+:\/\/[^/]*)?[^?#]*?)\/[^/?#]+?(\.\w+)?\/?(?=[?#]|$)/, '$1$2')

export const links_filter = (links, key, value) =>
  Array.isArray(links) ? links.filter((link) => link[key] === value) : []

const TYPE_NAMES = new Map([
  ['application/geo+json', 'GEOJSON'],
  ['application/vnd.geo+json', 'GEOJSON'],
  ['application/vnd.oai.openapi+json', 'OPENAPI3'],
  ['application/openapi+json', 'OPENAPI3'],
  ['application/xml', 'XML'],
  ['text/html', 'HTML'],
])

/** The short name of a media type or of an extension. The default format is JSON. */
export function content_type_name(type) {
  const name = TYPE_NAMES.get(type.split(';')[0].trim()) ?? type.toUpperCase()
  return [...TYPE_NAMES.values()].includes(name) ? name : 'JSON'
}

/** The OpenAPI parameter that a `$ref` leads to, in a list that is empty if there is none. */
export function component_parameter(reference) {
  const name = reference?.$ref?.split('/').at(-1) ?? ''
  const parameter = get(this.data, ['components', 'parameters', name], null)
  return parameter ? [parameter] : []
}

export const nl2br = (text) => text.replaceAll('\n', '<br>')

export const starts_with = (text, prefix) => text.startsWith(prefix)

export const if_nullptr_null_str = (value) =>
  typeof value === 'string' ? value : stringifyJson(value, { sortKeys: true })

export function json_dump() {
  return stringifyJson(this.data)
}

const staticUrl = (name) => `/static/${name}`

export { staticUrl as static }
