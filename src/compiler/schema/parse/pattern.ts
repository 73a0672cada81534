// JSON Schema reads patterns with Unicode support, but the `u` flag also forbids much that authors
// write. Dropping the flag would change what `\p{L}` and `.` mean, so the pattern is mended first.

const TOKEN = /\\[pPu]\{[\w=]+\}|\\.|\{\d+(?:,\d*)?\}|./gsu
const CLASS_ESCAPE = /^\\[dDsSwWpP]/

/** Escapes that other engines define, POSIX classes, and Java's intersection of classes. */
const FOREIGN = /^\\[AZzhHeaGQERXK]|^\\[pP](?!\{)|^\\[xNgo]\{|^\[:\^?[a-z]+:\]|^&&\[/

/**
 * Rewrites what only the older syntax allows, so that the `u` flag accepts the pattern.
 *
 *   ^[\p{L}\_]+\-{x}$   →   ^[\p{L}_]+-\{x\}$
 */
export function toUnicodeSyntax(text: string): string {
  const tokens: string[] = text.match(TOKEN) ?? []
  let isInClass = false
  const mend = (token: string, i: number) => {
    if (/^\\[^a-zA-Z\d^$\\.*+?()[\]{}|/]$/su.test(token)) {
      if (token === '\\-' && isInClass) return token
      // A bare `=`, `!`, `<`, `:` or `,` could join the characters before it into other syntax.
      const char = token.slice(1)
      return /[=!<:,]/.test(char) ? `\\x${char.charCodeAt(0).toString(16)}` : char
    }
    if (isInClass) {
      isInClass = token !== ']'
      const isBesideClass = [tokens[i - 1], tokens[i + 1]].some((each) =>
        CLASS_ESCAPE.test(each ?? ''),
      )
      return token === '-' && isBesideClass ? '\\-' : token
    }
    isInClass = token === '['
    return /^[{}\]]$/.test(token) ? `\\${token}` : token
  }
  return tokens.map(mend).join('')
}

/** Finds syntax of Python, Ruby, Go or Java, which JavaScript would read as plain letters. */
export function foreignSyntaxIn(text: string): string | undefined {
  for (const { index } of text.matchAll(TOKEN)) {
    const found = FOREIGN.exec(text.slice(index, index + 16))
    if (found) return found[0]
  }
  return undefined
}

/** Finds an escape that needs the `u` flag to keep its meaning. */
export const unicodeEscapeIn = (text: string): string | undefined =>
  text.match(TOKEN)?.find((token) => /^\\[pPu]\{/.test(token))
