import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { shownPath } from '../../io/describe.js'
import { FileError, onFile } from '../../io/file-error.js'
import { foldersUpFrom } from '../../io/package.js'
import { printable } from '../../runtime/printable.js'
import { runProgram } from '../child-process.js'
import type { Run } from '../run.js'

const MAX_MESSAGE = 2000

interface Rendered {
  output: string
  bytes: Buffer
}

/** Replaces the bytes of each draft with what the command makes of them. A failure stops it. */
export async function reformatAll(
  drafts: readonly Rendered[],
  command: string | readonly string[],
  run: Run,
): Promise<void> {
  const words = typeof command === 'string' ? splitCommand(command) : command
  if (!words[0]) throw new FileError('invalid-option', '', 'the command to reformat with is empty')
  const pending = drafts.entries()
  const work = async () => {
    for (const [done, draft] of pending) {
      if (run.errors.length > 0) return
      const { output } = draft
      run.options.onProgress?.({ step: 'reformat', done, total: drafts.length, output })
      await reformat(draft, words, run).catch((error) => run.fail(error))
    }
  }
  await Promise.all(Array.from({ length: run.concurrency }, work))
}

/** Splits at spaces outside quotes. A backslash is kept, for the sake of Windows paths. */
function splitCommand(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g
  if (command.replace(word, '').trim() !== '') {
    const reason = `a quote is never closed in the command '${command}'`
    throw new FileError('invalid-option', command, reason)
  }
  return (command.match(word) ?? []).map((each) => each.replace(/(["'])(.*?)\1/gs, '$2'))
}

/**
 * A formatter chooses its rules by a file's name and by the settings in the folders above it. So
 * the copy that it gets has the output's name, and is below the same folders.
 */
async function reformat(draft: Rendered, command: readonly string[], run: Run): Promise<void> {
  const { output } = draft
  const parent = [...foldersUpFrom(dirname(output))].find(existsSync) ?? dirname(output)
  const scratch = onFile('write', output, () => mkdtempSync(join(parent, '.precast-')))
  const copy = join(scratch, basename(output))
  try {
    onFile('write', output, () => writeFileSync(copy, draft.bytes))
    const { failure, stderr } = await runProgram([...command, copy], run, 'reformat-failed')
    if (failure) {
      const said = stderr.replaceAll(copy, shownPath(output)).trim().replace(/\s+/g, ' ')
      const why = said.slice(0, MAX_MESSAGE) || `it ended with ${failure}`
      const reason = printable(`'${command[0]}' failed on '${shownPath(output)}': ${why}`)
      throw Object.assign(new Error(reason), { code: 'reformat-failed', reason })
    }
    draft.bytes = onFile('read', output, () => readFileSync(copy))
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}
