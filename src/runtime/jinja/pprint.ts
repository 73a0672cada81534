import { isText } from '../template/kinds.js'
import { checkDepth, type SourceLocation } from '../template/location.js'
import { pyCompare } from './compare.js'
import { jinjaDict, pyEntries } from './dicts.js'
import { pyCharacters } from './iteration.js'
import { pyJoined, pyRepr } from './print.js'
import { pyLines } from './strings.js'
import {
  isPyArray,
  isPyDict,
  isPyListOrTuple,
  isPyNumber,
  PY_FIELDS,
  PY_TYPE,
  pyTagged,
} from './types.js'

const PY_PAGE_WIDTH = 80

const pyWidthOf = (text: string) => pyCharacters(text).length

/** Keys that cannot be compared are in the order of their types' names. */
const pyKeyRank = (key: unknown) => (isPyNumber(key) ? 1 : isText(key) ? 2 : isPyArray(key) ? 3 : 0)

const isPyPlainArray = (value: unknown): value is ReturnType<typeof pyTagged> =>
  isPyListOrTuple(value) && !value[PY_FIELDS]

function pyWithSortedKeys(location: SourceLocation, value: unknown, depth: number): unknown {
  checkDepth(depth, location)
  const inner = (item: unknown) => pyWithSortedKeys(location, item, depth + 1)
  if (isPyPlainArray(value)) return pyTagged(value.map(inner), value[PY_TYPE])
  if (!isPyDict(value)) return value
  const entries = pyEntries(value).sort(
    ([a], [b]) => pyKeyRank(a) - pyKeyRank(b) || pyCompare(location, a, b),
  )
  return jinjaDict(
    location,
    entries.flatMap(([key, item]) => [key, inner(item)]),
  )
}

/** Cuts a long string into literals that fit, after line ends and after white space. */
function pyStringPieces(
  location: SourceLocation,
  text: string,
  room: number,
  trailing: number,
): string[] {
  const pieces: string[] = []
  const lines = pyLines(location, text, true)
  for (const [i, line] of lines.entries()) {
    const words = line.match(/\S+\s*|\s+/g) ?? []
    let piece = ''
    for (const [j, word] of words.entries()) {
      const isLast = i === lines.length - 1 && j === words.length - 1
      if (piece && pyWidthOf(pyRepr(location, piece + word)) > room - (isLast ? trailing : 0)) {
        pieces.push(piece)
        piece = ''
      }
      piece += word
    }
    pieces.push(piece)
  }
  return pieces
}

/** `column` is where the value starts, and `trailing` how many characters follow it on its line. */
function pyLaidOut(
  location: SourceLocation,
  value: unknown,
  column: number,
  trailing: number,
): string {
  const flat = pyRepr(location, value)
  if (pyWidthOf(flat) <= PY_PAGE_WIDTH - column - trailing) return flat
  const margin = `\n${' '.repeat(column)}`
  const block = <Item>(
    items: Item[],
    close: string,
    write: (item: Item, after: number) => string,
  ) => {
    let left = items.length
    const after = () => (--left ? 1 : trailing + close.length)
    return (
      flat[0] + pyJoined(location, items, `,${margin} `, (item) => write(item, after())) + close
    )
  }
  if (isPyDict(value))
    return block(pyEntries(value), '}', ([key, item], after) => {
      const label = `${pyRepr(location, key)}: `
      return label + pyLaidOut(location, item, column + 1 + pyWidthOf(label), after)
    })
  if (isPyPlainArray(value)) {
    const close = value[PY_TYPE] ? (value.length === 1 ? ',)' : ')') : ']'
    return block(value, close, (item, after) => pyLaidOut(location, item, column + 1, after))
  }
  if (typeof value !== 'string') return flat
  // A string that stands alone is put in parentheses.
  const pad = column ? 0 : 1
  const pieces = pyStringPieces(location, value, PY_PAGE_WIDTH - column - pad, trailing + pad)
  if (pieces.length < 2) return flat
  const text = pyJoined(location, pieces, pad ? '\n ' : margin, (piece) => pyRepr(location, piece))
  return pad ? `(${text})` : text
}

export function jinjaPprint(location: SourceLocation, value: unknown): string {
  // This meets the limit on length before a value that repeats itself is copied.
  pyRepr(location, value)
  return pyLaidOut(location, pyWithSortedKeys(location, value, 0), 0, 0)
}
