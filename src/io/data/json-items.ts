// Streams the items of one array in a JSON text. The event parser checks the text and finds where
// each item starts and ends. Then `parseJson`, which is faster at building values, reads the item.
import { CompileError, diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { Source, type Span } from '../../compiler/diagnostics/source.js'
import { once } from '../../compiler/shared/collections.js'
import { JsonEventParser, type JsonEvents } from '../../json/events.js'
import { createLocator, type JsonSpan } from '../../json/locate.js'
import { JsonSyntaxError, parseJson } from '../../json/parse.js'
import { formatPointer } from '../../json/pointer.js'
import { advancePosition, type TextPosition } from '../../json/syntax-error.js'
import { Excerpt } from '../excerpt.js'
import { decodeChunks, invalidEncoding } from '../text.js'
import type { DataOptions, DocumentReader } from './types.js'

/** How much text is kept before an item, to show the start of its line in a message. */
const CONTEXT = 200

/** Yields the items in batches, and holds only the text of one batch. */
export async function* readJsonItems(
  chunks: AsyncIterable<Buffer>,
  name: string,
  path: readonly string[],
  options: DataOptions,
  comments: boolean | 'detect',
): AsyncGenerator<DocumentReader[]> {
  const window = new TextWindow(name)
  const finder = new ItemFinder(path)
  const parser = new JsonEventParser(finder, {
    comments,
    maxIntegerDigits: options.maxIntegerDigits,
  })
  const pointer = formatPointer(path)
  let count = 0

  function takeItems(): DocumentReader[] {
    const { base } = window
    const source = window.excerpt()
    return finder.items
      .splice(0)
      .map(([start, end]) => itemReader(source, start - base, end - base, `${pointer}/${count++}`))
  }

  function itemReader(source: Excerpt, start: number, end: number, at: string): DocumentReader {
    return () => {
      const text = source.text.slice(start, end)
      const locator = once(() => createLocator(text))
      const { floats, maxIntegerDigits } = options
      const value = parseJson(text, { floats, maxIntegerDigits, comments: true })
      return { value, source, locate: (inner) => shifted(locator()(inner), start), pointer: at }
    }
  }

  try {
    for await (const { text, isValid, encoding } of decodeChunks(chunks, name, options.encoding)) {
      window.text += text
      const isGoing = parser.write(text)
      if (finder.items.length > 0) yield takeItems()
      if (!isGoing) break
      if (!isValid) throw invalidEncoding(window.spanAt(window.end), encoding)
      window.dropBefore(Math.min(finder.itemStart ?? window.end, parser.offset))
    }
    parser.end()
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    yield takeItems()
    const span = error.offset < window.base ? placeOnly(name, error) : window.spanAt(error.offset)
    throw new CompileError(diagnosticAt('invalid-json', span, error.reason))
  }
  if (finder.nonArrayStart !== undefined)
    throw notAnArray(name, pointer, true, window.spanAt(finder.nonArrayStart))
  if (!finder.hasFoundArray) throw notAnArray(name, pointer, false)
}

function shifted({ start, end, keyStart = start, keyEnd = end }: JsonSpan, by: number): JsonSpan {
  return { start: start + by, end: end + by, keyStart: keyStart + by, keyEnd: keyEnd + by }
}

/** The place of text that is no longer held. */
const placeOnly = (name: string, { line, column }: TextPosition) =>
  new Excerpt(name, '', line - 1, column - 1).span(0)

/** The error for a pointer that leads to another value than an array, or to none. */
export function notAnArray(name: string, pointer: string, exists: boolean, span?: Span): Error {
  const reason = exists
    ? `${pointer ? `the value at '${pointer}'` : 'the document'} is not an array`
    : `there is no value at '${pointer}'`
  const hint = exists && !pointer ? "give the array's pointer, such as '/items'" : undefined
  const diagnostic = diagnosticAt(
    'not-an-array',
    span ?? new Source(name, '').span(0),
    reason,
    hint,
  )
  return new CompileError(span ? diagnostic : { ...diagnostic, frame: '' })
}

/** The latest part of a text. Offsets count from the start of the whole text. */
class TextWindow {
  text = ''
  base = 0
  #origin: TextPosition = { line: 1, column: 1 }

  constructor(readonly name: string) {}

  get end(): number {
    return this.base + this.text.length
  }

  excerpt(): Excerpt {
    return new Excerpt(this.name, this.text, this.#origin.line - 1, this.#origin.column - 1)
  }

  spanAt(offset: number): Span {
    return this.excerpt().span(offset - this.base)
  }

  dropBefore(offset: number): void {
    const cut = offset - CONTEXT - this.base
    if (cut <= 0) return
    this.#origin = advancePosition(this.#origin, this.text, cut)
    this.text = this.text.slice(cut)
    this.base += cut
  }
}

/** Follows the events down to the array at `path`, and notes the offsets of its items. */
class ItemFinder implements JsonEvents {
  readonly items: [start: number, end: number][] = []
  /** The start of the item that is being read. */
  itemStart: number | undefined
  nonArrayStart: number | undefined
  hasFoundArray = false

  #depth = 0
  /** How many of the open containers lie on the path. */
  #depthOnPath = 0
  /** In the innermost container on the path: the index of the next item, or the current key. */
  #token: number | string | undefined
  /** The values of `#token` in the containers around that one. */
  readonly #outerTokens: (number | string | undefined)[] = []

  constructor(readonly path: readonly string[]) {}

  startArray(start: number): boolean {
    return this.#start(start, 'array')
  }

  startObject(start: number): boolean {
    return this.#start(start, 'object')
  }

  endArray(_start: number, end: number): void {
    if (this.#depth-- === this.#depthOnPath) {
      this.#depthOnPath--
      this.#token = this.#outerTokens.pop()
    }
    this.#end(end)
  }

  endObject(start: number, end: number): void {
    this.endArray(start, end)
  }

  key(key: string): void {
    if (this.#depth === this.#depthOnPath) this.#token = key
  }

  value(_value: unknown, start: number, end: number): boolean {
    const goesOn = this.#start(start, 'scalar')
    this.#end(end)
    return goesOn
  }

  /** Returns false, which stops the parser, if the path leads to something other than an array. */
  #start(start: number, kind: 'array' | 'object' | 'scalar'): boolean {
    const depth = this.#depth
    if (kind !== 'scalar') this.#depth++
    if (depth !== this.#depthOnPath) return true
    if (depth > this.path.length) {
      this.itemStart = start
      return true
    }
    const token = typeof this.#token === 'number' ? String(this.#token++) : this.#token
    if (depth > 0 && token !== this.path[depth - 1]) return true
    if (depth === this.path.length) {
      if (kind === 'array') this.hasFoundArray = true
      else this.nonArrayStart = start
    }
    if (kind !== 'scalar') {
      this.#depthOnPath++
      this.#outerTokens.push(this.#token)
      this.#token = kind === 'array' ? 0 : undefined
    }
    return this.nonArrayStart === undefined
  }

  #end(end: number): void {
    if (this.itemStart === undefined || this.#depth !== this.#depthOnPath) return
    this.items.push([this.itemStart, end])
    this.itemStart = undefined
  }
}
