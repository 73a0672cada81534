// Files that tell a build system when to run `generate` again, and when to compile again.
import { existsSync } from 'node:fs'
import { dirname, extname, sep } from 'node:path'
import { unique } from '../../compiler/shared/collections.js'
import { isFile } from '../../io/host.js'
import { foldersUpFrom } from '../../io/package.js'
import { isInside } from '../../io/paths.js'
import { writeIfChanged } from '../../io/write.js'
import { fingerprintFiles } from '../fingerprint.js'
import type { Run } from '../run.js'
import type { OutputRegistry } from './registry.js'

export function writeBuildFiles(run: Run, registry: OutputRegistry): void {
  const { depfile, digest } = run.options
  const outputs = [...run.changed, ...run.unchanged, ...run.cached].sort()
  const write = (path: string, text: string) => {
    registry.refuseSources([path])
    writeIfChanged(path, text)
  }
  if (digest !== undefined) write(run.path(digest), `/* ${fingerprintFiles(outputs)} */\n`)
  if (depfile === undefined) return
  const path = run.path(depfile)
  const target = path.slice(0, path.length - extname(path).length)
  // The outputs are listed too, so that deleting or editing one causes another run.
  const prerequisites = [...watchedPaths(run), ...outputs].map(escapeForMake)
  write(path, `${[`${escapeForMake(target)}:`, ...unique(prerequisites)].join(' \\\n  ')}\n`)
}

/**
 * A file that was looked for and not found is watched through its nearest folder, whose time
 * changes when the file appears. Folders of the build tree change in every build, so they are left
 * out, unless the sources are in the build tree too.
 */
function watchedPaths(run: Run): string[] {
  const { binaryDir, currentSourceDir } = run.options
  const isIn = (folder: string | undefined, path: string) =>
    folder !== undefined && isInside(run.path(folder), path)
  const hasSources = currentSourceDir !== undefined && isIn(binaryDir, run.path(currentSourceDir))
  const isBuildFolder = (path: string) =>
    isIn(binaryDir, path) && !(hasSources && isIn(currentSourceDir, path)) && !isFile(path)
  return [...run.dependencies]
    .map((path) => [...foldersUpFrom(path)].find(existsSync) ?? dirname(path))
    .filter((path) => !isBuildFolder(path))
    .sort()
}

const escapeForMake = (path: string) =>
  path.replaceAll(sep, '/').replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$')
