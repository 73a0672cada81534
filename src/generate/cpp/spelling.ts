import { cached } from '../../compiler/shared/collections.js'
import type { AstNode, Location } from './ast-dump.js'
import { declaratorOf, expressionsOf } from './nodes.js'
import { SourceText } from './source-text.js'
import { asWritten } from './types.js'

/** Finds out how the nodes of a dump are spelled in their source files. */
export class Spelling {
  readonly #sources = new Map<string, SourceText>()

  /** `readFile` returns undefined for clang's pseudo-files, such as `<scratch space>`. */
  constructor(readonly readFile: (path: string) => Buffer | undefined) {}

  /** The token that is `offset` tokens after a location. */
  token(location: Location | undefined, offset = 0): string {
    return this.#at(location, (source, index) => source.token(index + offset)) ?? ''
  }

  /** The tokens of a declaration, without its body. */
  tokens({ location }: AstNode): string[] {
    return this.#at(location, (source, index) => source.statementAround(index)) ?? []
  }

  hasBody({ location }: AstNode): boolean {
    return this.#at(location, (source, index) => source.hasBody(index)) ?? false
  }

  type(printed: string, node: AstNode): string {
    return printed.includes('::') ? asWritten(printed, this.tokens(node)) : printed
  }

  /** The text from the start of a declaration to its name, on one line. */
  beforeName({ begin, location }: AstNode): string {
    // Clang starts a parameter such as `std::integral T` after the concept's namespace.
    let qualifier = ''
    for (let at = -1; this.token(begin, at) === '::'; at -= 2) {
      const name = this.token(begin, at - 1)
      const isGlobal = name === '<' || name === ','
      qualifier = `${isGlobal ? '' : name}::${qualifier}`
      if (isGlobal) break
    }
    return qualifier + (this.#between(begin, location, 0) ?? '').replace(/\s+/g, ' ')
  }

  /** The arguments after the name of a specialization. */
  templateArguments({ location }: AstNode): string[] | undefined {
    return this.#at(location, (source, index) => source.templateArguments(index + 1))
  }

  /** The default of a template parameter. */
  templateDefault({ location }: AstNode): string | undefined {
    return this.#at(location, (source, index) => source.initializer(index, '>'))
  }

  /** The initializer of a variable or field, or the default of a function's parameter. */
  defaultValue(node: AstNode): string | undefined {
    const { location, kind } = node
    const next = this.token(location, 1)
    const isBitField = kind === 'FieldDecl' && next === ':'
    const expression = expressionsOf(node)[isBitField ? 1 : 0]
    if (!expression) return undefined
    const { type, words } = declaratorOf(node)
    if (words.includes('callinit')) {
      // Clang also calls it an initializer when a default constructor runs.
      if (next !== '(') return undefined
      return this.#at(location, (source, index) => source.slice(index + 1, source.after(index + 1)))
    }
    // The name of a function pointer is in brackets, which do not end the declaration.
    const isBracketed = /\([\w:]*[*&]/.test(type)
    const written = this.#at(location, (source, index) => {
      const after = isBracketed && source.token(index) !== ')' ? index + 1 : index
      const start = isBracketed && source.token(after) === ')' ? after + 1 : index
      return source.initializer(start, ')')
    })
    // If the declaration comes from a macro, its value may be far from its name.
    return written ?? this.#between(expression.begin, expression.end, 1) ?? ''
  }

  #between(begin: Location | undefined, end: Location | undefined, extraTokens: number) {
    return this.#at(begin, (source, start) => {
      const last = end?.file === begin?.file ? end && source.indexAt(end) : undefined
      return last === undefined ? undefined : source.slice(start, last + extraTokens)
    })
  }

  #at<T>(location: Location | undefined, read: (source: SourceText, index: number) => T) {
    if (!location) return undefined
    const load = () => new SourceText(this.readFile(location.file) ?? Buffer.alloc(0))
    const source = cached(this.#sources, location.file, load)
    const index = source.indexAt(location)
    return index === undefined ? undefined : read(source, index)
  }
}
