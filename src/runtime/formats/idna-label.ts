// What a Unicode label may hold (RFC 5891, section 4.2, and RFC 5892), derived from the engine's Unicode properties.

import { isJoinerInContext } from './idna-joiners.js'

/** Letters, digits and marks that case folding and NFKC leave alone. */
const idnaLetterOrDigit =
  /(?!\p{Changes_When_NFKC_Casefolded})[\p{Ll}\p{Lu}\p{Lo}\p{Lm}\p{Nd}\p{Mn}\p{Mc}]/u

/** The hyphen, the exceptions of section 2.6 that are valid, and the punctuation that depends on its context. */
const idnaAlsoAllowed = /[-\xdf\u03c2\u06fd\u06fe\u0f0b\u3007\xb7\u0375\u05f3\u05f4\u30fb]/

/** The exceptions that are disallowed, old Hangul jamo, and the blocks of marks for symbols and music. */
const idnaDisallowed =
  /[\u302e-\u302f\u0640\u07fa\u3031-\u3035\u303b\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\u{1d100}-\u{1d24f}]|[\u20d0-\u20ff]/u

/** Each of these finds a fault. The Bidi rule already keeps the two kinds of Arabic digits apart. */
const idnaLabelFaults = [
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
    !idnaLabelFaults.some((fault) => fault.test(label))
  )
}
