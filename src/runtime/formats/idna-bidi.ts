// The Bidi rule of RFC 5893. JavaScript has no property escape for Bidi_Class, so the classes are spelled out here, as
// of Unicode 17 and only for the characters that a label may hold.

/** R stands for R and AL, A for AN, E for EN, M for NSM, and N for the neutral ES, ON and BN. */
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

/** A right-to-left label with one kind of digit, or a left-to-right one; neither ends in a neutral. */
const bidiLabelClasses = /^(?:R(?:[RAMN]*|[REMN]*)|L[LEMN]*)$(?<!NM*)/

/** The rule binds every label of a name as soon as one holds a right-to-left character. */
export function satisfiesBidiRule(labels: string[]): boolean {
  const classes = labels.map((label) => Array.from(label, bidiClassOf).join(''))
  return !/[RA]/.test(classes.join('')) || classes.every((label) => bidiLabelClasses.test(label))
}
