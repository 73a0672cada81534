// URIs (RFC 3986) and IRIs (RFC 3987). Only single characters repeat in these patterns, because a repeated group takes
// room on the engine's stack at each turn.

import { isIpv6 } from './ip.js'

const uriScheme = /^[a-zA-Z][a-zA-Z\d+.-]*:/

/**
 * A scheme, or no colon in the first segment; an authority, or no `//`; path and query; fragment. Any `%`, any character
 * beyond ASCII and anything in brackets passes here, and is judged apart.
 */
const iriStructure =
  /^(?:[a-zA-Z][a-zA-Z\d+.-]*:|(?![^/?#:]*:))(?:\/\/(?:[\w!$-.:;=~\xa0-\uffff]*@)?(?:[\w!$-.;=~\xa0-\uffff]*|\[[\w!$&-.:;=~]+\])(?::\d*)?(?![^/?#])|(?!\/\/))[\w!$-/:;=?@~\xa0-\uffff]*(?:#[\w!$-/:;=?@~\xa0-\uffff]*)?$/

export const brokenPercentEncoding = /%(?![\da-fA-F]{2})/

/** Control characters, and what lies beyond ASCII and is neither `ucschar` nor `iprivate`. */
export const notIriCharacter = /[\p{Cc}\p{Cs}\p{NChar}\ufff0-\ufffd\u{e0000}-\u{e0fff}]/u

function hasIriSyntax(text: string): boolean {
  if (!iriStructure.test(text) || brokenPercentEncoding.test(text)) return false
  if (!text.includes('[')) return true
  const address = text.slice(text.indexOf('[') + 1, text.indexOf(']'))
  return isIpv6(address) || /^v[\da-f]+\../i.test(address)
}

export function isUriReference(text: string): boolean {
  return hasIriSyntax(text) && !/[^ -~]/.test(text)
}

export function isUri(text: string): boolean {
  // Most URIs have a plain host and no percent-encoding, and this settles them in one pass. A literal in place runs
  // faster than a shared constant.
  const plainUri =
    /^(?:https?|[a-z]+):(?:\/\/[a-z\d.-]*(?::\d*)?(?:[/?]|$)|(?!\/\/))[\w!$&-/:;=?@~]*(?:$|#[\w!$&-/:;=?@~]*$)/
  return plainUri.test(text) || (uriScheme.test(text) && isUriReference(text))
}

export function isIriReference(text: string): boolean {
  if (!hasIriSyntax(text) || notIriCharacter.test(text)) return false
  const withoutQuery = text.replace(/^([^?#]*)\?[^#]*/, '$1')
  return !/\p{Co}/u.test(withoutQuery)
}

export function isIri(text: string): boolean {
  return uriScheme.test(text) && isIriReference(text)
}
