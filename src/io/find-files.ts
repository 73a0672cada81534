import { existsSync, statSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { globSync } from 'tinyglobby'
import { isInside } from './paths.js'

/** What one file, folder or glob stands for. Paths are absolute. */
export interface Found {
  by: 'file' | 'folder' | 'glob'
  /** The folder that the search starts from. */
  base: string
  /** In a fixed order. A file that is named outright is listed even if it is missing. */
  files: string[]
  /** The folders in which a new match could appear. */
  folders(): string[]
}

/** A path that exists is never a glob, whatever its characters. Hidden folders and node_modules are not entered. */
export function findFiles(pattern: string, root = ''): Found {
  const path = resolve(root, pattern)
  const exists = existsSync(path)
  const { base, glob, isGlob } = picomatch.scan(pattern.replaceAll(sep, '/'), { unescape: true })
  if (exists && statSync(path).isDirectory()) return search('folder', path, '**')
  if (!exists && isGlob) return search('glob', resolve(root, base), glob)
  return { by: 'file', base: dirname(path), files: [path], folders: () => [] }
}

function search(by: Found['by'], base: string, glob: string): Found {
  const options = {
    cwd: base,
    ignore: ['**/node_modules/**'],
    caseSensitiveMatch: false,
    expandDirectories: false,
  }
  const list = (pattern: string, onlyDirectories = false) =>
    globSync(pattern, { ...options, onlyDirectories })
      .sort()
      .map((name) => resolve(base, name))
  const isDeep = glob.includes('/') || glob.includes('**')
  return { by, base, files: list(glob), folders: () => [base, ...(isDeep ? list('**', true) : [])] }
}

/** Tests absolute paths against files, folders and globs that are written from `root`. */
export function matcher(patterns: readonly string[], root = ''): (path: string) => boolean {
  const tests = patterns.map((pattern) => {
    const { base, glob, isGlob } = picomatch.scan(pattern.replaceAll(sep, '/'), { unescape: true })
    const folder = resolve(root, base)
    const matches = isGlob
      ? picomatch([glob, `${glob}/**`], { dot: true, nocase: true })
      : () => false
    return (path: string) =>
      isInside(resolve(root, pattern), path) ||
      (isInside(folder, path) && matches(relative(folder, path).replaceAll(sep, '/')))
  })
  return (path) => tests.some((test) => test(path))
}
