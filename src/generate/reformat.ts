import { spawn } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { shownPath } from '../io/describe.js'
import { FileError, onFile } from '../io/file-error.js'
import { printable } from '../runtime/printable.js'
import type { Draft } from './render.js'
import type { Run } from './run.js'

/** Words are parted by spaces, and quotes hold one together. Nothing else is special, so `\` can part a path. */
export function splitCommand(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g
  if (command.replace(word, '').trim() !== '') {
    throw new FileError(
      'invalid-option',
      command,
      `a quote is never closed in the command '${command}'`,
    )
  }
  return (command.match(word) ?? []).map((each) => each.replace(/(["'])(.*?)\1/gs, '$2'))
}

/** Passes each draft through the command, several at a time. The first failure ends it. */
export async function reformatAll(
  drafts: readonly Draft[],
  command: string | readonly string[],
  run: Run,
) {
  const [program, ...args] = typeof command === 'string' ? splitCommand(command) : command
  if (!program) throw new FileError('invalid-option', '', 'the command to reformat with is empty')
  const pending = drafts.values()
  let done = 0
  const work = async () => {
    for (const draft of pending) {
      if (run.errors.length > 0) return
      run.options.onProgress?.({
        step: 'reformat',
        done: done++,
        total: drafts.length,
        output: draft.output,
      })
      await reformat(draft, program, args, run.path('')).catch((error) => run.fail(error))
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work))
}

/** A formatter goes by a file's name and by the settings in the folders above it, so the copy has both in common with the output. */
async function reformat(draft: Draft, program: string, args: string[], cwd: string): Promise<void> {
  const { output } = draft
  const scratch = onFile('write', output, () =>
    mkdtempSync(join(nearestFolder(output), '.precast-')),
  )
  const copy = join(scratch, basename(output))
  try {
    onFile('write', output, () => writeFileSync(copy, draft.bytes))
    const fault = await execute(program, [...args, copy], cwd)
    if (fault !== undefined) {
      const reason = printable(
        `'${program}' failed on '${shownPath(output)}': ${fault.replaceAll(copy, shownPath(output))}`,
      )
      throw Object.assign(new Error(reason), { code: 'reformat-failed', reason })
    }
    draft.bytes = onFile('read', output, () => readFileSync(copy))
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

const nearestFolder = (path: string): string =>
  existsSync(dirname(path)) || dirname(path) === path ? dirname(path) : nearestFolder(dirname(path))

const MAX_COMPLAINT = 2000

/** Runs a program with no shell, and gives its complaint if it fails. */
function execute(program: string, args: string[], cwd: string): Promise<string | undefined> {
  return new Promise((done, fail) => {
    let complaint = ''
    const child = spawn(program, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] })
    child.stderr.setEncoding('utf8').on('data', (text) => {
      complaint = (complaint + text).slice(0, MAX_COMPLAINT)
    })
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      const why = code === 'ENOENT' ? 'there is no such program' : message
      fail(new FileError('reformat-failed', program, `cannot run '${program}': ${why}`))
    })
    child.on('close', (status, signal) => {
      done(
        status === 0
          ? undefined
          : complaint.trim().replace(/\s+/g, ' ') ||
              `it ended with ${signal ?? `status ${status}`}`,
      )
    })
  })
}
