import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type MessagePort, parentPort } from 'node:worker_threads'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { FileError, onFile } from '../io/file-error.js'
import { readText } from '../io/text.js'
import { authoredExports } from '../runtime/values.js'

/**
 * The second argument of a parser.
 *
 * @example
 * export default (text, { path, addDependency }) => {
 *   addDependency('units.csv')
 *   return { text, units: readFileSync(join(dirname(path), 'units.csv'), 'utf8') }
 * }
 */
export interface ParserContext {
  /** The absolute path of the input file. */
  path: string
  /** Names another file that the data depends on, relative to the input's folder. */
  addDependency(path: string): void
}

/**
 * The default export of a parser module. If the module also exports `raw = true`, the parser gets
 * the file's bytes instead of its text.
 *
 * @example
 * const parse: Parser = (text) => ({ lines: text.split('\n') })
 * export default parse
 */
export type Parser<Content = string> = (content: Content, context: ParserContext) => unknown

export interface Request {
  module: string
  file: string
  encoding: string | undefined
}

interface Failure {
  step: 'import' | 'read' | 'parse'
  message: string
  line?: number
  column?: number
  /** One of precast's own errors, which loses its class when it is sent between threads. */
  ownError?: CompileError | FileError
}

export type Reply = { reads: string[] } & ({ value: unknown } | { failure: Failure })

const port = parentPort as MessagePort

port.on('message', async ({ module, file, encoding }: Request) => {
  const reads: string[] = []
  let step: Failure['step'] = 'import'
  // If the parser's promise never settles, the thread now exits instead of hanging the run.
  port.unref()
  try {
    const exported = authoredExports(await import(pathToFileURL(module).href))
    const parse = [exported.default, exported.parse, exported.default?.parse].find(
      (each) => typeof each === 'function',
    )
    if (!parse) throw new Error("it must export a function, as its default or as 'parse'")
    step = 'read'
    const isRaw = exported.raw ?? exported.default?.raw
    const content = isRaw
      ? onFile('read', file, () => readFileSync(file))
      : readText(file, encoding)
    step = 'parse'
    const context: ParserContext = {
      path: file,
      addDependency: (path) => void reads.push(resolve(dirname(file), path)),
    }
    const value = await parse(content, context)
    if (value === undefined) throw new Error('it returned nothing')
    port.postMessage({ reads, value } satisfies Reply)
  } catch (error) {
    port.postMessage({ reads, failure: failureOf(step, error) } satisfies Reply)
  }
  port.ref()
})

function failureOf(step: Failure['step'], error: unknown): Failure {
  const { message = error, line, column } = (error ?? {}) as Partial<Failure>
  const isOurs = step === 'read' && (error instanceof CompileError || error instanceof FileError)
  return {
    step,
    message: String(message).replace(/\n.*/s, ''),
    ...(Number.isInteger(line) && { line, column: Number.isInteger(column) ? column : 1 }),
    ...(isOurs && { ownError: { ...error, message: error.message } as Failure['ownError'] }),
  }
}
