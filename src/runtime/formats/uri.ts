// URIs (RFC 3986) and IRIs (RFC 3987). Only single characters repeat in these patterns: a repeated group takes room on
// the engine's stack at each turn. So they let any % through, and a second search looks for a broken one.

import { isIpv6 } from './ip.js'

const uriScheme = /^[a-zA-Z][a-zA-Z\d+.-]*:/

// A scheme or no colon in the first segment; an authority or no //; path and query; fragment.
const uriReferencePattern =
  /^(?:[a-zA-Z][a-zA-Z\d+.-]*:|(?![^/?#:]*:))(?:\/\/(?:[\w!$-.:;=~]*@)??(?:[\w!$-.;=~]*|\[[\w!$&-.:;=~]+\])(?::\d*)?(?![^/?#])|(?!\/\/))[\w!$-/:;=?@~]*(?:#[\w!$-/:;=?@~]*)?$/

export const brokenPercentEncoding = /%(?![\da-fA-F]{2})/

function isIpLiteral(text: string): boolean {
  return isIpv6(text) || /^v[\da-f]+\../i.test(text)
}

export function isUriReference(text: string): boolean {
  if (!uriReferencePattern.test(text) || brokenPercentEncoding.test(text)) return false
  const bracket = text.indexOf('[')
  return bracket < 0 || isIpLiteral(text.slice(bracket + 1, text.indexOf(']')))
}

export function isUri(text: string): boolean {
  return uriScheme.test(text) && isUriReference(text)
}

const iriCharacter = /(?!\p{NChar})[\xa0-\ud7ff\uf900-\uffef\u{10000}-\u{dffff}\u{e1000}-\u{effff}]/gu

/**
 * Stands a percent-encoded octet in for each character that only an IRI may hold, since the grammars allow the two in
 * the same places. Private-use characters are for the query alone.
 */
function iriAsUri(text: string): string {
  return text
    .replace(iriCharacter, '%00')
    .replace(/^([^?#]*\?)([^#]*)/, (_, head: string, query: string) => head + query.replace(/\p{Co}/gu, '%00'))
}

export function isIri(text: string): boolean {
  return isUri(iriAsUri(text))
}

export function isIriReference(text: string): boolean {
  return isUriReference(iriAsUri(text))
}
