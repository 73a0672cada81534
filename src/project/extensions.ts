import { pathToFileURL } from 'node:url'
import { host } from '../io/host.js'
import { authoredExports } from '../runtime/values.js'
import { guardChecks } from './custom-checks.js'
import { importError } from './import-error.js'
import { IMPORT_OPTIONS } from './imports.js'

/** For the runtime API: imports each module that a `…From` option names, and gives its exports to the plain option. */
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
    // Later versions of Node add the first of these to CommonJS, and transpilers add the second.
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
  const path = host.resolveModule(specifier, from)
  try {
    return authoredExports(await import(path === undefined ? specifier : pathToFileURL(path).href))
  } catch (cause) {
    throw importError('invalid-module', path ?? specifier, cause)
  }
}
