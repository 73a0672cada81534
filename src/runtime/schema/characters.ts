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
