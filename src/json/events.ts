import { createChunkDecoder } from './chunk-decoder.js'
import { endOfJsonString, skipJsonSpace } from './scan.js'
import {
  advancePosition,
  failUnexpected,
  JsonSyntaxError,
  MISTAKE_LENGTH,
  type TextPosition,
} from './syntax-error.js'
import {
  checkJsonString,
  type FailAt,
  jsonScalarValue,
  jsonStringValue,
  matchJsonScalar,
  type ParseOptions,
} from './tokens.js'

/**
 * The events of a JSON text. `start` and `end` are the offsets of the token in the whole text, in
 * UTF-16 units. A handler that returns `false` stops the parser.
 */
export interface JsonEvents {
  startObject?(start: number, end: number): unknown
  key?(key: string, start: number, end: number): unknown
  endObject?(start: number, end: number): unknown
  startArray?(start: number, end: number): unknown
  endArray?(start: number, end: number): unknown
  /** A string, a number, a boolean or null, as `parseJson` would return it. */
  value?(value: unknown, start: number, end: number): unknown
}

export interface EventParserOptions extends Omit<ParseOptions, 'comments'> {
  /**
   * `true` allows comments and trailing commas. `'detect'` allows comments, and allows trailing
   * commas only in a text that has a comment.
   */
  comments?: boolean | 'detect'
}

/** What the grammar allows next. `first-…` is just inside a bracket, and `next-…` after a comma. */
type State =
  | 'root'
  | 'first-item'
  | 'next-item'
  | 'first-key'
  | 'next-key'
  | 'colon'
  | 'member-value'
  | 'after-value'

/**
 * An event (SAX) parser for JSON that arrives in chunks, which may be split anywhere. It holds only
 * the token that it is reading. Its values and errors are those of `parseJson`.
 *
 * @example
 * const keys = []
 * const parser = new JsonEventParser({ key: (key) => keys.push(key) })
 * parser.write('{"na')
 * parser.write('me": "Ada"}')
 * parser.end() // keys is ['name']
 */
export class JsonEventParser {
  readonly #events: JsonEvents
  readonly #options: ParseOptions
  readonly #comments: EventParserOptions['comments']
  #decode: ReturnType<typeof createChunkDecoder> | undefined

  /** The text that is still held, its offset and position in the whole, and how much is read. */
  #text = ''
  #base = 0
  #origin: TextPosition = { line: 1, column: 1 }
  #at = 0
  /** While a token is incomplete, this spares reading it again for each chunk that it spans. */
  #mayEndToken: ((chunk: string) => boolean) | undefined

  #state: State = 'root'
  /** The closing bracket of each open container. */
  readonly #closers: string[] = []
  /** The keys of each open object, if `onDuplicateKey` needs them. */
  readonly #keys: Set<string>[] = []
  /** The offset of the last comma, and its position once its text has been dropped. */
  #comma = -1
  #commaPosition: TextPosition | undefined
  #hasComment = false
  #trailingComma: JsonSyntaxError | undefined

  #isEnded = false
  #isStopped = false
  #failure: { error: unknown } | undefined

  constructor(events: JsonEvents, { comments, ...options }: EventParserOptions = {}) {
    this.#events = events
    this.#options = options
    this.#comments = comments
  }

  /** How much of the text is read, in UTF-16 units. An incomplete token starts here. */
  get offset(): number {
    return this.#base + this.#at
  }

  /** Parses more text, or more UTF-8 bytes. Returns `false` once the parser has been stopped. */
  write(chunk: string | Uint8Array): boolean {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk))
      throw new TypeError(`expected a string or a Uint8Array, found ${typeof chunk}`)
    return this.#run(chunk)
  }

  /** Ends the text, and throws if it is incomplete. Returns `false` if the parser was stopped. */
  end(): boolean {
    return this.#run(undefined)
  }

  /** Stops the parser: no more events come, and the rest of the text is not checked. */
  stop(): void {
    this.#isStopped = true
  }

  #run(chunk: string | Uint8Array | undefined): boolean {
    if (this.#failure) throw this.#failure.error
    if (this.#isStopped) return false
    if (this.#isEnded) throw new Error('the text has already ended')
    try {
      if (typeof chunk === 'object') this.#addBytes(chunk)
      else {
        if (this.#decode) this.#addBytes(undefined)
        this.#isEnded = chunk === undefined
        this.#addText(chunk ?? '')
      }
    } catch (error) {
      this.#failure = { error }
      throw error
    }
    return !this.#isStopped
  }

  #addBytes(bytes: Uint8Array | undefined): void {
    this.#decode ??= createChunkDecoder('utf-8')
    const { text, isValid } = this.#decode(bytes)
    this.#addText(text)
    if (!isValid && !this.#isStopped)
      this.#fail('invalid-encoding', 'the bytes are not valid UTF-8', this.#text.length)
  }

  #addText(chunk: string): void {
    if (this.#base + this.#text.length === 0 && chunk[0] === '\ufeff') {
      this.#base = 1
      this.#text = chunk.slice(1)
    } else this.#text += chunk
    if (!this.#isEnded && this.#mayEndToken?.(chunk) === false) return
    this.#mayEndToken = undefined
    while (!this.#isStopped && this.#skipSpace() && this.#readToken());
    this.#dropReadText()
  }

  #dropReadText(): void {
    const text = this.#text
    // A CR at the very end may be the first half of a CRLF.
    const cut = this.#at === text.length && text.endsWith('\r') ? this.#at - 1 : this.#at
    if (this.#comma >= this.#base) this.#commaPosition = this.#position(this.#comma - this.#base)
    this.#origin = this.#position(cut)
    this.#base += cut
    this.#text = text.slice(cut)
    this.#at -= cut
  }

  // Each of the following methods returns false if it cannot go on without more text.

  #skipSpace(): boolean {
    const text = this.#text
    for (;;) {
      const at = skipJsonSpace(text, this.#at)
      this.#at = at
      if (at === text.length) return this.#isEnded
      if (text[at] !== '/' || !this.#comments) return true
      if (text[at + 1] !== '/' && text[at + 1] !== '*') return true
      if (!this.#skipComment()) return false
    }
  }

  #skipComment(): boolean {
    const text = this.#text
    const isBlock = text[this.#at + 1] === '*'
    const close = isBlock ? /\*\//g : /[\n\r]/g
    close.lastIndex = this.#at + 2
    if (close.test(text)) this.#at = close.lastIndex
    else if (!this.#isEnded) return this.#waitFor(isBlock ? /^\/|\*\// : /[\n\r]/)
    else if (isBlock) this.#fail('unclosed-comment', "the comment has no closing '*/'", this.#at)
    else this.#at = text.length
    this.#hasComment = true
    return true
  }

  #readToken(): boolean {
    const char = this.#text[this.#at]
    switch (this.#state) {
      case 'root':
        if (!char) this.#fail('empty', 'expected a value, but the text is empty', this.#at)
        return this.#readValue(char)
      case 'member-value':
        return this.#readValue(char)
      case 'first-item':
      case 'next-item':
        return char === ']' ? this.#close() : this.#readValue(char)
      case 'first-key':
      case 'next-key':
        if (char === '}') return this.#close()
        return char === '"' ? this.#readString(true) : this.#expected('a key')
      case 'colon':
        if (char !== ':') return this.#expected("':'")
        this.#at++
        this.#state = 'member-value'
        return true
      case 'after-value':
        return this.#readSeparator(char)
    }
  }

  #readSeparator(char: string | undefined): boolean {
    const closer = this.#closers[this.#closers.length - 1]
    if (!closer) {
      if (char) return this.#expected('the end of the text')
      if (this.#trailingComma && !this.#hasComment) throw this.#trailingComma
      return false
    }
    if (char === closer) return this.#close()
    if (char !== ',') return this.#expected(`',' or '${closer}'`)
    this.#comma = this.#base + this.#at++
    this.#state = closer === ']' ? 'next-item' : 'next-key'
    return true
  }

  #readValue(char: string | undefined): boolean {
    if (char === '"') return this.#readString(false)
    if (char !== '[' && char !== '{') return this.#readScalar()
    const start = this.#base + this.#at++
    if (char === '[') {
      this.#closers.push(']')
      return this.#emitted('first-item', this.#events.startArray?.(start, start + 1))
    }
    this.#closers.push('}')
    if (this.#options.onDuplicateKey) this.#keys.push(new Set())
    return this.#emitted('first-key', this.#events.startObject?.(start, start + 1))
  }

  #close(): boolean {
    if (this.#state === 'next-item' || this.#state === 'next-key') this.#checkTrailingComma()
    const start = this.#base + this.#at++
    if (this.#closers.pop() === ']')
      return this.#emitted('after-value', this.#events.endArray?.(start, start + 1))
    this.#keys.pop()
    return this.#emitted('after-value', this.#events.endObject?.(start, start + 1))
  }

  #checkTrailingComma(): void {
    if (this.#comments === true || this.#hasComment || this.#trailingComma) return
    const dropped = this.#comma < this.#base ? this.#commaPosition : undefined
    const position = dropped ?? this.#position(this.#comma - this.#base)
    const reason = 'JSON does not allow a trailing comma'
    this.#trailingComma = new JsonSyntaxError('trailing-comma', reason, position, this.#comma)
    if (!this.#comments) throw this.#trailingComma
  }

  #readString(isKey: boolean): boolean {
    const text = this.#text
    const open = this.#at
    if (!this.#isEnded && endOfJsonString(text, open) === text.length) {
      const mayEnd = watchString()
      if (!mayEnd(text.slice(open + 1))) {
        this.#mayEndToken = mayEnd
        return false
      }
    }
    this.#at = checkJsonString(text, open, this.#failAt)
    const value = jsonStringValue(text, open, this.#at)
    const start = this.#base + open
    const end = this.#base + this.#at
    if (!isKey) return this.#emitted('after-value', this.#events.value?.(value, start, end))
    const keys = this.#keys.at(-1)
    if (keys?.has(value)) this.#options.onDuplicateKey?.(value, start)
    keys?.add(value)
    return this.#emitted('colon', this.#events.key?.(value, start, end))
  }

  #readScalar(): boolean {
    const text = this.#text
    const match = matchJsonScalar(text, this.#at)
    const length = match?.[0].length ?? 0
    const mayGoOn = match ? this.#at + length === text.length : isWord(text.slice(this.#at))
    if (mayGoOn && !this.#isEnded) return this.#waitFor(/[^\w.+-]/)
    if (!match) return this.#expected('a value')
    const value = jsonScalarValue(match, this.#options, this.#failAt)
    const start = this.#base + this.#at
    this.#at += length
    return this.#emitted('after-value', this.#events.value?.(value, start, start + length))
  }

  #emitted(next: State, handlerResult: unknown): true {
    this.#state = next
    if (handlerResult === false) this.#isStopped = true
    return true
  }

  #waitFor(pattern: RegExp): false {
    this.#mayEndToken = (chunk) => pattern.test(chunk)
    return false
  }

  /** Throws once there is enough text to name the mistake as `parseJson` would. */
  #expected(what: string): false {
    if (!this.#isEnded && this.#text.length - this.#at < MISTAKE_LENGTH) return false
    return failUnexpected(this.#text, this.#at, what, this.#failAt)
  }

  readonly #failAt: FailAt = (code, reason, offset) => this.#fail(code, reason, offset)

  #fail(code: string, reason: string, offset: number): never {
    throw new JsonSyntaxError(code, reason, this.#position(offset), this.#base + offset)
  }

  #position(offset: number): TextPosition {
    return advancePosition(this.#origin, this.#text, offset)
  }
}

const isWord = (text: string) => /^[\w.+-]*$/.test(text)

/** Returns a function that takes a string's content piece by piece, and says when it has ended. */
function watchString(): (piece: string) => boolean {
  let isEscaped = false
  return (piece) => {
    for (let at = 0; at < piece.length; at++) {
      const code = piece.charCodeAt(at)
      if (code < 0x20 || (code === 0x22 && !isEscaped)) return true
      isEscaped = code === 0x5c && !isEscaped
    }
    return false
  }
}
