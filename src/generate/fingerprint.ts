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

/**
 * Hashes values as JSON. A function cannot be compared with its counterpart in the last run, so
 * values that JSON cannot hold get a new fingerprint each time.
 */
export function fingerprint(...values: unknown[]): string {
  try {
    return hash(stringifyJson(values))
  } catch {
    return randomUUID()
  }
}

export const fingerprintFiles = (paths: readonly string[]): string =>
  fingerprint(paths.map((path) => [path, hashFile(path)]))

/** This can also match in a comment or a string, which only adds a needless dependency. */
const IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])([^'"`\n]+)\1/g

/** Lists a module, all the files that it imports by path, and each imported package's entry. */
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
 * Fingerprints modules that this process imports. Node never reloads a module, so if a file changed
 * after the process started, its old code may be running. The fingerprint is then unique to this
 * process, so that no later run takes the old code's results for those of the new code.
 */
export function fingerprintImported(paths: readonly string[]): string {
  const hasChanged = paths.some(
    (path) => isFile(path) && statSync(path).ctimeMs > performance.timeOrigin,
  )
  return fingerprint(fingerprintFiles(paths), hasChanged && performance.timeOrigin)
}
