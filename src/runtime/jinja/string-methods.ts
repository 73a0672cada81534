import { isText, type Text } from '../template/kinds.js'
import { checkCount, checkLength, type SourceLocation } from '../template/location.js'
import { Markup } from '../template/markup.js'
import { pyUndefined } from './access.js'
import { pyRepeat } from './arithmetic.js'
import { type PyKeywords, pyArguments } from './calls.js'
import { pyFitted } from './escape.js'
import { jinjaIterate, pyCharacters } from './iteration.js'
import { pyJoined, pyLike } from './print.js'
import {
  isPyLower,
  isPySpace,
  isPyUpper,
  pyCapitalize,
  pyLines,
  pyPad,
  pyReplace,
  pySplit,
  pyStrip,
  pyTitleCase,
} from './strings.js'
import {
  isPyArray,
  PY_TYPE,
  pyAsIndex,
  pyAsText,
  pyInvalid,
  pyTuple,
  pyUnsupported,
} from './types.js'

type StrMethod = (
  location: SourceLocation,
  self: Text,
  args: unknown[],
  kwargs: PyKeywords,
) => unknown

/** An undefined argument is an error, and must not pass for one that is left out. */
const pyTextArguments: typeof pyArguments = (location, args, kwargs, least, most, names) => {
  const all = pyArguments(location, args, kwargs, least, most, names)
  // Unlike `includes`, `some` skips the holes that keyword arguments leave.
  return all.some((each) => each === undefined) ? pyUndefined(location, undefined) : all
}

/** A method without arguments. If it returns text, markup stays markup. */
export const pyTextMethod =
  (compute: (text: string, location: SourceLocation) => string | boolean): StrMethod =>
  (location, self, args, kwargs) => {
    pyTextArguments(location, args, kwargs, 0, 0)
    const result = compute(`${self}`, location)
    return typeof result === 'string' ? pyLike(self, result) : result
  }

const pyMatches = (pattern: RegExp) => pyTextMethod((text) => pattern.test(text))

/** Takes each character from `raises`, or else lowers it in its context. */
function pyRecased(
  location: SourceLocation,
  text: string,
  raises: (char: string, before: string) => string | undefined,
) {
  checkCount(text.length, location)
  const lower = text.toLowerCase()
  let result = ''
  let at = 0
  let before = ''
  for (const char of text) {
    const { length } = char.toLowerCase()
    result += raises(char, before) ?? lower.slice(at, at + length)
    at += length
    before = char
  }
  return result
}

export const jinjaStrUpper = /* @__PURE__ */ pyTextMethod((text) => text.toUpperCase())
export const jinjaStrLower = /* @__PURE__ */ pyTextMethod((text) => text.toLowerCase())
export const jinjaStrCapitalize = /* @__PURE__ */ pyTextMethod(pyCapitalize)
export const jinjaStrTitle = /* @__PURE__ */ pyTextMethod((text, location) =>
  pyRecased(location, text, (char, before) =>
    /\p{Cased}/u.test(before) ? undefined : pyTitleCase(char),
  ),
)
export const jinjaStrSwapcase = /* @__PURE__ */ pyTextMethod((text, location) =>
  pyRecased(location, text, (char) =>
    isPyUpper(char) ? undefined : isPyLower(char) ? char.toUpperCase() : char,
  ),
)
export const jinjaStrCasefold = /* @__PURE__ */ pyTextMethod((text) =>
  text.replace(/[^ı]/gu, (char) => {
    const upper = char.toLowerCase().toUpperCase()
    return /\p{Script=Cherokee}/u.test(char) ? upper : upper.toLowerCase()
  }),
)

export const jinjaStrIsAlnum = /* @__PURE__ */ pyMatches(/^[\p{L}\p{N}]+$/u)
export const jinjaStrIsAlpha = /* @__PURE__ */ pyMatches(/^\p{L}+$/u)
export const jinjaStrIsAscii = /* @__PURE__ */ pyMatches(/^\p{ASCII}*$/u)
export const jinjaStrIsDecimal = /* @__PURE__ */ pyMatches(/^\p{Nd}+$/u)
export const jinjaStrIsDigit = /* @__PURE__ */ pyMatches(
  /^[\p{Nd}²³¹፩-፱᧚⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]+$/u,
)
export const jinjaStrIsNumeric = /* @__PURE__ */ pyMatches(
  /^[\p{N}㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零\u{f96b}\u{f973}\u{f978}\u{f9b2}\u{f9d1}\u{f9d3}\u{f9fd}\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}\u{20983}\u{2098c}\u{2099c}\u{20aea}\u{20afd}\u{20b19}\u{22390}\u{22998}\u{23b1b}\u{2626d}\u{2f890}]+$/u,
)
export const jinjaStrIsIdentifier = /* @__PURE__ */ pyMatches(/^[\p{XIDS}_]\p{XIDC}*$/u)
export const jinjaStrIsPrintable = /* @__PURE__ */ pyMatches(/^(?: |[^\p{C}\p{Z}])*$/u)
export const jinjaStrIsLower = /* @__PURE__ */ pyTextMethod(isPyLower)
export const jinjaStrIsUpper = /* @__PURE__ */ pyTextMethod(isPyUpper)
export const jinjaStrIsSpace = /* @__PURE__ */ pyTextMethod(
  (text, location) => !!text && !pyStrip(location, text, null, true, false),
)
export const jinjaStrIsTitle = /* @__PURE__ */ pyTextMethod(
  (text) =>
    /\p{Cased}/u.test(text) &&
    !/\p{Cased}[\p{Uppercase}\p{Lt}]|(?<!\p{Cased})\p{Lowercase}/u.test(text),
)

const pyStripMethod =
  (left: boolean, right: boolean): StrMethod =>
  (location, self, args, kwargs) =>
    pyLike(
      self,
      pyStrip(location, `${self}`, pyTextArguments(location, args, kwargs, 0, 1)[0], left, right),
    )

export const jinjaStrStrip = /* @__PURE__ */ pyStripMethod(true, true)
export const jinjaStrLstrip = /* @__PURE__ */ pyStripMethod(true, false)
export const jinjaStrRstrip = /* @__PURE__ */ pyStripMethod(false, true)

const pySeparator = (location: SourceLocation, value: unknown) =>
  pyAsText(location, value) || pyInvalid(location, 'the separator is empty')

export function pySplitWords(location: SourceLocation, text: string, count: number): string[] {
  const words: string[] = []
  for (let at = 0; at < text.length; at++) {
    if (isPySpace(text.charCodeAt(at))) continue
    const from = at
    if (words.length === count) at = text.length
    while (at < text.length && !isPySpace(text.charCodeAt(at))) at++
    checkCount(words.push(text.slice(from, at)), location)
  }
  return words
}

const pyAllLike = (self: Text, parts: string[]) =>
  self instanceof Markup ? parts.map((part) => pyLike(self, part)) : parts

const PY_SPLIT_PARAMETERS = ['sep', 'maxsplit']

export const jinjaStrSplit: StrMethod = (location, self, args, kwargs) => {
  const [separator, limit = -1] = pyTextArguments(location, args, kwargs, 0, 2, PY_SPLIT_PARAMETERS)
  const count = pyAsIndex(location, limit)
  return pyAllLike(
    self,
    separator == null
      ? pySplitWords(location, `${self}`, count)
      : pySplit(location, `${self}`, pySeparator(location, separator), count),
  )
}

export const jinjaStrRsplit: StrMethod = (location, self, args, kwargs) => {
  const [separator, limit] = pyTextArguments(location, args, kwargs, 0, 2, PY_SPLIT_PARAMETERS)
  const backwards = (text: unknown) =>
    jinjaIterate(location, pyAsText(location, text)).toReversed().join('')
  const mirrored = [separator == null ? null : backwards(separator), limit ?? -1]
  const parts = jinjaStrSplit(location, backwards(self), mirrored, undefined) as string[]
  return pyAllLike(self, parts.map(backwards).reverse())
}

export const jinjaStrSplitlines: StrMethod = (location, self, args, kwargs) => {
  const [keepEnds = false] = pyTextArguments(location, args, kwargs, 0, 1, ['keepends'])
  return pyAllLike(self, pyLines(location, `${self}`, !!pyAsIndex(location, keepEnds)))
}

const pyPartitionMethod =
  (fromEnd: boolean): StrMethod =>
  (location, self, args, kwargs) => {
    const text = `${self}`
    const separator = pySeparator(location, pyTextArguments(location, args, kwargs, 1, 1)[0])
    const at = fromEnd ? text.lastIndexOf(separator) : text.indexOf(separator)
    const whole = fromEnd ? ['', '', text] : [text, '', '']
    const parts = at < 0 ? whole : [text.slice(0, at), separator, text.slice(at + separator.length)]
    return pyTuple(pyAllLike(self, parts))
  }

export const jinjaStrPartition = /* @__PURE__ */ pyPartitionMethod(false)
export const jinjaStrRpartition = /* @__PURE__ */ pyPartitionMethod(true)

export const jinjaStrJoin: StrMethod = (location, self, args, kwargs) => {
  const items = jinjaIterate(location, pyArguments(location, args, kwargs, 1, 1)[0])
  const write = (item: unknown) =>
    isText(item) || self instanceof Markup
      ? pyFitted(location, self, item)
      : pyAsText(location, item)
  return pyLike(self, pyJoined(location, items, `${self}`, write))
}

export const jinjaStrReplace: StrMethod = (location, self, args, kwargs) => {
  const [old, fresh] = pyArguments(location, args, kwargs, 2, 3)
  const count = args.length > 2 ? args[2] : -1
  const text = self instanceof Markup ? pyFitted(location, self, fresh) : pyAsText(location, fresh)
  return pyLike(self, pyReplace(location, `${self}`, pyAsText(location, old), text, count))
}

/**
 * The part of a text between the `start` and `end` that follow a method's first argument, and the
 * index of that part. There is none if it would start after its end.
 */
export function pyWindow(
  location: SourceLocation,
  self: Text,
  args: unknown[],
  kwargs: PyKeywords,
): [part: string | undefined, start: number] {
  if (pyTextArguments(location, args, kwargs, 1, 3).length === 1) return [`${self}`, 0]
  const characters = [...`${self}`]
  const [start, end] = [args[1] ?? 0, args[2] ?? characters.length].map((given) => {
    const index = pyAsIndex(location, given)
    return index < 0 ? Math.max(index + characters.length, 0) : index
  }) as [number, number]
  const isEmpty = start > Math.min(end, characters.length)
  return [isEmpty ? undefined : characters.slice(start, end).join(''), start]
}

const pyAffixMethod =
  (atEnd: boolean): StrMethod =>
  (location, self, args, kwargs) => {
    const [part] = pyWindow(location, self, args, kwargs)
    const [given] = args
    const has = (each: unknown) => {
      const affix = pyAsText(location, each)
      return !!(atEnd ? part?.endsWith(affix) : part?.startsWith(affix))
    }
    return isPyArray(given) && given[PY_TYPE] === 'tuple' ? given.some(has) : has(given)
  }

export const jinjaStrStartswith = /* @__PURE__ */ pyAffixMethod(false)
export const jinjaStrEndswith = /* @__PURE__ */ pyAffixMethod(true)

const pyFindMethod =
  (fromEnd: boolean, mustFind: boolean): StrMethod =>
  (location, self, args, kwargs) => {
    const [part, start] = pyWindow(location, self, args, kwargs)
    const sought = pyAsText(location, args[0])
    const at = (fromEnd ? part?.lastIndexOf(sought) : part?.indexOf(sought)) ?? -1
    if (at >= 0) return start + pyCharacters((part as string).slice(0, at)).length
    return mustFind ? pyInvalid(location, 'the substring is not found') : -1
  }

export const jinjaStrFind = /* @__PURE__ */ pyFindMethod(false, false)
export const jinjaStrRfind = /* @__PURE__ */ pyFindMethod(true, false)
export const pyStrIndex = /* @__PURE__ */ pyFindMethod(false, true)
export const jinjaStrRindex = /* @__PURE__ */ pyFindMethod(true, true)

export const pyStrCount: StrMethod = (location, self, args, kwargs) => {
  const [part] = pyWindow(location, self, args, kwargs)
  const sought = pyAsText(location, args[0])
  if (part === undefined) return 0
  return sought ? pySplit(location, part, sought, -1).length - 1 : pyCharacters(part).length + 1
}

const pyRemoveMethod =
  (atEnd: boolean): StrMethod =>
  (location, self, args, kwargs) => {
    const text = `${self}`
    const affix = pyAsText(location, pyTextArguments(location, args, kwargs, 1, 1)[0])
    if (!affix || !(atEnd ? text.endsWith(affix) : text.startsWith(affix))) return self
    return pyLike(self, atEnd ? text.slice(0, -affix.length) : text.slice(affix.length))
  }

export const jinjaStrRemoveprefix = /* @__PURE__ */ pyRemoveMethod(false)
export const jinjaStrRemovesuffix = /* @__PURE__ */ pyRemoveMethod(true)

const pyPadMethod =
  (side: 'left' | 'center' | 'right'): StrMethod =>
  (location, self, args, kwargs) => {
    const [width, given = ' '] = pyTextArguments(location, args, kwargs, 1, 2)
    const fill =
      self instanceof Markup ? pyFitted(location, self, given) : pyAsText(location, given)
    if (pyCharacters(fill).length !== 1) pyInvalid(location, 'the fill must be one character')
    return pyLike(self, pyPad(location, `${self}`, width, fill, side))
  }

export const jinjaStrLjust = /* @__PURE__ */ pyPadMethod('left')
export const jinjaStrCenter = /* @__PURE__ */ pyPadMethod('center')
export const jinjaStrRjust = /* @__PURE__ */ pyPadMethod('right')

export const jinjaStrZfill: StrMethod = (location, self, args, kwargs) => {
  const width = pyAsIndex(location, pyTextArguments(location, args, kwargs, 1, 1)[0])
  const zeros = pyRepeat(location, '0', width - pyCharacters(`${self}`).length)
  return pyLike(
    self,
    `${self}`.replace(/^[+-]?/, (sign) => sign + zeros),
  )
}

export const jinjaStrExpandtabs: StrMethod = (location, self, args, kwargs) => {
  const [given = 8] = pyTextArguments(location, args, kwargs, 0, 1, ['tabsize'])
  const size = pyAsIndex(location, given)
  let result = ''
  let column = 0
  for (const char of `${self}`) {
    const width = char !== '\t' ? 1 : size > 0 ? size - (column % size) : 0
    result += char === '\t' ? pyRepeat(location, ' ', width) : char
    column = char === '\n' || char === '\r' ? 0 : column + width
    checkLength(result.length, location)
  }
  return pyLike(self, result)
}

export const jinjaStrEncode: StrMethod = (location) => pyUnsupported(location, 'the type bytes')
