import { join, resolve } from 'node:path'
import { Worker } from 'node:worker_threads'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { cached, entry } from '../compiler/shared/collections.js'
import { shownPath } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { host, isFile } from '../io/host.js'
import { get } from '../json/pointer.js'
import { printable } from '../runtime/printable.js'
import { type Document, faultAt } from './document.js'
import type { Reader } from './file-input.js'
import { fingerprintFiles, moduleFiles } from './fingerprint.js'
import type { Reply, Request } from './parser-thread.js'
import type { Run } from './run.js'

/**
 * Users' parser modules. They run on a thread that lasts for one run, because Node cannot otherwise be made to import a
 * module, and all that it imports, again after a change.
 */
export class Parsers {
  readonly #readers = new Map<string, Reader>()
  #thread: Worker | undefined

  constructor(readonly run: Run) {}

  /** The parser that the manifest names at `at`. */
  named(manifest: Document, at: string[]): Reader {
    const name = get(manifest.value, at) as string
    const given = entry(this.run.options.parsers, name)
    if (given !== undefined) return this.#given(given)
    const module = this.#find(manifest.expanded(at), manifest.folder)
    if (module !== undefined) return this.#reader(module)
    const hint = `a parser is a module that turns a file into data: give its path here, or with --parser ${name}=MODULE`
    throw faultAt(manifest.span(at), 'needs-parser', `there is no parser module '${name}'`, hint)
  }

  fallback(): Reader | undefined {
    const { parser } = this.run.options
    return parser === undefined ? undefined : this.#given(parser)
  }

  async close(): Promise<void> {
    await this.#thread?.terminate()
  }

  #given(specifier: string): Reader {
    const module = this.#find(specifier, this.run.path(''))
    if (module === undefined)
      throw new FileError('invalid-module', specifier, `there is no parser module '${specifier}'`)
    return this.#reader(module)
  }

  /** A file, with or without `./`, or else a package. */
  #find(specifier: string, folder: string): string | undefined {
    const file = resolve(folder, specifier)
    this.run.dependencies.add(file)
    return [file, host.resolveModule(specifier, join(folder, 'module'))].find(
      (path) => path && isFile(path),
    )
  }

  #reader(module: string): Reader {
    return cached(this.#readers, module, () => {
      const files = moduleFiles(module)
      this.run.addSources(files)
      return { fingerprint: fingerprintFiles(files), read: (file) => this.#parse(module, file) }
    })
  }

  async #parse(module: string, file: string) {
    const reply = await this.#ask({ module, file, encoding: this.run.options.encoding })
    for (const path of reply.reads) this.run.dependencies.add(path)
    if (!('fault' in reply)) return reply
    const { step, message, line, column = 1, problem } = reply.fault
    if (problem)
      throw Object.assign(
        'line' in problem ? new CompileError(problem) : new FileError('', file, ''),
        problem,
      )
    const parser = `the parser '${shownPath(module)}'`
    if (step === 'import')
      throw new FileError('invalid-module', module, `cannot load ${parser}: ${message}`)
    const reason = printable(`${parser} failed on '${shownPath(file)}': ${message}`)
    throw Object.assign(new Error(reason), {
      code: 'parser-failed',
      reason,
      file,
      ...(line && { line, column }),
    })
  }

  #ask(request: Request): Promise<Reply> {
    this.#thread ??= new Worker(new URL('./parser-thread.js', import.meta.url), { execArgv: [] })
    const thread = this.#thread
    return new Promise((done) => {
      const stop = (message: string) => {
        if (this.#thread === thread) this.#thread = undefined
        done({ reads: [], fault: { step: 'parse', message } })
      }
      for (const event of ['error', 'exit']) thread.removeAllListeners(event)
      thread.once('message', done)
      thread.on('error', (error) => stop(String(error)))
      thread.on('exit', () => stop('it ended without a result'))
      thread.postMessage(request)
    })
  }
}
