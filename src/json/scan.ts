/**
 * Returns the offset of the first character from `at` on that is not white space. With `comments`,
 * complete comments are skipped too.
 */
export function skipJsonSpace(text: string, at: number, comments?: boolean): number {
  for (; at < text.length; at++) {
    const char = text.charCodeAt(at)
    if (char === 32 || char === 10 || char === 13 || char === 9) continue
    if (!comments || text[at] !== '/') break
    if (text[at + 1] === '/') {
      while (at + 1 < text.length && text[at + 1] !== '\n' && text[at + 1] !== '\r') at++
    } else {
      const close = text[at + 1] === '*' ? text.indexOf('*/', at + 2) : -1
      if (close < 0) break
      at = close + 1
    }
  }
  return at
}

/** Returns the offset just past the string at `start`, or the text's length if it is not closed. */
export function endOfJsonString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0
    while (text[quote - backslashes - 1] === '\\') backslashes++
    if (backslashes % 2 === 0) return quote + 1
  }
  return text.length
}
