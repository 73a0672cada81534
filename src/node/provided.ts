import { pathToFileURL } from 'node:url'
import { FileError } from './file-error.js'
import { host } from './host.js'
import { IMPORT_OPTIONS } from './imports.js'

/** For the runtime API: imports each module that a `…From` option names, and gives its exports to the plain option. */
export async function withProvided<T extends { filename?: string }>(options: T, from = options.filename): Promise<T> {
  const result: Record<string, unknown> = { ...options }
  if (result.schemaOptions) result.schemaOptions = await withProvided(result.schemaOptions, from)
  for (const option of IMPORT_OPTIONS) {
    const specifier = result[option]
    if (typeof specifier !== 'string') continue
    const name = option.slice(0, -'From'.length)
    const { default: main, ...named } = await importFrom(specifier, from)
    result[name] =
      name === 'regExp' ? (named.regExp ?? main?.regExp) : { ...(result[name] as object), ...main, ...named }
    delete result[option]
  }
  return result as T
}

async function importFrom(specifier: string, from: string | undefined) {
  const path = host.resolveModule(specifier, from)
  try {
    return await import(path === undefined ? specifier : pathToFileURL(path).href)
  } catch (cause) {
    const { code, message = String(cause) } = (cause ?? {}) as NodeJS.ErrnoException
    const why = code === 'ERR_MODULE_NOT_FOUND' ? message.replace(/ imported from \S*provided\.js$/, '') : message
    throw new FileError('invalid-module', path ?? specifier, `cannot load '${specifier}': ${why}`, undefined, { cause })
  }
}
