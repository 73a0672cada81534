import type { Pattern } from '../ir.js'

// A user's pattern can take exponential time to run, so analyses read its text first.

/** Matches `^` and the literal characters after it, up to any that has a quantifier. */
const LITERAL_START = /^\^((?:(?:[\w /:@#%&=,;<>!~'"-]|\\[$./-])(?![?*+{]))*)/

/** The prefix that every match of the pattern starts with: `x-` for `^x-[a-z]+$`. */
export function commonPrefix(source: string): string {
  const start = source.includes('|') ? undefined : LITERAL_START.exec(source)?.[1]
  return start?.replaceAll('\\', '') ?? ''
}

/** Whether the pattern matches every string that has its common prefix. */
export const asksOnlyForPrefix = (source: string): boolean =>
  /^(?:\.\*)?$/.test(source.replace(LITERAL_START, ''))

const MAX_STEPS = 1e7

/** Whether the name matches. Returns undefined if the pattern could backtrack for a long time. */
export function matchesIfCheap({ source, flags }: Pattern, name: string): boolean | undefined {
  if (!name.startsWith(commonPrefix(source))) return false
  const syntax = source.replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, 'x').replaceAll('(?', '(')
  const count = (pattern: RegExp) => syntax.match(pattern)?.length ?? 0
  const [repeats, choices] = [count(/[*+{]/g), count(/[|?]/g)]
  const steps = /\)[*+{]/.test(syntax)
    ? (repeats + choices) ** (name.length + 1) * 2 ** choices
    : (name.length + 1) ** repeats * 2 ** Math.min(choices, count(/[(?]/g) * Math.log2(choices + 1))
  return steps > MAX_STEPS || /\)\{\d\d/.test(syntax)
    ? undefined
    : new RegExp(source, flags).test(name)
}
