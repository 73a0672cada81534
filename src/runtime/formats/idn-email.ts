import { isEmail } from './email.js'
import { areIdnLabels } from './idn-hostname.js'

/**
 * Replaces each non-ASCII character with one letter for each of its UTF-8 octets, so that `isEmail`
 * can check both the grammar and the size.
 */
function maskNonAscii(text: string): string {
  // A backslash may quote only ASCII, and a lone surrogate has no UTF-8 form. Both are left in
  // place, so that `isEmail` rejects them.
  return text.replace(/\\.|([^\p{ASCII}\p{Cs}])/gu, (all, wide?: string) =>
    wide ? 'a'.repeat(encodeURI(wide).length / 3) : all,
  )
}

/** Checks an internationalised email address (RFC 6531, section 3.3). */
export function isIdnEmail(text: string): boolean {
  if (text.length > 254) return false
  const domainStart = text.lastIndexOf('@') + 1
  const localPart = maskNonAscii(text.slice(0, domainStart))
  const domain = text.slice(domainStart)
  if (!/\P{ASCII}/u.test(domain)) return isEmail(localPart + domain)
  return (
    isEmail(`${localPart}a`) &&
    maskNonAscii(text).length < 255 &&
    areIdnLabels(domain.normalize().split('.'))
  )
}
