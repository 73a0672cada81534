import { isEmail } from './email.js'
import { areIdnLabels } from './idn-hostname.js'

/** One letter for each UTF-8 octet of a character beyond ASCII, so that `isEmail` judges both grammar and size. */
function maskNonAscii(text: string): string {
  // A backslash quotes only ASCII, and a lone surrogate has no UTF-8 form: both are left for `isEmail` to refuse.
  return text.replace(/\\.|([^\p{ASCII}\p{Cs}])/gu, (all, wide?: string) =>
    wide ? 'a'.repeat(encodeURI(wide).length / 3) : all,
  )
}

/** RFC 6531, section 3.3. */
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
