import { rmdirSync, unlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import { shownPath } from '../../io/describe.js'
import { onFile } from '../../io/file-error.js'
import { isInside } from '../../io/paths.js'
import type { Run } from '../run.js'
import type { Cache } from './cache.js'
import type { OutputRegistry } from './registry.js'

/**
 * Finds the outputs of earlier runs that the manifest no longer produces, and names or deletes
 * them. A file that was edited since it was written is never deleted.
 */
export function handleStaleOutputs(
  cache: Cache,
  registry: OutputRegistry,
  outputFolder: string,
  run: Run,
): void {
  const { check, prune } = run.options
  for (const path of registry.withoutFilesInUse(cache.leftovers())) {
    const wasEdited = cache.wasEdited(path)
    if (prune && !check && !wasEdited) {
      run.attempt(() => deleteOutput(path, outputFolder, run))
      continue
    }
    run.stale.push(path)
    const remedy = wasEdited ? 'it was edited, so delete it yourself' : '--prune deletes it'
    run.warnOf('stale-output', `'${shownPath(path)}' is no longer generated; ${remedy}`)
  }
}

function deleteOutput(path: string, outputFolder: string, run: Run): void {
  onFile('write', path, () => unlinkSync(path))
  run.pruned.push(path)
  run.options.onDebug?.(`deleted ${shownPath(path)}`)
  deleteIfEmpty(dirname(path), outputFolder)
}

function deleteIfEmpty(folder: string, outputFolder: string): void {
  if (folder === outputFolder || !isInside(outputFolder, folder)) return
  try {
    rmdirSync(folder)
  } catch {
    // The folder holds other files.
    return
  }
  deleteIfEmpty(dirname(folder), outputFolder)
}
