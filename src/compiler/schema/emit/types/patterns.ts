// Users' patterns are read here, never run: one could take exponential time on a name.

/** Plain characters after `^`, short of one that a quantifier governs. */
const LITERAL_START = /^\^((?:(?:[\w /:@#%&=,;<>!~'"-]|\\[$./-])(?![?*+{]))*)/

/** What every string that matches starts with. */
export function commonPrefix(source: string): string {
  const start = source.includes('|') ? undefined : LITERAL_START.exec(source)?.[1]
  return start?.replaceAll('\\', '') ?? ''
}

/** Whether the pattern matches every string that has its common prefix. */
export const asksOnlyForPrefix = (source: string): boolean =>
  /^(?:\.\*)?$/.test(source.replace(LITERAL_START, ''))
