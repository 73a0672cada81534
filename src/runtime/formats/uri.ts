// Checks URIs (RFC 3986) and IRIs (RFC 3987). Only single characters repeat in these patterns,
// because each repetition of a group uses space on the regular expression engine's stack.

import { isIpv6 } from './ip.js'

const uriScheme = /^[a-zA-Z][a-zA-Z\d+.-]*:/

/**
 * Matches the structure of a reference: a scheme, or else no colon in the first segment; an
 * authority, or else no `//`; the path and query; and the fragment. Percent-encoding, non-ASCII
 * characters and addresses in brackets are accepted here, and checked separately.
 */
const iriStructure =
  /^(?:[a-zA-Z][a-zA-Z\d+.-]*:|(?![^/?#:]*:))(?:\/\/(?:[\w!$-.:;=~\xa0-\uffff]*@)?(?:[\w!$-.;=~\xa0-\uffff]*|\[[\w!$&-.:;=~]+\])(?::\d*)?(?![^/?#])|(?!\/\/))[\w!$-/:;=?@~\xa0-\uffff]*(?:#[\w!$-/:;=?@~\xa0-\uffff]*)?$/

export const brokenPercentEncoding = /%(?![\da-fA-F]{2})/

/** Control characters, and non-ASCII characters that are in neither `ucschar` nor `iprivate`. */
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
  // Most URIs have a plain host and no percent-encoding, and need only this one match. An inline
  // literal runs faster than a shared constant.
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
