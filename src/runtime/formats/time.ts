// Dates, times and durations of RFC 3339.

/** The number that the two characters at `index` spell, or one above any field's limit if they are not digits. */
function twoDigitsAt(text: string, index: number): number {
  const tens = (text.charCodeAt(index) - 48) >>> 0
  const units = (text.charCodeAt(index + 1) - 48) >>> 0
  return tens < 10 && units < 10 ? tens * 10 + units : 100
}

/** `text` has at least 10 characters. */
function startsWithDate(text: string): boolean {
  const century = twoDigitsAt(text, 0)
  const year = twoDigitsAt(text, 2)
  const month = twoDigitsAt(text, 5)
  const day = twoDigitsAt(text, 8)
  if (century > 99 || year > 99 || month < 1 || month > 12 || day < 1) return false
  if (text[4] !== '-' || text[7] !== '-') return false
  if (month === 2) return day <= ((year || century) % 4 ? 28 : 29)
  // Odd months are long up to July, and even ones from August.
  return day <= 30 + ((month + (month >> 3)) & 1)
}

/** Whether the rest of `text` from `start` is a time with its offset. */
function endsWithTime(text: string, start: number): boolean {
  if (text.length < start + 9 || text[start + 2] !== ':' || text[start + 5] !== ':') return false
  let end = text.length - 1
  let offset = 0
  if (text[end] !== 'Z' && text[end] !== 'z') {
    end -= 5
    const hours = twoDigitsAt(text, end + 1)
    const minutes = twoDigitsAt(text, end + 4)
    if (hours > 23 || minutes > 59 || text[end + 3] !== ':') return false
    offset = hours * 60 + minutes
    if (text[end] === '-') offset = -offset
    else if (text[end] !== '+') return false
  }
  if (end !== start + 8) {
    if (end < start + 10 || text[start + 8] !== '.') return false
    for (let index = start + 9; index < end; index++) if ((text.charCodeAt(index) - 48) >>> 0 > 9) return false
  }
  const hour = twoDigitsAt(text, start)
  const minute = twoDigitsAt(text, start + 3)
  const second = twoDigitsAt(text, start + 6)
  // A leap second can only follow 23:59:59 UTC.
  return hour < 24 && minute < 60 && (second < 60 || (second === 60 && (hour * 60 + minute + 1 - offset) % 1440 === 0))
}

export function isDate(text: string): boolean {
  return text.length === 10 && startsWithDate(text)
}

export function isTime(text: string): boolean {
  return endsWithTime(text, 0)
}

export function isDateTime(text: string): boolean {
  return endsWithTime(text, 11) && (text[10] === 'T' || text[10] === 't') && startsWithDate(text)
}

// The lookaheads demand a unit after P and after T, and forbid skipping the middle one of three.
const durationPattern =
  /^P(?:\d+W|(?!$|\d+Y\d+D)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$|\d+H\d+S)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/i

export function isDuration(text: string): boolean {
  return durationPattern.test(text)
}
