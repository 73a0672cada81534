import { type Diagnostic, diagnosticAt } from '../compiler/diagnostics/diagnostic.js'
import { Source } from '../compiler/diagnostics/source.js'
import { isFile } from '../io/host.js'
import { isRelative, resolveModule } from '../io/resolve-module.js'
import { IMPORT_OPTIONS } from './imports.js'

/** Bundlers also resolve a path with no extension, and a `.js` path whose source is TypeScript. */
const ENDINGS = ['', '.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs', '.jsx', '/index.ts']

function isFound(specifier: string, from: string): boolean {
  const path = resolveModule(specifier, from)
  if (path === undefined) return false
  const stem = path.replace(/\.[cm]?jsx?$/, '')
  return ENDINGS.some((ending) => isFile(stem + ending))
}

/**
 * Returns a warning for each `…From` option of `file` whose path leads to no file. The compiler
 * assumes that a module it cannot read exports every name, so a typo in the path would hide every
 * typo in a name. Specifiers that are not paths are left alone: they may be a bundler's aliases.
 */
export function missingModules(options: object, file: string, text: string): Diagnostic[] {
  return Object.entries(options).flatMap(([option, specifier]) => {
    if (!IMPORT_OPTIONS.includes(option) || typeof specifier !== 'string') return []
    const isBareFile = /^[^/]+\.[cm]?[jt]s$/.test(specifier)
    if (!(isRelative(specifier) || isBareFile) || isFound(specifier, file)) return []
    const reason = `'${option}' leads to no file: this one would import '${specifier}'`
    const hint = isBareFile ? `a path starts with a dot: write './${specifier}'` : undefined
    return diagnosticAt('module-not-found', new Source(file, text).span(0), reason, hint)
  })
}
