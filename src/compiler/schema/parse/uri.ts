import { normalize, relativeFrom } from '../../shared/paths.js'

/** The base of a schema that has no file and no `$id`. */
export const ANONYMOUS = 'anonymous:/'

export function splitFragment(reference: string): [uri: string, fragment: string] {
  const hash = reference.indexOf('#')
  return hash < 0 ? [reference, ''] : [reference.slice(0, hash), decoded(reference.slice(hash + 1))]
}

export function decoded(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text
  } catch {
    // Authors write a bare `%` in pointers and mean a literal percent sign.
    return text
  }
}

const URI_PARTS = /^([a-z][a-z\d+.-]*:)?(\/\/[^/?]*)?([^?]*)(.*)$/is

/** Resolves a reference with no fragment by RFC 3986, section 5.2, and normalises it by 6.2. */
export function resolveUri(reference: string, base: string): string {
  if (reference === '') return base
  // For these schemes URL follows the RFC, and also knows default ports, hosts and drive letters.
  const isWeb = /^(?:https?|file):/i.test(hasScheme(reference) ? reference : base)
  const uri =
    isWeb && URL.canParse(reference, base) ? new URL(reference, base).href : merge(reference, base)
  return uri.replace(/%[\da-f]{2}/gi, (sequence) => {
    const char = String.fromCharCode(Number.parseInt(sequence.slice(1), 16))
    return /[\w.~-]/.test(char) ? char : sequence.toUpperCase()
  })
}

export const hasScheme = (uri: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(uri)

function merge(reference: string, base: string): string {
  let [, scheme, authority, path = '', query] = URI_PARTS.exec(reference) ?? []
  const [, baseScheme = '', baseAuthority, basePath = ''] = URI_PARTS.exec(base) ?? []
  if (!scheme && !authority) {
    authority = baseAuthority
    const folder = baseAuthority && !basePath ? '/' : basePath.replace(/[^/]*$/, '')
    if (!path.startsWith('/')) path = path ? folder + path : basePath
  }
  const host = authority?.replace(/[^@]*$/, (name) => name.toLowerCase()) ?? ''
  const rest = `${withoutDotSegments(path)}${query}`.replace(/\p{Cs}/gu, '\ufffd')
  return (scheme ?? baseScheme).toLowerCase() + host + rest.replace(/[^!-~]|["<>`{}]/gu, encodeURI)
}

function withoutDotSegments(path: string): string {
  const kept: string[] = []
  const segments = path.split('/')
  for (const [i, segment] of segments.entries()) {
    if (segment === '..' && kept.join('/') !== '') kept.pop()
    if (segment !== '.' && segment !== '..') kept.push(segment)
    else if (i === segments.length - 1) kept.push('')
  }
  return kept.join('/')
}

export const fileUri = (absolutePath: string): string =>
  resolveUri(
    `file:///${normalize(absolutePath).replace(/^\//, '').replace(/[%#?]/g, encodeURIComponent)}`,
    ANONYMOUS,
  )

export const filePath = (uri: string): string | undefined =>
  uri.startsWith('file:///')
    ? decoded(uri.slice('file://'.length)).replace(/^\/(?=[a-z]:)/i, '')
    : undefined

const originOf = (uri: string) => /^[^/]*(?:\/\/[^/]*)?\//.exec(uri)?.[0]

/** The relative reference from `base` to `uri`, if they share an origin. */
export function relativeUri(base: string, uri: string): string | undefined {
  const origin = originOf(base)
  if (origin === undefined || origin !== originOf(uri)) return undefined
  return relativeFrom(
    `/${base.slice(origin.length).replace(/(^|\/)$/, '$1_')}`,
    `/${uri.slice(origin.length)}`,
  )
}

export const relativePath = (base: string, uri: string): string | undefined => {
  const relative = relativeUri(base, uri)
  return relative && decoded(relative)
}
