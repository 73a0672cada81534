import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { GENERATOR, generate } from 'astring'
import type * as ES from 'estree'
import type { Source, Span } from '../diagnostics/source.js'
import { cached } from '../shared/collections.js'
import { TextBuffer } from './text-buffer.js'

export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent: string[]
  names: string[]
  mappings: string
}

interface Output {
  write(code: string, node?: ES.Node): void
}

type Printers = Record<string, (node: ES.Node, output: Output) => void>
export type TopLevel = ES.Program['body']

/** Prints a module piece by piece, and maps each located node to its source. */
export class Printer {
  readonly #text = new TextBuffer()
  readonly #lines: SourceMapSegment[][] = [[]]
  readonly #sources = new Map<Source, number>()
  #lineStart = 0

  constructor(entry: Source) {
    this.#sources.set(entry, 0)
  }

  get code(): string {
    return this.#text.toString()
  }

  write(text: string): void {
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      this.#lines.push([])
      this.#lineStart = this.#text.length + end + 1
    }
    this.#text.write(text)
  }

  /**
   * With `pure`, calls are marked as free of side effects, so that bundlers can drop what is not
   * used.
   */
  print(body: TopLevel, pure = false): void {
    const plain = GENERATOR as unknown as Printers
    const generator: Printers = { ...plain }
    const before = (type: string, prepare: (node: ES.Node) => void) => {
      generator[type] = (node, output) => {
        prepare(node)
        plain[type]?.call(generator, node, output)
      }
    }
    for (const type of ['Identifier', 'Literal']) before(type, (node) => this.#map(node))
    if (pure)
      for (const type of ['CallExpression', 'NewExpression'])
        before(type, () => this.write('/* @__PURE__ */ '))
    const output = {
      write: (text: string) => this.write(text.length > 2 ? escapeUnsafe(text) : text),
    }
    generate({ type: 'Program', body } as never, { generator, output } as never)
  }

  sourceMap(nameOf: (source: Source) => string): SourceMap {
    const sources = [...this.#sources.keys()]
    const sourcesContent = sources.map(({ text }) => text)
    return {
      version: 3,
      sources: sources.map(nameOf),
      sourcesContent,
      names: [],
      mappings: encode(this.#lines),
    }
  }

  #map(node: ES.Node & { span?: () => Span }): void {
    if (!node.span) return
    const { source, start } = node.span()
    const { line, column } = source.position(start)
    const index = cached(this.#sources, source, () => this.#sources.size)
    this.#lines.at(-1)?.push([this.#text.length - this.#lineStart, index, line - 1, column - 1])
  }
}

/**
 * Characters that are legal in a string literal, but that tools count as line ends or that end a
 * script element.
 */
const escapeUnsafe = (code: string) =>
  code[0] === '"'
    ? code.replace(
        /[\u2028\u2029]|<(?=\/script|!--)/gi,
        (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
      )
    : code
