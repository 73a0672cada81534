// Implements the Bidi rule of RFC 5893. JavaScript has no property escape for Bidi_Class, so the
// classes are listed here. They follow Unicode 17, and cover only the characters that a label may
// contain.

/**
 * Returns one letter for a Bidi class: R for R and AL, A for AN, E for EN, M for NSM, N for the
 * neutral ES, ON and BN, and L for the rest.
 */
function bidiClassOf(character: string): string {
  if (/(?![\u0cbf\u0cc6\u{11a07}\u{11a08}\u{11c3f}])\p{Mn}/u.test(character)) return 'M'
  if (/[\d\u06f0-\u06f9]/.test(character)) return 'E'
  if (/[\u0660-\u0669\u{10d30}-\u{10d49}]/u.test(character)) return 'A'
  if (/[\u0590-\u08ff\ufe73\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u.test(character)) return 'R'
  return /[-\xb7\u02b9\u02ba\u02c6-\u02cf\u02ec\u0375\u2e2f\u30fb\ua67f\ua717-\ua71f\ua788\p{Join_C}]/u.test(
    character,
  )
    ? 'N'
    : 'L'
}

/**
 * Matches the classes of a right-to-left label with only one kind of digit, or of a left-to-right
 * label. Neither may end in a neutral character.
 */
const bidiLabelClasses = /^(?:R(?:[RAMN]*|[REMN]*)|L[LEMN]*)$(?<!NM*)/

/** If any label has a right-to-left character, the rule applies to every label of the name. */
export function satisfiesBidiRule(labels: string[]): boolean {
  const classes = labels.map((label) => Array.from(label, bidiClassOf).join(''))
  return !/[RA]/.test(classes.join('')) || classes.every((label) => bidiLabelClasses.test(label))
}
