/**
 * A string that is already HTML. Only templates with `autoescape` make one, so other bundles keep
 * just this shell. It must not extend `String`: V8 then stops optimising the methods of all strings
 * in the process.
 */
export abstract class Markup {
  declare protected readonly brand: never
  abstract toString(): string
}

class Html extends Markup {
  readonly #text: string

  constructor(text: string) {
    super()
    this.#text = text
  }

  override toString(): string {
    return this.#text
  }
}

export const markup = (html: string): Markup => new Html(html)

/** The characters of markup, in which an entity counts as one. */
export const charactersOf = (html: Markup): string[] => `${html}`.match(/&#?\w{1,32};|./gsu) ?? []
