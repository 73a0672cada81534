import { brand } from './brand.js'
import { quoteForMessage } from './quote.js'
import type { FailAt } from './tokens.js'

/** A line and a column, both counted from 1. */
export interface TextPosition {
  line: number
  column: number
}

/**
 * The error for text that is not JSON.
 *
 * @example
 * parseJson('[1,]') // throws { code: 'trailing-comma', offset: 2, line: 1, column: 3 }
 */
export class JsonSyntaxError extends SyntaxError {
  static override [Symbol.hasInstance] = /* @__PURE__ */ brand(this, 'JsonSyntaxError')
  override name = 'JsonSyntaxError'
  declare readonly code: string
  /** The message without its position. */
  declare readonly reason: string
  /** Counts UTF-16 units from 0, in the text as it was given. */
  declare readonly offset: number
  /** Counts from 1. */
  declare readonly line: number
  /** Counts from 1. A byte-order mark takes no column. */
  declare readonly column: number

  /** `where` is the whole text or, if that is no longer at hand, the position of `offset`. */
  constructor(code: string, reason: string, where: string | TextPosition, offset: number) {
    const { line, column } =
      typeof where === 'string'
        ? advancePosition({ line: 1, column: where[0] === '\ufeff' ? 0 : 1 }, where, offset)
        : where
    super(`${reason} at line ${line}, column ${column}`)
    Object.assign(this, { code, reason, offset, line, column })
  }
}

/** Returns the position of `offset` in a text that begins at `start`. */
export function advancePosition(start: TextPosition, text: string, offset: number): TextPosition {
  const lineEnd = /\n|\r(?!\n)/g
  let { line, column } = start
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) {
    line++
    column = 1 - lineEnd.lastIndex
  }
  return { line, column: column + offset }
}

/** How many characters `failUnexpected` looks at to name a mistake. */
export const MISTAKE_LENGTH = 30

/** Fails on text that is not what the grammar expects at `offset`, and names common mistakes. */
export function failUnexpected(
  text: string,
  offset: number,
  expected: string,
  fail: FailAt,
): never {
  const rest = text.slice(offset, offset + MISTAKE_LENGTH)
  const found = /^(?:[\p{L}\d_$+.-]+|.)/su.exec(rest)?.[0]
  const mistakes: [unknown, string, string][] = [
    [!found, 'unexpected-end', 'the end of the text'],
    [/^'/.test(rest), 'single-quotes', 'single quotes (JSON uses double quotes)'],
    [/^[‘-‟«»]/.test(rest), 'smart-quotes', 'smart quotes (JSON uses straight double quotes)'],
    [/^(?:\/[/*]|#)/.test(rest), 'comment', 'a comment'],
    [
      expected === 'a key' && /^[\p{L}\d_$]/u.test(rest),
      'unquoted-key',
      `${found} without double quotes`,
    ],
    [
      /^[+-]?(?:NaN|Infinity)\b/.test(rest),
      'non-finite-number',
      `${found}, which JSON does not allow`,
    ],
    [
      expected === 'a value' && /^[\d+.-]/.test(rest),
      'invalid-number',
      `the malformed number ${found}`,
    ],
  ]
  const [, code = 'unexpected-token', what = quoteForMessage(found ?? '')] =
    mistakes.find(([made]) => made) ?? []
  return fail(code, `expected ${expected}, found ${what}`, offset)
}
