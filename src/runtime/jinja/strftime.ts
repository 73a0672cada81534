import { printable } from '../printable.js'
import { checkCount, type SourceLocation } from '../template/location.js'
import { pyAsText, pyUnsupported } from './types.js'

const PY_DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'
const PY_MONTHS =
  'January February March April May June July August September October November December'

/** The directives that stand for others. A local time has no zone in Python. */
const PY_SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %T %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  h: '%b',
  n: '\n',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  t: '\t',
  T: '%H:%M:%S',
  x: '%D',
  X: '%T',
  z: '',
  Z: '',
}

/** A text, or a number with its width and the character that pads it. */
function pyDateFields(now: Date): Record<string, string | [number, number, string?]> {
  const year = now.getFullYear()
  const weekday = now.getDay()
  const hour = now.getHours()
  const day = PY_DAYS.split(' ')[weekday] as string
  const month = PY_MONTHS.split(' ')[now.getMonth()] as string
  const today = Date.UTC(year, now.getMonth(), now.getDate())
  const sinceNewYear = (time: number) =>
    (time - Date.UTC(new Date(time).getUTCFullYear(), 0)) / 864e5
  const week = (time: number, shift: number) => Math.floor((sinceNewYear(time) + 7 - shift) / 7)
  // An ISO week belongs to the year of its Thursday.
  const thursday = today + (4 - (weekday || 7)) * 864e5
  return {
    '%': '%',
    a: day.slice(0, 3),
    A: day,
    b: month.slice(0, 3),
    B: month,
    d: [now.getDate(), 2],
    e: [now.getDate(), 2, ' '],
    f: [now.getMilliseconds() * 1000, 6],
    G: [new Date(thursday).getUTCFullYear(), 4],
    H: [hour, 2],
    I: [hour % 12 || 12, 2],
    j: [sinceNewYear(today) + 1, 3],
    k: [hour, 2, ' '],
    l: [hour % 12 || 12, 2, ' '],
    m: [now.getMonth() + 1, 2],
    M: [now.getMinutes(), 2],
    p: hour < 12 ? 'AM' : 'PM',
    S: [now.getSeconds(), 2],
    u: [weekday || 7, 1],
    U: [week(today, weekday), 2],
    V: [week(thursday, 0), 2],
    w: [weekday, 1],
    W: [week(today, (weekday + 6) % 7), 2],
    y: [year % 100, 2],
    Y: [year, 4],
  }
}

/** The local time, formatted as Python does in the C locale. `%-d` drops the padding. */
export function jinjaStrftimeNow(location: SourceLocation, format: unknown): string {
  const fields = pyDateFields(new Date())
  const expand = (text: string): string =>
    text.replace(/%(-?)(.)/gs, (all, unpadded, letter) => {
      const shorthand = PY_SHORTHANDS[letter]
      if (shorthand !== undefined) return expand(shorthand)
      const field = fields[letter] ?? pyUnsupported(location, `the directive '${printable(all)}'`)
      if (typeof field === 'string') return field
      return `${field[0]}`.padStart(unpadded ? 0 : field[1], field[2] ?? '0')
    })
  const text = pyAsText(location, format)
  checkCount(text.length, location)
  return expand(text)
}
