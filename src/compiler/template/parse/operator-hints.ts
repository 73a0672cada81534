/** Operators from other languages, each with the hint that says how to write it here. */
const OPERATOR_HINTS: [RegExp, string][] = [
  [/^[“”‘’]/, 'use straight quotes'],
  [/^&&/, "write 'and'"],
  [/^\|\|/, "write 'or', or for a missing value 'default(value, fallback)'"],
  [/^\?\?/, "write 'default(value, fallback)'"],
  [/^\?(?!\.)/, "write 'a if test else b'"],
  [/^===/, "write '=='"],
  [/^!==/, "write '!='"],
  [/^!(?!=)/, "write 'not'"],
]

/**
 * The hint for an unexpected token at `offset`, which may be the second half of such an operator.
 */
export function operatorHintAt(text: string, offset: number): string | undefined {
  const lead = /[|=!]*$/.exec(text.slice(Math.max(0, offset - 2), offset))?.[0] ?? ''
  const written = [lead, ''].map((each) => each + text.slice(offset, offset + 3))
  return OPERATOR_HINTS.find(([habit]) => written.some((each) => habit.test(each)))?.[1]
}
