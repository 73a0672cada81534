import { resolve } from 'node:path'
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver/node'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { CompileError, type Diagnostic as Reported } from '../compiler/diagnostics/diagnostic.js'
import { unique } from '../compiler/shared/collections.js'
import { watchFiles } from '../io/watch.js'
import { checkDocument } from './analysis/check.js'
import { diagnosticOf, foreignDiagnosticOf, rangeIn } from './protocol.js'
import type { Workspace } from './workspace.js'

/** Edits that arrive within this time, such as those of a paste or a macro, are checked once. */
const PAUSE_MS = 10

/** Keeps the diagnostics of the open texts current, as they and the files that they use change. */
export class Publisher {
  /** For each open text, the absolute paths that its last check depended on. */
  readonly #dependencies = new Map<TextDocument, string[]>()
  readonly #stale = new Set<TextDocument>()
  #timer: NodeJS.Timeout | undefined
  #watcher = { paths: '', controller: new AbortController() }

  constructor(
    readonly connection: Connection,
    readonly workspace: Workspace,
  ) {}

  /** The open texts that use the file. */
  dependentsOf(path: string): TextDocument[] {
    return [...this.#dependencies].flatMap(([text, paths]) => (paths.includes(path) ? text : []))
  }

  edited(text: TextDocument): void {
    this.#schedule([text, ...this.dependentsOf(this.workspace.pathOf(text))])
  }

  closed(text: TextDocument): void {
    this.#dependencies.delete(text)
    this.#stale.delete(text)
    void this.connection.sendDiagnostics({ uri: text.uri, diagnostics: [] })
    // Its dependents now see the file on disk again.
    this.#schedule(this.dependentsOf(this.workspace.pathOf(text)))
  }

  changedOnDisk(paths: string[]): void {
    this.workspace.forgetConfigs()
    this.#schedule(paths.flatMap((path) => this.dependentsOf(path)))
  }

  stop(): void {
    clearTimeout(this.#timer)
    this.#watcher.controller.abort()
  }

  #schedule(texts: TextDocument[]): void {
    for (const text of texts) this.#stale.add(text)
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#flush().catch(this.#log), PAUSE_MS)
  }

  async #flush(): Promise<void> {
    for (const text of this.#stale) {
      this.#stale.delete(text)
      const { uri, version } = text
      const { diagnostics, dependencies } = await this.#check(text)
      // While its config was loading, the text may have been closed or edited again.
      if (!this.workspace.openTexts().includes(text) || text.version !== version) continue
      this.#dependencies.set(
        text,
        dependencies.map((path) => resolve(path)),
      )
      this.#watch()
      await this.connection.sendDiagnostics({ uri, version, diagnostics })
    }
    this.#watch()
  }

  async #check(text: TextDocument): Promise<{ diagnostics: Diagnostic[]; dependencies: string[] }> {
    const path = this.workspace.pathOf(text)
    const convert = (severity: DiagnosticSeverity) => (each: Reported) =>
      each.file === path
        ? diagnosticOf(each, severity)
        : foreignDiagnosticOf(each, severity, text, this.workspace.locationOf(each, path))
    const [asError, asWarning] = [
      convert(DiagnosticSeverity.Error),
      convert(DiagnosticSeverity.Warning),
    ]
    try {
      const prepared = await this.workspace.prepare(text)
      if (!prepared.document) return { diagnostics: [], dependencies: prepared.dependencies }
      const { errors, warnings, dependencies } = checkDocument(prepared.document)
      return {
        diagnostics: [...errors.map(asError), ...warnings.map(asWarning)],
        dependencies: [...prepared.dependencies, ...dependencies],
      }
    } catch (error) {
      // A broken config or an unreadable file stops the check, as it would stop a build.
      const { message, dependencies = this.#dependencies.get(text) ?? [] } =
        error as Partial<CompileError>
      const range = rangeIn(text, { start: 0, end: 0 })
      const general = {
        range,
        severity: DiagnosticSeverity.Error,
        source: 'precast',
        message: String(message),
      }
      return {
        diagnostics: [error instanceof CompileError ? asError(error) : general],
        dependencies,
      }
    }
  }

  /** The server watches files itself, because not every editor can do that for it. */
  #watch(): void {
    const paths = unique([...this.#dependencies.values()].flat()).sort()
    if (paths.join('\n') === this.#watcher.paths) return
    this.#watcher.controller.abort()
    this.#watcher = { paths: paths.join('\n'), controller: new AbortController() }
    const round = (changed: ReadonlySet<string>) => {
      if (changed.size > 0) this.changedOnDisk([...changed])
      return paths
    }
    watchFiles(round, this.#watcher.controller).catch(this.#log)
  }

  readonly #log = (error: unknown) => this.connection.console.error(String(error))
}
