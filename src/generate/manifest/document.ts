import { dirname, resolve } from 'node:path'
import {
  CompileError,
  type Diagnostic,
  diagnosticAt,
} from '../../compiler/diagnostics/diagnostic.js'
import { Source, type Span } from '../../compiler/diagnostics/source.js'
import { didYouMean } from '../../compiler/diagnostics/suggest.js'
import { type Data, spanOf } from '../../io/data.js'
import { get } from '../../json/pointer.js'
import { MACROS } from '../options.js'
import type { Run } from '../run.js'

export type Path = readonly (string | number)[]

export const errorAt = (span: Span, code: string, reason: string, hint?: string): CompileError =>
  new CompileError(diagnosticAt(code, span, reason, hint))

/** A manifest, or its config, with the means to place an error in its text. */
export class Document<Value = unknown> {
  readonly value: Value

  constructor(
    readonly file: string,
    readonly data: Data,
    readonly macros: ReadonlyMap<string, string>,
    /** The folder that its paths start from. */
    readonly folder = dirname(file),
  ) {
    this.value = data.value as Value
  }

  span(at: Path): Span {
    return spanOf(this.data, at.map(String)) ?? new Source(this.file, '').span(0)
  }

  diagnose(at: Path, code: string, reason: string, hint?: string): Diagnostic {
    return diagnosticAt(code, this.span(at), reason, hint)
  }

  /** The path that is written at `at`, with its macros expanded and `/` between its parts. */
  expanded(at: Path): string {
    const written = get(this.value, at.map(String)) as string
    return written.replaceAll('\\', '/').replace(/\$\{([^}]*)\}/g, (_, name) => {
      const folder = this.macros.get(name)
      if (folder !== undefined) return folder
      const hint = didYouMean(name, MACROS) ?? `the macros are ${MACROS.join(', ')}`
      throw errorAt(this.span(at), 'unknown-macro', `unknown macro '\${${name}}'`, hint)
    })
  }

  /** Like `expanded`, but absolute. Returns undefined if the manifest has no value at `at`. */
  path(at: Path): string | undefined {
    return get(this.value, at.map(String)) === undefined
      ? undefined
      : resolve(this.folder, this.expanded(at))
  }
}

export function macrosOf(run: Run, manifest: string): Map<string, string> {
  return new Map(MACROS.map((name) => [name, run.path(run.options[name] ?? dirname(manifest))]))
}

/** The items of a list, or else the single value, each with its path in the manifest. */
export const oneOrMany = <T>(value: T | T[], at: Path): [T, Path][] =>
  Array.isArray(value) ? value.map((each, index) => [each, [...at, index]]) : [[value, at]]
