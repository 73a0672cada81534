import { printable } from '../printable.js'
import { inPieces } from '../template/escape.js'
import { isText, type Text } from '../template/kinds.js'
import { checkLength, type SourceLocation } from '../template/location.js'
import { type Markup, markup } from '../template/markup.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { pyEntries } from './dicts.js'
import { pyUnescape } from './entities.js'
import { jinjaEscape, jinjaPrintEscaped } from './escape.js'
import { jinjaIterate, jinjaTruth, jinjaUnpack } from './iteration.js'
import { jinjaPrint, pyJoined } from './print.js'
import { pySplitWords } from './string-methods.js'
import { jinjaIsIterable } from './tests.js'
import { isPyDict, pyAsDict, pyAsIndex, pyAsText, pyInvalid } from './types.js'

/** Removes each span from `open` to `close`, including any that a removal brings together. */
function pyWithoutSpans(text: string, open: string, close: string): string {
  let rest = text
  let done = ''
  for (let start = rest.indexOf(open); start >= 0; start = rest.indexOf(open)) {
    const end = rest.indexOf(close, start)
    if (end < 0) break
    done += rest.slice(0, start)
    rest = rest.slice(end + close.length)
    for (let size = 1; size < open.length; size++) {
      if (!rest.startsWith(open.slice(size)) || !done.endsWith(open.slice(0, size))) continue
      rest = open.slice(0, size) + rest
      done = done.slice(0, -size)
      break
    }
  }
  return done + rest
}

export function jinjaStriptags(location: SourceLocation, value: unknown): string {
  const text = pyWithoutSpans(pyWithoutSpans(jinjaPrint(location, value), '<!--', '-->'), '<', '>')
  return pyUnescape(location, pySplitWords(location, text, -1).join(' '))
}

const pyMarkupMethod =
  (run: (location: SourceLocation, text: string) => string) =>
  (location: SourceLocation, self: Markup, args: unknown[], kwargs: PyKeywords): string => {
    pyArguments(location, args, kwargs, 0, 0)
    return run(location, `${self}`)
  }

export const jinjaMarkupStriptags = /* @__PURE__ */ pyMarkupMethod(jinjaStriptags)
export const jinjaMarkupUnescape = /* @__PURE__ */ pyMarkupMethod(pyUnescape)

export function jinjaXmlattr(
  location: SourceLocation,
  value: unknown,
  autospace?: unknown,
  autoescape?: boolean,
): Text {
  const entries = pyEntries(pyAsDict(location, value)).filter(([, item]) => item != null)
  const attributes = pyJoined(location, entries, ' ', ([key, item]) => {
    if (/[\t-\r />=]/.test(pyAsText(location, key)))
      pyInvalid(location, `'${printable(`${key}`)}' cannot be the name of an attribute`)
    return `${jinjaEscape(location, key)}="${jinjaEscape(location, item)}"`
  })
  const text = attributes && jinjaTruth(location, autospace) ? ` ${attributes}` : attributes
  return autoescape ? markup(text) : text
}

function pyPercentEncoded(location: SourceLocation, value: unknown): string {
  const text = jinjaPrint(location, value)
  if (/\p{Cs}/u.test(text)) pyInvalid(location, 'a lone surrogate cannot be encoded')
  const hex = (char: string) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`
  return inPieces(text, (piece) => encodeURIComponent(piece).replace(/[!'()*]/g, hex), location)
}

export function jinjaUrlencode(location: SourceLocation, value: unknown): string {
  if (isText(value) || !jinjaIsIterable(location, value))
    return pyPercentEncoded(location, value).replaceAll('%2F', '/')
  const pairs: unknown[] = isPyDict(value) ? pyEntries(value) : jinjaIterate(location, value)
  return pyJoined(location, pairs, '&', (pair) =>
    jinjaUnpack(location, pair, 2)
      .map((part) => pyPercentEncoded(location, part).replaceAll('%20', '+'))
      .join('='),
  )
}

/** What Jinja2 takes for a web address, a mail address and a scheme. */
function pyLinkPatterns() {
  const word = '\\p{L}\\p{N}_'
  const label = `[${word}%-]`
  const hosts = [
    `(?:https?://|www\\.)(?:${label}+\\.)*(?:[a-z]{2,63}|xn--[${word}%]{2,59})`,
    `(?:${label}{2,63}\\.)+(?:com|net|int|edu|gov|org|info|mil)`,
    'https?://(?:\\d{1,3}(?:\\.\\d{1,3}){3}|\\[(?:[\\da-f]{0,4}:){2}(?:[\\da-f]{0,4}:?){1,6}\\])',
  ]
  return {
    web: new RegExp(`^(?:${hosts.join('|')})(?::\\d{1,5})?(?:[/?#].*)?$`, 'iu'),
    mail: new RegExp(`^.+@[${word}][${word}.-]*\\.[${word}]+$`, 'u'),
    scheme: new RegExp(`^[${word}.+-]{2,}:/{0,2}$`, 'u'),
  }
}

/** Sets apart the punctuation around an escaped word, but for brackets that close its own. */
function pyWordParts(word: string): [before: string, core: string, after: string] {
  const [before] = /^(?:[(<]|&lt;)*/.exec(word) as RegExpExecArray
  let end = word.length
  for (;;) {
    const size = word.endsWith('&gt;', end) ? 4 : /[)>.,]/.test(word[end - 1] ?? '') ? 1 : 0
    if (!size) break
    end -= size
  }
  for (const [open, close] of [
    ['(', ')'],
    ['<', '>'],
    ['&lt;', '&gt;'],
  ] as const) {
    const count = (part: string) => word.slice(before.length, end).split(part).length - 1
    for (let left = count(open) > count(close) ? count(open) : 0; left > 0; left--) {
      const at = word.indexOf(close, end)
      if (at >= 0) end = at + close.length
    }
  }
  return [before, word.slice(before.length, end), word.slice(end)]
}

export function jinjaUrlize(
  location: SourceLocation,
  value: unknown,
  limit: unknown,
  nofollow: unknown,
  target: unknown,
  rel: unknown,
  extraSchemes: unknown,
  autoescape: boolean,
): Text {
  const { web, mail, scheme } = pyLinkPatterns()
  const relations = pySplitWords(
    location,
    jinjaTruth(location, rel) ? pyAsText(location, rel) : '',
    -1,
  )
  relations.push('noopener', ...(jinjaTruth(location, nofollow) ? ['nofollow'] : []))
  let attributes = ` rel="${jinjaEscape(location, [...new Set(relations)].sort().join(' '))}"`
  if (jinjaTruth(location, target)) attributes += ` target="${jinjaEscape(location, target)}"`
  const schemes = jinjaIterate(location, extraSchemes ?? []).map((each) => pyAsText(location, each))
  for (const each of schemes)
    if (!scheme.test(each))
      pyInvalid(location, `'${printable(each)}' is not the prefix of a scheme`)
  const shortened = (url: string) => {
    const most = limit == null ? Infinity : pyAsIndex(location, limit)
    return [...url].length > most ? `${[...url].slice(0, most).join('')}...` : url
  }
  const linked = (word: string) => {
    if (web.test(word)) {
      const href = /^https?:\/\//.test(word) ? word : `https://${word}`
      return `<a href="${href}"${attributes}>${shortened(word)}</a>`
    }
    const address = word.replace(/^mailto:/, '')
    if ((address !== word || !/^www\.|^@|:/.test(word)) && mail.test(address))
      return `<a href="mailto:${address}">${address}</a>`
    const hasScheme = schemes.some((each) => word !== each && word.startsWith(each))
    return hasScheme ? `<a href="${word}"${attributes}>${word}</a>` : word
  }
  let length = 0
  const text = jinjaPrintEscaped(location, value).replace(
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are white space in Python
    /[^\p{White_Space}\x1c-\x1f]+/gu,
    (word) => {
      const [before, core, after] = pyWordParts(word)
      const result = before + linked(core) + after
      length += result.length
      checkLength(length, location)
      return result
    },
  )
  return autoescape ? markup(text) : text
}
