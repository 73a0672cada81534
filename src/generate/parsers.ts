import { join, resolve } from 'node:path'
import { Worker } from 'node:worker_threads'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { cached, entry } from '../compiler/shared/collections.js'
import { shownPath } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { host, isFile } from '../io/host.js'
import { shippedFile } from '../io/package.js'
import { get } from '../json/pointer.js'
import { printable } from '../runtime/printable.js'
import { cppReader } from './cpp/reader.js'
import { fingerprintFiles, moduleFiles } from './fingerprint.js'
import type { Document } from './manifest/document.js'
import type { Reply, Request } from './parser-thread.js'
import type { Reader } from './reader.js'
import type { Run } from './run.js'
import { spirvReader } from './spirv/reader.js'

const BUILT_IN: Record<string, (run: Run, manifestFolder: string) => Reader> = {
  cpp: (run, manifestFolder) => cppReader(run, manifestFolder),
  spirv: () => spirvReader(),
}

/**
 * Finds parsers by name. Users' modules run on a thread that lasts for one run, because that is the
 * only way to make Node load a changed module, and its imports, again.
 */
export class Parsers {
  readonly #readers = new Map<string, Reader>()
  #thread: Worker | undefined

  constructor(
    readonly run: Run,
    readonly manifestFolder: string,
  ) {}

  /** The parser that the manifest names at `at`. The option `parsers` can replace it. */
  named(manifest: Document, at: string[]): Reader | undefined {
    const given = entry(this.run.options.parsers, get(manifest.value, at) as string)
    return given === undefined
      ? this.#find(manifest.expanded(at), manifest.folder)
      : this.#findFromOption(given)
  }

  /** The parser for steps that name none. */
  fallback(): Reader | undefined {
    const { parser } = this.run.options
    return parser === undefined ? undefined : this.#findFromOption(parser)
  }

  async close(): Promise<void> {
    await this.#thread?.terminate()
  }

  #findFromOption(specifier: string): Reader {
    const reader = this.#find(specifier, this.run.path(''))
    if (reader) return reader
    throw new FileError('invalid-module', specifier, `there is no parser module '${specifier}'`)
  }

  /** Looks for a file (`./` may be left out), then a package, then a built-in parser. */
  #find(specifier: string, folder: string): Reader | undefined {
    const file = resolve(folder, specifier)
    this.run.dependencies.add(file)
    const module = [file, host.resolveModule(specifier, join(folder, 'module'))].find(
      (path) => path && isFile(path),
    )
    if (module !== undefined) return cached(this.#readers, module, () => this.#moduleReader(module))
    const builtIn = entry(BUILT_IN, specifier)
    return builtIn && cached(this.#readers, specifier, () => builtIn(this.run, this.manifestFolder))
  }

  #moduleReader(module: string): Reader {
    const files = moduleFiles(module)
    this.run.addSources(files)
    const fingerprint = fingerprintFiles(files)
    return { fingerprint: () => fingerprint, read: ({ path }) => this.#parse(module, path) }
  }

  async #parse(module: string, file: string) {
    const reply = await this.#ask({ module, file, encoding: this.run.options.encoding })
    for (const path of reply.reads) this.run.dependencies.add(path)
    if (!('failure' in reply)) return reply
    const { step, message, line, column = 1, ownError } = reply.failure
    if (ownError) {
      const revived = 'line' in ownError ? new CompileError(ownError) : new FileError('', file, '')
      throw Object.assign(revived, ownError)
    }
    const parser = `the parser '${shownPath(module)}'`
    if (step === 'import')
      throw new FileError('invalid-module', module, `cannot load ${parser}: ${message}`)
    const reason = printable(`${parser} failed on '${shownPath(file)}': ${message}`)
    const place = line && { line, column }
    throw Object.assign(new Error(reason), { code: 'parser-failed', reason, file, ...place })
  }

  #ask(request: Request): Promise<Reply> {
    this.#thread ??= new Worker(shippedFile('dist/src/generate/parser-thread.js'), { execArgv: [] })
    const thread = this.#thread
    return new Promise((done) => {
      const stop = (message: string) => {
        if (this.#thread === thread) this.#thread = undefined
        done({ reads: [], failure: { step: 'parse', message } })
      }
      for (const event of ['error', 'exit']) thread.removeAllListeners(event)
      thread.once('message', done)
      thread.on('error', (error) => stop(String(error)))
      thread.on('exit', () => stop('it ended without a result'))
      thread.postMessage(request)
    })
  }
}
