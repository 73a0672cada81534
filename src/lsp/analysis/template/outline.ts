import { Report } from '../../../compiler/diagnostics/report.js'
import type { Span } from '../../../compiler/diagnostics/source.js'
import type {
  TemplateFile,
  TemplateResolver,
} from '../../../compiler/template/resolve/template-resolver.js'
import { resolverOf } from '../check.js'
import type { Completion } from '../document.js'
import type { Cursor } from './cursor.js'
import type { Dialect } from './dialect.js'
import { findTags, linkOf, type Tag } from './tags.js'

export interface Macro extends Completion {
  /** The name in its definition. */
  span: Span
}

const SECOND_WORD = /^(\s*\w+\s+)([^\s(]+)/

/** A template's macros, blocks and links. They are read from its tags, so it need not compile. */
export class Outline {
  readonly #tags: Tag[]

  constructor(
    readonly file: TemplateFile,
    readonly resolver: TemplateResolver,
    readonly dialect: Dialect,
  ) {
    this.#tags = findTags(file.source.text, dialect)
  }

  static at({ document, dialect }: Cursor): Outline {
    const resolver = resolverOf(document, new Report())
    return new Outline(resolver.main(document.text), resolver, dialect)
  }

  /** The template that a tag of this one names. */
  follow(tag: Tag): Outline | undefined {
    const link = linkOf(tag)
    const file = link?.name ? this.resolver.find(link.name, this.file) : undefined
    return file && new Outline(file, this.resolver, this.dialect)
  }

  /** The templates that it extends, nearest first. */
  get ancestors(): Outline[] {
    const chain: Outline[] = [this]
    for (const child of chain) {
      for (const tag of child.#tagsOf('extends')) {
        const parent = child.follow(tag)
        if (parent && !chain.some(({ file }) => file === parent.file)) chain.push(parent)
      }
    }
    return chain.slice(1)
  }

  get blocks(): Map<string, Span> {
    return new Map(this.#tagsOf('block').flatMap((tag) => this.#definedBy(tag)))
  }

  get ownMacros(): Macro[] {
    return this.#tags.flatMap((tag, i) =>
      (tag.word === 'macro' ? this.#definedBy(tag) : []).map(([label, span]) => ({
        label,
        kind: 'macro' as const,
        detail: tag.content.trim(),
        documentation: this.#commentBefore(tag, this.#tags[i - 1]),
        span,
      })),
    )
  }

  /** The macros that it can call by a plain name: its own, imported ones and its ancestors'. */
  get macros(): Macro[] {
    return [this, ...this.ancestors].flatMap((outline) => [
      ...outline.ownMacros,
      ...outline.#tagsOf('from').flatMap((tag) => outline.#importedBy(tag)),
    ])
  }

  /** The templates that `import "…" as name` binds. */
  get namespaces(): Map<string, Outline | undefined> {
    const aliasOf = ({ content }: Tag) => /["']\s*as\s+(\S+)/.exec(content)?.[1] ?? ''
    return new Map(this.#tagsOf('import').map((tag) => [aliasOf(tag), this.follow(tag)]))
  }

  #tagsOf(word: string): Tag[] {
    return this.#tags.filter((tag) => tag.word === word)
  }

  #definedBy({ content, contentStart }: Tag): [string, Span][] {
    const [, head = '', name] = SECOND_WORD.exec(content) ?? []
    const start = contentStart + head.length
    return name ? [[name, this.file.source.span(start, start + name.length)]] : []
  }

  #commentBefore(tag: Tag, previous: Tag | undefined): string | undefined {
    if (previous?.kind !== 'comment' || linkOf(previous)) return undefined
    const between = this.file.source.text.slice(previous.end, tag.start)
    return between.trim() === '' ? previous.content.trim() : undefined
  }

  #importedBy(tag: Tag): Macro[] {
    const available = this.follow(tag)?.ownMacros ?? []
    const list = /["']\s*import\s(.*)/s.exec(tag.content)?.[1] ?? ''
    return list.split(',').flatMap((item) => {
      const [name, word, alias] = item.trim().split(/\s+/)
      const macro = available.find(({ label }) => label === name)
      return macro ? { ...macro, label: (word === 'as' && alias) || macro.label } : []
    })
  }
}
