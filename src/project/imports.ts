import { dirname, isAbsolute, relative, resolve } from 'node:path'
import { withSlashes } from '../io/paths.js'
import { isRelative } from '../io/resolve-module.js'

/** The options that name a module for generated code to import. */
export const IMPORT_OPTIONS = [
  'formatsFrom',
  'keywordsFrom',
  'contentFrom',
  'regExpFrom',
  'functionsFrom',
]

function mapImports<T extends object>(options: T, change: (specifier: string) => string): T {
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    IMPORT_OPTIONS.includes(name) && typeof value === 'string' ? change(value) : value,
  ])
  return Object.fromEntries(entries)
}

/** Resolves the relative `…From` options against `folder`, so that they mean the same anywhere. */
export const withAbsoluteImports = <T extends object>(options: T, folder: string): T =>
  mapImports(options, (specifier) =>
    isRelative(specifier) ? resolve(folder, specifier) : specifier,
  )

/** Makes the absolute `…From` options relative to `file`, so that no output has a local path. */
export const withImportsFrom = <T extends object>(options: T, file: string): T =>
  mapImports(options, (specifier) =>
    isAbsolute(specifier) ? specifierOf(specifier, file) : specifier,
  )

/** The path from the file `from` to `path`, with `/` as its separator. */
export const relativePath = (path: string, from: string): string =>
  withSlashes(relative(dirname(from), path))

/**
 * A relative path as a relative URL, which is what ES imports and source maps contain. Only the
 * characters that would change its meaning are encoded: `./c#/a b.js` becomes `./c%23/a b.js`.
 */
export const encodePath = (path: string): string =>
  path.replace(/[%#?\\\t\n\r]/g, encodeURIComponent)

/** The specifier with which the file `from` imports `path`. */
export function specifierOf(path: string, from: string): string {
  const specifier = relativePath(path, from)
  return isRelative(specifier) || isAbsolute(specifier) ? specifier : `./${specifier}`
}
