// Clang's dump does not say how anything was spelled. Default values, template arguments and a few
// specifiers are therefore read from the source, starting at a location that the dump gives.
import type { Location } from './ast-dump.js'

const TOKEN = new RegExp(
  [
    /(\/\/(?:\\\r?\n|[^\r\n])*|\/\*[\s\S]*?\*\/|^\xef\xbb\xbf|\\)/,
    /(?:u8|[uUL])?R"(?<delimiter>[^(\s]*)\([\s\S]*?\)\k<delimiter>"/,
    /(?:u8|[uUL])?(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])+')/,
    /\d(?:[eEpP][+-]|'\w|[\w.])*/,
    /[\w$\x80-\xff]+/,
    /\.\.\.|::|->|<=>|<<|[<=!]=|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)
const CLOSERS = new Map(['()', '[]', '{}'].map(([open, close]) => [open, close]))
const NAME = /^[A-Za-z_$\x80-\xff][\w$\x80-\xff]*$/

/** A C++ file as tokens. Methods take and return indexes of tokens. */
export class SourceText {
  /** One character for each byte, because clang counts columns in bytes. */
  readonly #bytes: string
  readonly #lineStarts: number[]
  readonly #tokens: string[] = []
  readonly #offsets: number[] = []
  readonly #indexes = new Map<number, number>()

  constructor(bytes: Buffer) {
    this.#bytes = bytes.toString('latin1')
    const lineEnds = this.#bytes.matchAll(/\r\n?|\n/g)
    this.#lineStarts = [0, ...Array.from(lineEnds, (end) => end.index + end[0].length)]
    for (const { 0: token, 1: ignored, index } of this.#bytes.matchAll(TOKEN)) {
      if (ignored) continue
      this.#indexes.set(index, this.#tokens.length)
      this.#tokens.push(token)
      this.#offsets.push(index)
    }
  }

  indexAt({ line, column }: Location): number | undefined {
    return this.#indexes.get((this.#lineStarts[line - 1] ?? Number.NaN) + column - 1)
  }

  token(index: number): string {
    return this.#tokens[index] ?? ''
  }

  /** The text from the token `start` up to, but not including, the token `end`. */
  slice(start: number, end: number): string {
    if (end <= start) return ''
    const last = (this.#offsets[end - 1] ?? 0) + this.token(end - 1).length
    return decode(this.#bytes.slice(this.#offsets[start], last))
  }

  /** The tokens around `index`, as far as the nearest semicolon or brace on each side. */
  statementAround(index: number): string[] {
    const isInside = (at: number) => !['', ';', '{', '}'].includes(this.token(at))
    let [start, end] = [index, index]
    while (isInside(start - 1)) start--
    while (isInside(end)) end++
    return this.#tokens.slice(start, end).map(decode)
  }

  /** Whether the declaration that is named at `index` has a body in braces. */
  hasBody(index: number): boolean {
    let at = index
    while (!['', ';', '{'].includes(this.token(at))) at++
    return this.token(at) === '{'
  }

  /**
   * The default value of the declarator that is named at `index`: `1 + 2` for `a[1] = 1 + 2`, and
   * `{1}` for `a{1}`. `closer` is the bracket that ends the list which the declarator is in.
   */
  initializer(index: number, closer: ')' | '>'): string | undefined {
    let at = index
    while (!['=', '{'].includes(this.token(at))) {
      if (['', ',', ';', closer].includes(this.token(at))) return undefined
      at = this.after(at)
    }
    if (this.token(at) === '{') return this.slice(at, this.after(at))
    return this.slice(at + 1, this.#endOfItem(at + 1, closer))
  }

  /** The arguments in the angle brackets that open at `index`, or undefined if none opens there. */
  templateArguments(index: number): string[] | undefined {
    if (this.token(index) !== '<') return undefined
    const items: string[] = []
    for (let at = index; at === index || this.token(at) === ','; ) {
      const end = this.#endOfItem(at + 1, '>')
      if (end > at + 1) items.push(this.slice(at + 1, end))
      at = end
    }
    return items
  }

  /** The index after a token or, if the token opens a bracket, after the bracket closes. */
  after(index: number): number {
    const opener = this.token(index)
    if (opener === '<') return this.#afterAngles(index) ?? index + 1
    const closer = CLOSERS.get(opener)
    if (!closer) return index + 1
    let at = index + 1
    for (let depth = 1; depth > 0 && at < this.#tokens.length; at++) {
      if (this.token(at) === opener) depth++
      else if (this.token(at) === closer) depth--
    }
    return at
  }

  #endOfItem(start: number, closer: string): number {
    let at = start
    while (!['', ',', ';', ')', '}', closer].includes(this.token(at))) at = this.after(at)
    return at
  }

  /** `<` opens template arguments if it follows a name and is closed. Otherwise it is less-than. */
  #afterAngles(index: number): number | undefined {
    if (!NAME.test(this.token(index - 1))) return undefined
    let depth = 0
    for (let at = index; !['', ';', '=', ')', ']', '}'].includes(this.token(at)); ) {
      const token = this.token(at)
      if (token === '<' && NAME.test(this.token(at - 1))) depth++
      if (token === '>' && --depth === 0) return at + 1
      at = token === '<' ? at + 1 : this.after(at)
    }
    return undefined
  }
}

const decode = (bytes: string) => Buffer.from(bytes, 'latin1').toString()
