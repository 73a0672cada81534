import { type Diagnostic, diagnosticAt } from '../compiler/diagnostics/diagnostic.js'
import { Source } from '../compiler/diagnostics/source.js'
import { host, isFile, isRelative } from '../io/host.js'
import { IMPORT_OPTIONS } from './imports.js'

/** Bundlers also find a module with no extension, or by the name that it has once TypeScript has compiled it. */
const ENDINGS = ['', '.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs', '.jsx', '/index.ts']

function isFound(specifier: string, from: string): boolean {
  const path = host.resolveModule(specifier, from)
  if (path === undefined) return false
  const stem = path.replace(/\.[cm]?jsx?$/, '')
  return ENDINGS.some((ending) => isFile(stem + ending))
}

/**
 * A warning for each `…From` option of `file` that leads to no file. The compiler takes any name for an export of a module
 * that it cannot read, so a slip in the path would hide all others. Other specifiers may be a bundler's aliases.
 */
export function absentModules(options: object, file: string, text: string): Diagnostic[] {
  return Object.entries(options).flatMap(([option, specifier]) => {
    if (!IMPORT_OPTIONS.includes(option) || typeof specifier !== 'string') return []
    const isBareFile = /^[^/]+\.[cm]?[jt]s$/.test(specifier)
    if (!(isRelative(specifier) || isBareFile) || isFound(specifier, file)) return []
    const reason = `'${option}' leads to no file: this one would import '${specifier}'`
    const hint = isBareFile ? `a path starts with a dot: write './${specifier}'` : undefined
    return diagnosticAt('module-not-found', new Source(file, text).span(0), reason, hint)
  })
}
