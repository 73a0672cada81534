/**
 * Whether all characters of `text` are in a set of ASCII characters, given as four words of bits.
 */
export function consistsOf(text: string, set: readonly number[]): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i)
    if (code > 127 || !((set[code >> 5] as number) & (1 << code))) return false
  }
  return true
}

/**
 * Marks, with its top bit, the first of four bytes that is a control character, `"`, `\` or not
 * ASCII. The marks of the bytes after it mean nothing.
 */
export const specialBytes = (word: number): number =>
  ((word - 0x20202020) |
    ((word ^ 0x22222222) - 0x01010101) |
    ((word ^ 0x5c5c5c5c) - 0x01010101) |
    word) &
  0x80808080
