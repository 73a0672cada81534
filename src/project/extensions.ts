import { isAbsolute } from 'node:path'
import { resolveModule } from '../io/resolve-module.js'
import { authoredExports } from '../runtime/values.js'
import { guardChecks } from './custom-checks.js'
import { IMPORT_OPTIONS } from './imports.js'
import { importError, importUserModule } from './user-modules.js'

/**
 * Prepares options for `compileSchema` or `compileTemplate`, which take functions and not module
 * names. It imports each module that a `…From` option names, relative to the file `from`.
 *
 *   { formatsFrom: './formats.js' }   →   { formats: { sku, isbn } }
 */
export async function importExtensions<T extends { filename?: string }>(
  options: T,
  from = options.filename,
): Promise<T> {
  const result: Record<string, unknown> = { ...options }
  if (result.schemaOptions)
    result.schemaOptions = await importExtensions(result.schemaOptions, from)
  for (const option of IMPORT_OPTIONS) {
    const specifier = result[option]
    if (typeof specifier !== 'string') continue
    const name = option.slice(0, -'From'.length)
    const { default: main, ...named } = await importFrom(specifier, from)
    // Newer versions of Node add `module.exports` to CommonJS, and transpilers add `__esModule`.
    const { 'module.exports': _, __esModule, ...exports } = { ...main, ...named }
    result[name] =
      name === 'regExp'
        ? (exports.regExp ?? main?.regExp)
        : { ...(result[name] as object), ...exports }
    delete result[option]
  }
  return guardChecks(result) as T
}

async function importFrom(specifier: string, from: string | undefined) {
  const path = resolveModule(specifier, from)
  if (path !== undefined && isAbsolute(path)) return importUserModule(path, 'invalid-module')
  try {
    // It may be a URL, or a name that only a loader hook can resolve.
    return authoredExports(await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier))
  } catch (cause) {
    throw importError('invalid-module', specifier, cause)
  }
}
