import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import picomatch from 'picomatch'
import { type FileSystemAdapter, globSync } from 'tinyglobby'
import { FileError, fileError, isAbsence } from './file-error.js'
import { isInside, withSlashes } from './paths.js'

/** The files that one file name, folder or glob stands for. Paths are absolute. */
export interface Found {
  pattern: string
  by: 'file' | 'folder' | 'glob'
  /** The folder that the search starts from. */
  base: string
  /** Sorted. A file that is named directly is listed even if it is missing. */
  files: string[]
  /** The folders in which a new match could appear. */
  folders(): string[]
}

export interface FindOptions {
  /** Leaves out files and folders, as a `!` pattern does. An excluded folder may be unreadable. */
  exclude?: (path: string) => boolean
  /** Whether hidden files and folders match too, except for those of version control. */
  hidden?: boolean
  /** Receives an error for each folder that cannot be read. Default: the first error is thrown. */
  onError?: (error: unknown) => void
}

const ALWAYS_IGNORED = ['**/node_modules/**']
const IGNORED_HIDDEN = ['**/.{git,hg,svn,venv}/**']

/**
 * Finds the files for each pattern. A pattern that starts with `!` has no result of its own: it
 * leaves files out of all the others, wherever it stands in the list.
 *
 *   findEach(['src', '!src/drafts'])   →   [{ pattern: 'src', by: 'folder', files: […] }]
 */
export function findEach(
  patterns: readonly string[],
  root = '',
  options: FindOptions = {},
): Found[] {
  const { positive, negated } = splitNegated(patterns, root)
  const [first] = patterns
  if (first !== undefined && positive.length === 0) {
    const hint = 'also name the files to take'
    throw new FileError('no-input', first, `'${first}' only leaves files out`, hint)
  }
  const isNegated = matchesAny(negated, root)
  const exclude = (path: string) => isNegated(path) || options.exclude?.(path) === true
  return positive.map((pattern) => find(pattern, root, { ...options, exclude }))
}

/** Finds the files for one pattern. A path that exists is never a glob, whatever its characters. */
export const findFiles = (pattern: string, root = '', options: FindOptions = {}): Found =>
  findEach([pattern], root, options)[0] as Found

/**
 * Returns a test of absolute paths against files, folders and globs that are relative to `root`.
 * A path passes if it matches some pattern and no `!` pattern. A list of only `!` patterns passes
 * everything else.
 */
export function matcher(patterns: readonly string[], root = ''): (path: string) => boolean {
  const { positive, negated } = splitNegated(patterns, root)
  const isNegated = matchesAny(negated, root)
  const isNamed = negated.length > 0 && !positive.length ? () => true : matchesAny(positive, root)
  return (path) => isNamed(path) && !isNegated(path)
}

/** Parts the `!` patterns, without their `!`, from the others. `!(a|b)` is an ordinary glob. */
export function splitNegated(patterns: readonly string[], root = '') {
  const isNegated = (pattern: string) =>
    /^![^(]/.test(pattern) && !existsSync(resolve(root, pattern))
  return {
    positive: patterns.filter((pattern) => !isNegated(pattern)),
    negated: patterns.filter(isNegated).map((pattern) => pattern.slice(1)),
  }
}

/** A pattern that matches a folder also matches everything in it. */
function matchesAny(patterns: readonly string[], root: string): (path: string) => boolean {
  const tests = patterns.map((pattern) => {
    const literal = resolve(root, pattern)
    const { base, glob } = splitGlob(pattern, root)
    const isMatch = glob && picomatch(glob, { dot: true, nocase: true })
    return (path: string) =>
      isInside(literal, path) ||
      (!!isMatch &&
        isInside(base, path) &&
        withParents(withSlashes(relative(base, path))).some((name) => isMatch(name)))
  })
  return (path) => tests.some((test) => test(path))
}

/** `a/b/c` gives `a/b/c`, `a`, `a/`, `a/b` and `a/b/`, since a glob may end in a slash. */
function withParents(name: string): string[] {
  const parents = Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index))
  return [name, ...parents.flatMap((parent) => [parent, `${parent}/`])]
}

/**
 * Splits a pattern into the folder that it starts from and the glob below it, which is empty for a
 * plain path. A folder that exists is taken literally, as `app/[id]` is in `app/[id]/*.json`.
 */
function splitGlob(pattern: string, root: string): { base: string; glob: string } {
  const names = withSlashes(pattern).split('/')
  const folderOf = (count: number) =>
    resolve(root, count ? `${names.slice(0, count).join('/')}/` : '')
  let literal = 0
  while (literal < names.length - 1 && existsSync(folderOf(literal + 1))) literal++
  const rest = names.slice(literal).join('/')
  const { base, glob } = picomatch.scan(rest, { unescape: true, nonegate: true })
  // Only the `!` at the start of the whole pattern negates.
  return { base: resolve(folderOf(literal), base), glob: glob.replace(/^!(?!\()/, '\\!') }
}

type SearchOptions = FindOptions & Required<Pick<FindOptions, 'exclude'>>

function find(pattern: string, root: string, options: SearchOptions): Found {
  const path = resolve(root, pattern)
  const exists = existsSync(path)
  if (exists && statSync(path).isDirectory())
    return { pattern, by: 'folder', ...search(path, '**', options) }
  const { base, glob } = splitGlob(pattern, root)
  if (!exists && glob)
    return { pattern, by: 'glob', ...search(base, glob.replace(/\/$/, '/**'), options) }
  const files = options.exclude(path) ? [] : [path]
  return { pattern, by: 'file', base: dirname(path), files, folders: () => [] }
}

function search(base: string, glob: string, { exclude, hidden = false, onError }: SearchOptions) {
  const settings = {
    cwd: base,
    dot: hidden,
    ignore: hidden ? [...ALWAYS_IGNORED, ...IGNORED_HIDDEN] : ALWAYS_IGNORED,
    caseSensitiveMatch: false,
    expandDirectories: false,
  }
  const absolute = (names: string[]) => names.sort().map((name) => resolve(base, name))
  const failures = new Map<string, unknown>()
  const files = absolute(globSync(glob, { ...settings, fs: recordingFailures(failures) }))

  // The search may try a hidden folder that the glob could never match a file in.
  const skipsHidden = !hidden && !/(?:^|[/{,(|])\./.test(glob)
  for (const [path, cause] of failures) {
    if (skipsHidden && /(?:^|\/)\./.test(withSlashes(relative(base, path)))) continue
    if (exclude(path) || exclude(resolve(path, 'any file'))) continue
    const error = fileError('read', path, cause)
    if (!onError) throw error
    onError(error)
  }

  const isDeep = glob.includes('/') || glob.includes('**')
  const subfolders = () => absolute(globSync('**', { ...settings, onlyDirectories: true }))
  return {
    base,
    files: files.filter((file) => !exclude(file)),
    folders: () => [base, ...(isDeep ? subfolders() : [])],
  }
}

/** tinyglobby skips what it cannot read and says nothing, so its calls are observed here. */
function recordingFailures(failures: Map<string, unknown>): FileSystemAdapter {
  const observed = <Call extends (path: string, ...rest: never[]) => unknown>(call: Call) =>
    ((path, ...rest) => {
      try {
        return call(path, ...rest)
      } catch (error) {
        if (!isAbsence(error)) failures.set(resolve(path), error)
        throw error
      }
    }) as Call
  return { readdirSync: observed(readdirSync), realpathSync: observed(realpathSync) }
}
