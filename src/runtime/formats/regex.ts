// Checks the Pattern grammar of ECMAScript 2024 with the `u` flag. `new RegExp` cannot be used for
// this. What it accepts depends on the engine, and it allocates kilobytes for each `\p{L}`, so a
// long pattern could exhaust the memory.

/** The position in a pattern, and the property escapes that have been read so far. */
interface RegexReader {
  readonly text: string
  index: number
  readonly properties: Set<string>
}

/** Consumes what the sticky `token` matches. */
function readRegexToken(reader: RegexReader, token: RegExp): RegExpExecArray | null {
  token.lastIndex = reader.index
  const match = token.exec(reader.text)
  if (match) reader.index = token.lastIndex
  return match
}

function readRegexSymbol(reader: RegexReader, symbol: string): boolean {
  const found = reader.text.startsWith(symbol, reader.index)
  if (found) reader.index += symbol.length
  return found
}

/**
 * Consumes one character or escape, and returns its code point. Returns `NaN` for a class such as
 * `\d`, and -1 for a syntax error.
 */
function readRegexCharacter(reader: RegexReader): number {
  if (!readRegexSymbol(reader, '\\')) {
    const codePoint = reader.text.codePointAt(reader.index) ?? -1
    reader.index += codePoint > 0xffff ? 2 : 1
    return codePoint
  }
  // Any ASCII punctuation may be escaped, as it may without the `u` flag, because patterns such as
  // `\d\-\d` are common.
  const sequence = readRegexToken(
    reader,
    /[dDsSwWbtnvfr -/:-@[-^`{-~]|0(?!\d)|c[a-zA-Z]|[pP]\{[\w=]+\}|x[\da-fA-F]{2}|u(?:[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|[\da-fA-F]{4}|\{[\da-fA-F]+\})/y,
  )?.[0]
  if (!sequence) return -1
  const kind = sequence[0] as string
  if ('pP'.includes(kind)) reader.properties.add(sequence)
  if ('dDsSwWpP'.includes(kind)) return Number.NaN
  if ('btnvfr'.includes(kind)) return 8 + 'btnvfr'.indexOf(kind)
  if ('xu'.includes(kind)) return codePointOfHexEscape(sequence)
  return kind === 'c' ? sequence.charCodeAt(1) % 32 : kind === '0' ? 0 : kind.charCodeAt(0)
}

function codePointOfHexEscape(sequence: string): number {
  const [first = 0, trail] =
    sequence.match(/[\da-f]+/gi)?.map((digits) => Number.parseInt(digits, 16)) ?? []
  if (trail) return 0x10000 + (first - 0xd800) * 0x400 + trail - 0xdc00
  return first > 0x10ffff ? -1 : first
}

/** Consumes the rest of a character class after its `[`, and returns whether it is valid. */
function readRegexClass(reader: RegexReader): boolean {
  readRegexSymbol(reader, '^')
  while (!readRegexSymbol(reader, ']')) {
    const low = readRegexCharacter(reader)
    if (low < 0) return false
    if (readRegexSymbol(reader, '-]')) break
    if (readRegexSymbol(reader, '-') && !(readRegexCharacter(reader) >= low)) return false
  }
  return true
}

/** Consumes a group's name and the `>` after it. */
function readRegexGroupName(reader: RegexReader): string | undefined {
  let name = ''
  while (!readRegexSymbol(reader, '>')) {
    if (reader.text[reader.index] === '\\' && reader.text[reader.index + 1] !== 'u')
      return undefined
    const character = String.fromCodePoint(Math.max(readRegexCharacter(reader), 0))
    if (!(name ? /[$\p{ID_Continue}\p{Join_C}]/u : /[$_\p{ID_Start}]/u).test(character))
      return undefined
    name += character
  }
  return name || undefined
}

/** Asks the engine, which saves carrying the names of all Unicode properties. */
function isUnicodePropertyEscape(sequence: string): boolean {
  try {
    new RegExp(`\\${sequence}`, 'u')
    return true
  } catch {
    return false
  }
}

export function isRegex(text: string): boolean {
  const reader: RegexReader = { text, index: 0, properties: new Set() }
  /** For each open group, whether a quantifier may follow it. */
  const openGroups: boolean[] = []
  const names = new Set<string>()
  const referredNames = new Set<string>()
  let captures = 0
  let highestReference = 0
  let repeatable = false
  while (reader.index < text.length) {
    const [token = '', min, max] =
      readRegexToken(
        reader,
        /(?:[*+?]|\{(\d+)(?:,(\d*))?\})\??|\((?:\?(?::|<?[=!]|<))?|\\(?:[bB]|k<|[1-9]\d*)|[$^|)[\]{}]/y,
      ) ?? []
    if (min || /^[*+?]/.test(token)) {
      if (!repeatable || (max && Number(min) > Number(max))) return false
      repeatable = false
      continue
    }
    repeatable = !/^(?:[($^|]|\\[bB])/.test(token)
    if (token === '') {
      if (readRegexCharacter(reader) < 0) return false
    } else if (token === '[') {
      if (!readRegexClass(reader)) return false
    } else if (token === ')') {
      if (openGroups.length === 0) return false
      repeatable = openGroups.pop() as boolean
    } else if (token.endsWith('<')) {
      const name = readRegexGroupName(reader)
      const declares = token === '(?<'
      if (!name || (declares && names.has(name))) return false
      if (declares) names.add(name)
      else referredNames.add(name)
    } else if (']{}'.includes(token)) return false
    if (token[0] === '(') openGroups.push(!/[=!]/.test(token))
    if (token === '(' || token === '(?<') captures++
    if (/^\\\d/.test(token)) highestReference = Math.max(highestReference, Number(token.slice(1)))
  }
  return (
    openGroups.length === 0 &&
    highestReference <= captures &&
    [...referredNames].every((name) => names.has(name)) &&
    [...reader.properties].every(isUnicodePropertyEscape)
  )
}
