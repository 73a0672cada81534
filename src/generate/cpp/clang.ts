// Finds the user's clang, and runs it on a header.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { cached } from '../../compiler/shared/collections.js'
import { FileError, onFile } from '../../io/file-error.js'
import { isFile } from '../../io/host.js'
import { isInside, realPath } from '../../io/paths.js'
import { type ProgramResult, runProgram } from '../child-process.js'
import type { Run } from '../run.js'
import { AstDumpParser } from './ast-dump.js'

const EXTENSION = process.platform === 'win32' ? '.exe' : ''

/** Warnings are left to the real compilation. `-v` prints the folders of the system's headers. */
const FIXED_FLAGS = [
  ...['-fsyntax-only', '-Xclang', '-ast-dump', '-w', '-v', '-ferror-limit=0'],
  ...['-fno-color-diagnostics', '-fno-caret-diagnostics', '-x', 'c++-header'],
]

/** The path of the clang that the user named, or else of the one on the PATH. */
export function findClang(run: Run): string {
  const given = run.options.cpp?.clang ?? (process.env.PRECAST_CLANG || undefined)
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  const onPath = (name: string) =>
    folders.flatMap((folder) => [name, name + EXTENSION].map((file) => join(folder, file)))
  const found =
    given === undefined
      ? (['clang++', 'clang'].flatMap(onPath).find(isFile) ?? newestVersioned(folders))
      : (/[\\/]/.test(given) ? [run.path(given)] : onPath(given)).find(isFile)
  if (found !== undefined) return found
  const what = given === undefined ? 'none is on the PATH' : `there is no program '${given}'`
  const hint = 'install clang, or name it with --clang or PRECAST_CLANG'
  throw new FileError('missing-clang', '', `the parser 'cpp' needs clang, but ${what}`, hint)
}

/** Debian's packages for a given version install only names such as `clang++-19`. */
function newestVersioned(folders: readonly string[]): string | undefined {
  const versions = folders.flatMap((folder) => {
    try {
      const names = readdirSync(folder).filter((name) => /^clang(?:\+\+)?-\d+$/.test(name))
      return names.map((name) => ({ path: join(folder, name), version: name.split('-')[1] }))
    } catch {
      return []
    }
  })
  return versions.sort((a, b) => Number(b.version) - Number(a.version))[0]?.path
}

export interface ClangResult extends ProgramResult {
  dump: AstDumpParser
  /** The headers that were included, but not those in the compiler's own folders. */
  includes: string[]
}

export async function runClang(
  clang: string,
  flags: readonly string[],
  header: string,
  run: Run,
): Promise<ClangResult> {
  const realPaths = new Map<string, string>()
  const real = (path: string) => cached(realPaths, path, () => realPath(run.path(path)))
  const dump = new AstDumpParser((file) => real(file) === real(header))
  const scratch = onFile('write', tmpdir(), () => mkdtempSync(join(tmpdir(), 'precast-')))
  try {
    const depfile = join(scratch, 'header.d')
    const command = [clang, ...flags, ...FIXED_FLAGS, '-MD', '-MT', 'x', '-MF', depfile, header]
    const result = await runProgram(command, run, 'missing-clang', (text) => dump.write(text))
    const systemFolders = searchedFolders(result.stderr)
      .filter((folder) => !flags.some((flag) => flag.endsWith(folder)))
      .map(real)
    const includes = prerequisitesOf(isFile(depfile) ? readFileSync(depfile, 'utf8') : '')
      .filter((path) => !systemFolders.some((folder) => isInside(folder, real(path))))
      .filter((path) => real(path) !== real(header))
      .map((path) => run.path(path))
    return { ...result, dump, includes }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

function searchedFolders(stderr: string): string[] {
  const [, list = ''] = /<\.\.\.> search starts here:(.*?)End of search list/s.exec(stderr) ?? []
  return list.match(/(?<=^ )[^\r\n]+?(?=(?: \(framework directory\))?\r?$)/gm) ?? []
}

/** Reads a rule in the syntax of make. */
function prerequisitesOf(rule: string): string[] {
  const words = rule.replace(/\\\r?\n/g, ' ').match(/(?:\\ |\S)+/g) ?? []
  return words.slice(1).map((word) => word.replace(/\\([ #])|\$(\$)/g, '$1$2'))
}
