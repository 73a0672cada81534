import { createHash, randomUUID } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { onFile } from '../io/file-error.js'
import { host, isFile } from '../io/host.js'
import { isRelative } from '../io/resolve-module.js'
import { stringifyJson } from '../json/stringify.js'

export const hash = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('base64url').slice(0, 27)

export const hashFile = (path: string): string =>
  isFile(path) ? hash(onFile('read', path, () => readFileSync(path))) : 'missing'

/** What JSON cannot hold, such as a function, cannot be compared with the last run's, and so is new each time. */
export function fingerprint(...values: unknown[]): string {
  try {
    return hash(stringifyJson(values))
  } catch {
    return randomUUID()
  }
}

export const fingerprintFiles = (paths: readonly string[]): string =>
  fingerprint(paths.map((path) => [path, hashFile(path)]))

/** A false match, in a comment or a string, adds at worst a file that makes no difference. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])([^'"`\n]+)\1/g

/** A module, the files that it imports by path and theirs in turn, and the entry of each package that those import. */
export function moduleFiles(path: string): string[] {
  const own = new Set([path])
  const entries = new Set<string>()
  for (const file of own) {
    const text = isFile(file) ? onFile('read', file, () => readFileSync(file, 'utf8')) : ''
    for (const [, , specifier = ''] of text.matchAll(IMPORT)) {
      const found = host.resolveModule(specifier, file)
      if (found === undefined || found === specifier) continue
      if (isRelative(specifier) || specifier.startsWith('#')) own.add(found)
      else entries.add(found)
    }
  }
  return [...own, ...entries]
}

/**
 * For modules that this process imports. Node keeps a module for ever, so once a file has changed under the process,
 * what runs may be its old text: the results must not be passed on to another process as those of the new.
 */
export function fingerprintImported(paths: readonly string[]): string {
  const hasChanged = paths.some(
    (path) => isFile(path) && statSync(path).ctimeMs > performance.timeOrigin,
  )
  return fingerprint(fingerprintFiles(paths), hasChanged && performance.timeOrigin)
}
