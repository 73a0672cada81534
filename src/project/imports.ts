import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import { isRelative } from '../io/host.js'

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

/** Pins the `…From` options that are relative to `folder`, so that they mean one file wherever they are used. */
export const withAbsoluteImports = <T extends object>(options: T, folder: string): T =>
  mapImports(options, (specifier) =>
    isRelative(specifier) ? resolve(folder, specifier) : specifier,
  )

/** Writes the absolute `…From` options as `file` would import them, so that no output holds an absolute path. */
export const withImportsFrom = <T extends object>(options: T, file: string): T =>
  mapImports(options, (specifier) =>
    isAbsolute(specifier) ? specifierOf(specifier, file) : specifier,
  )

export const relativePath = (path: string, from: string): string =>
  relative(dirname(from), path).replaceAll(sep, '/')

export function specifierOf(path: string, from: string): string {
  const specifier = relativePath(path, from)
  return isRelative(specifier) || isAbsolute(specifier) ? specifier : `./${specifier}`
}
