// Dates, times and durations of RFC 3339.

/** Matches every valid date except 29 February. */
const commonDate =
  /^\d\d\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)$/

/**
 * Matches those dates with any time except a leap second, so that nearly every value needs only one
 * match.
 */
const commonDateTime =
  /^\d\d\d\d-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

const timePattern =
  /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/

function isLeapDay(text: string): boolean {
  if (!/^\d{4}-02-29$/.test(text)) return false
  const year = Number(text.slice(0, 4))
  return year % (year % 100 ? 4 : 400) === 0
}

/** Returns the minutes since midnight, for text that starts with `hh:mm`. */
function minutesOfClock(text: string): number {
  return Number(text.slice(0, 2)) * 60 + Number(text.slice(3, 5))
}

function isInLastMinuteOfUtcDay(time: string): boolean {
  const offset = /z$/i.test(time)
    ? 0
    : minutesOfClock(time.slice(-5)) * (time.includes('-') ? -1 : 1)
  return (minutesOfClock(time) + 1 - offset) % 1440 === 0
}

export function isDate(text: string): boolean {
  return commonDate.test(text) || isLeapDay(text)
}

export function isTime(text: string): boolean {
  const isLeapSecond = text[6] === '6'
  return timePattern.test(text) && (!isLeapSecond || isInLastMinuteOfUtcDay(text))
}

export function isDateTime(text: string): boolean {
  return (
    commonDateTime.test(text) ||
    (/^.{10}t/i.test(text) && isDate(text.slice(0, 10)) && isTime(text.slice(11)))
  )
}

// The lookaheads require a unit after P and after T, and forbid skipping the middle unit, as in
// `P1Y1D` and `PT1H1S`.
const durationPattern =
  /^P(?:\d+W|(?!$|\d+Y\d+D)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$|\d+H\d+S)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/i

export function isDuration(text: string): boolean {
  return durationPattern.test(text)
}
