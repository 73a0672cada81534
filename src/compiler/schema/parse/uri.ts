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

/**
 * Resolves a reference with no fragment. One that cannot be resolved against its base stands for
 * itself.
 */
export function resolveUri(reference: string, base: string): string {
  if (reference === '') return base
  return URL.canParse(reference, base) ? new URL(reference, base).href : reference
}

export const fileUri = (absolutePath: string): string =>
  new URL(
    `file:///${normalize(absolutePath).replace(/^\//, '').replace(/[%#?]/g, encodeURIComponent)}`,
  ).href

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
