import { expect, it } from 'vitest'
import { checkerOf, helpers } from './support.js'

const fill = (piece, length) => piece.repeat(length / piece.length)

// Ten million turns of a repeated group overflow the stack of a regular expression.
it.each([
  ['date-time', '2024-02-29T00:00:00.', '1', 'Z'],
  ['duration', 'P', '1', 'D'],
  ['uri', 'a://b', '/a%41', ''],
  ['iri', 'a:', 'é😀', ''],
  ['uri-template', '{', 'a.a,', 'a}'],
  ['json-pointer', '', '/~0', ''],
  ['relative-json-pointer', '', '1', '#'],
  ['regex', '[', 'a-z', ']'],
])('judges ten million characters of %s', (format, start, piece, end) => {
  const text = start + fill(piece, 1e7) + end
  expect(checkerOf(format)(text)).toBe(true)
  expect(checkerOf(format)(`${text}~\\`)).toBe(false)
})

it.each(['a', 'a.', '1:', 'a@', '{', '(', 'é', '\\p{L}'])(
  'refuses a long run of %s with a bad end in every format',
  (piece) => {
    const text = `${fill(piece, 2e5)}\\`
    expect([...helpers].filter(([, check]) => check(text))).toEqual([])
  },
)
