// spore-codegen's functions on strings.
import { asString, type Library } from './arguments.js'

/**
 * A word is a run of letters and digits. A capital starts a new word after a small letter, or when
 * a small letter follows it: `parseHTTPRequest` is `parse`, `HTTP`, `Request`. A small letter at
 * the very end does not count, so `IDs` is one word.
 */
const WORD_BOUNDARY = /[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})|(?=\p{Lu}\p{Ll}.)/su

const wordsOf = (text: unknown) => asString(text).split(WORD_BOUNDARY).filter(Boolean)

type Recase = (word: string) => string
const lower: Recase = (word) => word.toLowerCase()
const upper: Recase = (word) => word.toUpperCase()
const capital: Recase = (word) => lower(word).replace(/^./u, upper)

const joinWords = (separator: string, first: Recase, others: Recase) => (text: unknown) =>
  wordsOf(text)
    .map((word, index) => (index === 0 ? first : others)(word))
    .join(separator)

const trimmer =
  (sides: 'start' | 'end' | 'both') =>
  (text: unknown, characters: unknown = ' \t\r\n') => {
    const all = [...asString(text)]
    const unwanted = new Set(asString(characters))
    const isKept = (character: string) => !unwanted.has(character)
    const start = sides === 'end' ? 0 : all.findIndex(isKept)
    const end = sides === 'start' ? all.length : all.findLastIndex(isKept) + 1
    return start < 0 ? '' : all.slice(start, end).join('')
  }

export const TEXT_FUNCTIONS: Library = {
  contains: (text, part) => asString(text).includes(asString(part)),
  starts_with: (text, prefix) => asString(text).startsWith(asString(prefix)),
  ends_with: (text, suffix) => asString(text).endsWith(asString(suffix)),
  trim: trimmer('both'),
  trim_start: trimmer('start'),
  trim_end: trimmer('end'),

  regex_match(text, pattern) {
    const { source } = new RegExp(asString(pattern))
    return new RegExp(`^(?:${source})$`).test(asString(text))
  },
  regex_search(text, pattern) {
    const [, ...groups] = new RegExp(asString(pattern)).exec(asString(text)) ?? []
    return groups.map((group) => group ?? '')
  },

  split_into_words: wordsOf,
  to_camel_case: joinWords('', lower, capital),
  to_upper_camel_case: joinWords('', capital, capital),
  to_snake_case: joinWords('_', lower, lower),
  to_upper_snake_case: joinWords('_', upper, upper),
  to_title_case: joinWords(' ', capital, capital),
  to_sentence_case: joinWords(' ', capital, lower),
}
