import { isIPv4, isIPv6 } from 'node:net'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  isDate,
  isDateTime,
  isIpv4,
  isIpv6,
  isRegex,
  isUri,
  isUriReference,
} from '../../dist/src/runtime/formats/index.js'

const numRuns = Number(process.env.PRECAST_FUZZ_RUNS ?? 5000)

const sequencesOf = (pieces, maxLength, separator = '') =>
  fc
    .array(fc.constantFrom(...pieces), { maxLength, size: 'max' })
    .map((chosen) => chosen.join(separator))

function expectAgreement(texts, check, oracle) {
  fc.assert(
    fc.property(texts, (text) => check(text) === oracle(text)),
    { seed: 1, numRuns },
  )
}

it('agrees with Date on every day of common, leap and century years', () => {
  const pad = (number) => String(number).padStart(2, '0')
  for (const year of [1900, 2000, 2023, 2024]) {
    for (let month = 0; month <= 13; month++) {
      for (let day = 0; day <= 32; day++) {
        const text = `${year}-${pad(month)}-${pad(day)}`
        const exists = new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text)
        expect([text, isDate(text), isDateTime(`${text}T12:00:00Z`)]).toEqual([
          text,
          exists,
          exists,
        ])
      }
    }
  }
})

it('agrees with Node on IP addresses', () => {
  expectAgreement(
    sequencesOf(['0', '7', '42', '199', '249', '255', '256', '01', ''], 5, '.'),
    isIpv4,
    isIPv4,
  )
  expectAgreement(
    sequencesOf(['0', '1', 'a', 'Fe80', 'ffff', '', '', '12345', '1.2.3.4'], 10, ':'),
    isIpv6,
    isIPv6,
  )
})

it('agrees with the grammar of RFC 3986, rule for rule', () => {
  const character = (others) => `(?:[A-Za-z0-9._~!$&'()*+,;=${others}-]|%[0-9A-Fa-f]{2})`
  const pchar = character(':@')
  const segments = `(?:/${pchar}*)*`
  const authority = `(?:${character(':')}*@)?(?:\\[::1\\]|${character('')}*)(?::[0-9]*)?`
  const part = (first) =>
    `(?://${authority}${segments}|/(?:${pchar}+${segments})?|${first}+${segments}|)`
  const ending = `(?:\\?${character(':@/?')}*)?(?:#${character(':@/?')}*)?$`
  const uri = new RegExp(`^[A-Za-z][A-Za-z0-9+.-]*:${part(pchar)}${ending}`)
  const relative = new RegExp(`^${part(character('@'))}${ending}`)
  const printable = Array.from({ length: 96 }, (_, index) => String.fromCharCode(32 + index))
  const texts = fc
    .tuple(
      fc.constantFrom('', '//', 'a:', 'http://'),
      sequencesOf([...'a1:/?#@', '%41', '[::1]'], 4),
      sequencesOf([...printable, 'é', '\n'], 1),
      sequencesOf([...'a1:/?#@'], 3),
    )
    .map((parts) => parts.join(''))
  expectAgreement(texts, isUri, (text) => uri.test(text))
  expectAgreement(texts, isUriReference, (text) => uri.test(text) || relative.test(text))
})

it('agrees with RegExp on patterns', () => {
  const pieces = [
    ...'az09-^$.*+?|()[]{}😀',
    ...'(?: (?= (?<! (?<n> () [a- [^ {1} {1,2} {2,1} {1,} \\k<n> \\1 \\0 \\b \\B \\d \\n \\cA \\c \\x41 \\x \\a'.split(
      ' ',
    ),
    ...'\\u0041 \\u{41} \\ud83d \\ude00 \\p{L} \\p{X} \\\\ \\] \\/'.split(' '),
  ]
  const compiles = (text) => {
    try {
      return Boolean(new RegExp(text, 'u'))
    } catch {
      return false
    }
  }
  // Later engines allow a name to be used again in another alternative.
  const texts = sequencesOf(pieces, 6).filter((text) => text.split('(?<n>').length < 3)
  expectAgreement(texts, isRegex, compiles)
  expectAgreement(
    texts.map((text) => `[${text}]`),
    isRegex,
    compiles,
  )
  expectAgreement(
    texts.map((text) => `(?<m>${text})`),
    isRegex,
    compiles,
  )
})
