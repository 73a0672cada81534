// Ways in which a body can be valid but awkward for a parser or a writer that was generated for its
// schema. A variant may change the `words` of free text, `rearrange` the value, or `print` it.

const mapObjects = (value, change) => {
  if (Array.isArray(value)) return value.map((item) => mapObjects(item, change))
  if (typeof value !== 'object' || value === null) return value
  const entries = Object.entries(value).map(([key, item]) => [key, mapObjects(item, change)])
  return Object.fromEntries(change(entries))
}

/** Replaces about a third of the words in free text with one of `choices`. */
const mixIn = (choices) => (text, random) =>
  text.replace(/\w+/g, (word) => (random.chance(0.3) ? random.pick(choices) : word))

const nonAsciiWords = mixIn(['café', 'größe', 'año', 'привет', '東京都', '서울', 'δέλτα', '🙂'])

const escapeNonAscii = (text) =>
  text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

export const variants = {
  indented: { print: (value) => JSON.stringify(value, null, 2) },
  reordered: { rearrange: (value, random) => mapObjects(value, random.shuffle) },
  'non-ascii': { words: nonAsciiWords },
  escaped: { words: mixIn(['"quoted"', 'a\\b', 'one\ntwo', 'a\tb']) },
  // Python and PHP write non-ASCII text like this by default.
  'unicode-escapes': {
    words: nonAsciiWords,
    print: (value) => escapeNonAscii(JSON.stringify(value)),
  },
  // A parser that gives up on an undeclared property has by then read the whole body in vain.
  'extra-property': { rearrange: (value, random) => ({ ...value, requestId: random.word() }) },
}

/** These are awkward as values, so they matter for writing as well as for parsing. */
export const awkwardValues = [
  'nested/reordered',
  'page/reordered',
  'nested/non-ascii',
  'page/non-ascii',
  'nested/escaped',
  'page/escaped',
  'article',
  'article/non-ascii',
  'article/escaped',
  'doubles',
  'union',
]

export const awkwardTexts = [
  'nested/indented',
  'page/indented',
  'page/unicode-escapes',
  'page/extra-property',
  ...awkwardValues,
]
