import type { JsonObject } from '../values.js'
import type { SourceLocation } from './location.js'
import type { Rendering } from './rendering.js'

/** A value that a template can call: a macro, a block, a recursive loop or a global function. */
export class TemplateCallable {
  constructor(
    readonly name: string,
    readonly call: (
      rendering: Rendering,
      location: SourceLocation,
      args: unknown[],
      kwargs: JsonObject | undefined,
    ) => unknown,
    /** What a template can read of it, such as a macro's `arguments`. */
    readonly attributes?: JsonObject,
  ) {}
}

/** An imported template. Its own properties are the names that the template exports. */
export class TemplateExports {
  readonly #text: () => string

  constructor(text: () => string) {
    this.#text = text
  }

  /** What the template wrote while it was imported. */
  static textOf(exports: TemplateExports): string {
    return exports.#text()
  }
}
