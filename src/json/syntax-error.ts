import { quoteForMessage } from './quote.js'

export class JsonSyntaxError extends SyntaxError {
  override name = 'JsonSyntaxError'
  declare readonly code: string
  /** The message without its position. */
  declare readonly reason: string
  /** In UTF-16 units from 0, in the text as it was given. */
  declare readonly offset: number
  /** From 1. */
  declare readonly line: number
  /** From 1. A byte-order mark takes no column. */
  declare readonly column: number

  constructor(code: string, reason: string, text: string, offset: number) {
    let line = 1
    let column = 1
    for (let at = text[0] === '\ufeff' ? 1 : 0; at < offset; at++, column++) {
      if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) {
        line++
        column = 0
      }
    }
    super(`${reason} at line ${line}, column ${column}`)
    Object.assign(this, { code, reason, offset, line, column })
  }
}

/** The error for text that is not what the grammar expects at `offset`, naming the usual mistakes. */
export function unexpectedJson(text: string, offset: number, expected: string): JsonSyntaxError {
  const rest = text.slice(offset, offset + 30)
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
  return new JsonSyntaxError(code, `expected ${expected}, found ${what}`, text, offset)
}
