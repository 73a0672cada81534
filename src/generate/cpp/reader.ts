import { readFileSync, statSync } from 'node:fs'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { cached, once } from '../../compiler/shared/collections.js'
import { shownPath } from '../../io/describe.js'
import { FileError, onFile } from '../../io/file-error.js'
import { isFile } from '../../io/host.js'
import { fingerprint, hashFile } from '../fingerprint.js'
import type { InputFile, Reader } from '../reader.js'
import { onceOrThrow, type Run } from '../run.js'
import { type ClangResult, findClang, runClang } from './clang.js'
import { readCompileCommands, standardFlag } from './compile-commands.js'
import { describeHeader } from './declarations.js'
import { clangErrorsIn, diagnose } from './diagnostics.js'
import { Spelling } from './spelling.js'

const MAX_ERRORS = 20
const MISSING_HEADER =
  'add its folder with -I or, if it is generated, include it under #ifndef SPORE_CODEGEN'

/** The parser `cpp`. It runs one clang for each header, several at a time. */
export function cppReader(run: Run, manifestFolder: string): Reader {
  const { includes = [], definitions = [], standard, args = [] } = run.options.cpp ?? {}
  const clang = onceOrThrow(() => findClang(run))
  const clangStamp = once(() => {
    const { size, mtimeMs } = statSync(clang())
    return [clang(), size, mtimeMs]
  })
  const database = onceOrThrow(() => readCompileCommands(run, manifestFolder))
  const knownFlags = new Map<string, string[]>()
  /** Clang searches the first folders first, and takes the last standard and definitions. */
  const flagsOf = (path: string) =>
    cached(knownFlags, path, () => [
      ...['-std=c++20', '-DSPORE_CODEGEN'],
      ...includes.map((folder) => `-I${run.path(folder)}`),
      ...database()(path),
      ...definitions.map((definition) => `-D${definition}`),
      ...(standard === undefined ? [] : [standardFlag(standard)]),
      ...args,
    ])

  async function parse({ path, name }: InputFile) {
    onFile('read', path, () => statSync(path))
    const result = await runClang(clang(), flagsOf(path), path, run)
    for (const header of result.includes) run.dependencies.add(header)
    reportErrors(result, path, run)
    const spelling = new Spelling((file) =>
      isFile(run.path(file)) ? readFileSync(run.path(file)) : undefined,
    )
    const data = describeHeader(result.dump.root, spelling, (location, reason) => {
      const place = location ?? { file: path, line: 1, column: 1 }
      run.warn([diagnose(run, 'invalid-annotation', place, reason)])
    })
    return { value: { path: name, ...data }, reads: result.includes }
  }

  const enqueue = taskQueue(run.concurrency)
  const results = new Map<string, ReturnType<typeof parse>>()
  const read = (file: InputFile) =>
    cached(results, fingerprint(file, hashFile(file.path)), () => enqueue(() => parse(file)))
  return {
    fingerprint: ({ path }) => fingerprint('cpp', clangStamp(), flagsOf(path), run.path('')),
    read,
    // An error is reported when the file is read.
    prefetch: (file) => void read(file).catch(() => {}),
  }
}

/**
 * A function body often calls generated code, which is hidden while the header is parsed. An error
 * in a body cannot affect the data, so it is only a warning.
 */
function reportErrors({ stderr, failure, dump }: ClangResult, header: string, run: Run): void {
  if (!failure) return
  const errors = clangErrorsIn(stderr)
  if (errors.length === 0 || !failure.startsWith('status')) {
    const why = /\berror: (.*)/.exec(stderr)?.[1] ?? `it ended with ${failure}`
    throw new FileError('parser-failed', header, `clang failed on '${shownPath(header)}': ${why}`)
  }
  const fatal = errors.filter(({ reason, isFatal, location, requestedAt }) => {
    if (isFatal || ![location, ...requestedAt].some((at) => dump.isInFunctionBody(at))) return true
    const hint = 'function bodies do not affect the data'
    run.warn([diagnose(run, 'cpp-error', location, reason, hint)])
    return false
  })
  const [first, ...others] = fatal.slice(0, MAX_ERRORS).map(({ location, reason }) => {
    run.dependencies.add(run.path(location.file))
    const hint = reason.endsWith('file not found') ? MISSING_HEADER : undefined
    return diagnose(run, 'cpp-error', location, reason, hint)
  })
  if (first) throw new CompileError(first, others)
}

/** Returns a function that runs tasks in the order given, at most `limit` at a time. */
function taskQueue(limit: number) {
  const waiting: (() => void)[] = []
  let free = limit
  return async <T>(task: () => Promise<T>): Promise<T> => {
    if (free > 0) free--
    else await new Promise<void>((start) => waiting.push(start))
    return task().finally(() => {
      const next = waiting.shift()
      if (next) next()
      else free++
    })
  }
}
