// Decides which characters a Unicode label may contain (RFC 5891, section 4.2, and RFC 5892). The
// sets are derived from the engine's Unicode properties.

import { isJoinerInContext } from './idna-joiners.js'

/** Letters, digits and marks that case folding and NFKC do not change. */
const idnaLetterOrDigit =
  /(?!\p{Changes_When_NFKC_Casefolded})[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}]/u

/**
 * The hyphen, the valid exceptions of RFC 5892, section 2.6, and the punctuation that is allowed in
 * some contexts.
 */
const idnaAlsoAllowed = /[-\xdf\u03c2\u06fd\u06fe\u0f0b\u3007\xb7\u0375\u05f3\u05f4\u30fb]/

/** The disallowed exceptions, old Hangul jamo, and the blocks of marks for symbols and music. */
const idnaDisallowed =
  /[\u302e-\u302f\u0640\u07fa\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u{1d100}-\u{1d24f}]|[\u20d0-\u20ff]/u

/**
 * A label is invalid if it matches any of these. No pattern is needed for mixing the two kinds of
 * Arabic digits, because the Bidi rule forbids that.
 */
const invalidIdnaLabels = [
  /^\p{M}|^-|-$|^..--/u,
  /(?<!l)\xb7|\xb7(?!l)/,
  /\u0375(?!\p{sc=Greek})/u,
  /(?<!\p{sc=Hebrew})[\u05f3\u05f4]/u,
  /^(?!.*[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]).*\u30fb/u,
]

function isIdnaCharacter(character: string, index: number, characters: string[]): boolean {
  if (/\p{Join_C}/u.test(character)) return isJoinerInContext(characters, index)
  return (
    idnaAlsoAllowed.test(character) ||
    (idnaLetterOrDigit.test(character) && !idnaDisallowed.test(character))
  )
}

export function isULabel(label: string): boolean {
  return (
    label === label.normalize() &&
    [...label].every(isIdnaCharacter) &&
    !invalidIdnaLabels.some((pattern) => pattern.test(label))
  )
}
