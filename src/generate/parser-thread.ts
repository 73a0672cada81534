import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { type MessagePort, parentPort } from 'node:worker_threads'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { FileError, onFile } from '../io/file-error.js'
import { readText } from '../io/text.js'
import { authoredExports } from '../runtime/values.js'

export interface ParserContext {
  /** Of the file, absolute. */
  path: string
  /** Names a further file that the data depends on, from the input's folder. */
  addDependency(path: string): void
}

/** The default export of a parser module. One that also exports `raw = true` gets the file's bytes. */
export type Parser<Content = string> = (content: Content, context: ParserContext) => unknown

export interface Request {
  module: string
  file: string
  encoding: string | undefined
}

interface Fault {
  step: 'import' | 'read' | 'parse'
  message: string
  line?: number
  column?: number
  /** One of precast's own errors, which loses its class on the way between threads. */
  problem?: CompileError | FileError
}

export type Reply = { reads: string[] } & ({ value: unknown } | { fault: Fault })

const port = parentPort as MessagePort

port.on('message', async ({ module, file, encoding }: Request) => {
  const reads: string[] = []
  let step: Fault['step'] = 'import'
  // With nothing else to wait for, a promise that never settles ends the thread and does not hang the run.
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
    port.postMessage({ reads, fault: faultOf(step, error) } satisfies Reply)
  }
  port.ref()
})

function faultOf(step: Fault['step'], error: unknown): Fault {
  const { message = error, line, column } = (error ?? {}) as Partial<Fault>
  const isOurs = step === 'read' && (error instanceof CompileError || error instanceof FileError)
  return {
    step,
    message: String(message).replace(/\n.*/s, ''),
    ...(Number.isInteger(line) && { line, column: Number.isInteger(column) ? column : 1 }),
    ...(isOurs && { problem: { ...error, message: error.message } as Fault['problem'] }),
  }
}
