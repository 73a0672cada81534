/** YAML takes a glob such as `*.json` for an alias. */
export const QUOTE_THE_STAR = "a value that starts with '*', such as a glob, needs quotes"

/** The hint for a syntax error at `offset`, if that lies in a word that starts with `*`. */
export function starHint(text: string, offset: number): string | undefined {
  return /[\s[,]\*\S*$/.test(text.slice(Math.max(0, offset - 200), offset + 1))
    ? QUOTE_THE_STAR
    : undefined
}
