import { spawn } from 'node:child_process'
import { FileError } from '../io/file-error.js'
import type { Run } from './run.js'

/** Enough for thousands of compiler errors, and a bound for a program that never stops talking. */
const MAX_STDERR = 2 ** 22

export interface ProgramResult {
  /** How the program failed, such as `status 1`. It is undefined after a success. */
  failure: string | undefined
  stderr: string
}

/** Runs a program without a shell. If it cannot be started, the error has the code `errorCode`. */
export function runProgram(
  [program = '', ...args]: readonly string[],
  run: Run,
  errorCode: string,
  onStdout?: (text: string) => void,
): Promise<ProgramResult> {
  run.options.onDebug?.(`running ${[program, ...args].map(quoteIfNeeded).join(' ')}`)
  return new Promise((done, fail) => {
    let stderr = ''
    const child = spawn(program, args, { cwd: run.path(''), stdio: ['ignore', 'pipe', 'pipe'] })
    child.stdout.setEncoding('utf8').on('data', (text) => onStdout?.(text))
    child.stderr.setEncoding('utf8').on('data', (text) => {
      if (stderr.length < MAX_STDERR) stderr += text
    })
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const why = code === 'ENOENT' ? 'there is no such program' : message
      fail(new FileError(errorCode, program, `cannot run '${program}': ${why}`))
    })
    child.on('close', (status, signal) => {
      done({ failure: status === 0 ? undefined : (signal ?? `status ${status}`), stderr })
    })
  })
}

const quoteIfNeeded = (word: string) => (/[\s"']/.test(word) ? JSON.stringify(word) : word)
