import { existsSync } from 'node:fs'
import { Module } from 'node:module'
import { join } from 'node:path'
import { entry } from '../compiler/shared/collections.js'
import { normalize, resolveFrom } from '../compiler/shared/paths.js'
import { FileError } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { folderLoader, type LoaderOptions, type NamingLoader, toPath } from '../project/loaders.js'

/**
 * Loads templates from an object or a `Map` of sources. Names with `/` act as paths: a name is
 * tried beside the including template, and then as it is.
 *
 * @example
 * const env = new Environment({ load: mapLoader({ hello: 'Hello, {{ name }}!' }) })
 * env.renderTemplate('hello', { name: 'Ada' }) // 'Hello, Ada!'
 */
export function mapLoader(
  sources: Readonly<Record<string, string>> | ReadonlyMap<string, string>,
): NamingLoader {
  const sourceOf = (name: string): string | undefined =>
    sources instanceof Map ? sources.get(name) : entry(sources as Record<string, string>, name)
  return (name, from) => {
    const beside = from === undefined ? [] : [resolveFrom(from, name)]
    for (const filename of [...beside, name, normalize(name)]) {
      const source = sourceOf(filename)
      if (source !== undefined) return { source, filename }
    }
    return undefined
  }
}

export interface PackageLoaderOptions extends LoaderOptions {
  /** The file to resolve the package from. Default: a file in the working folder. */
  from?: string | URL
}

/**
 * Loads templates from a folder of an installed package, whatever the package's `exports` say.
 *
 * @example
 * const load = packageLoader('my-theme', 'views', { from: import.meta.url })
 */
export function packageLoader(
  name: string,
  folder = '.',
  options: PackageLoaderOptions = {},
): NamingLoader {
  const { resolve } = Module.createRequire(toPath(options.from ?? 'package.json'))
  const packageRoot = resolve
    .paths(`${name}/`)
    ?.map((modules) => join(modules, name))
    .find((path) => isFile(join(path, 'package.json')))
  if (!packageRoot)
    throw new FileError('missing-package', name, `the package '${name}' is not installed`)
  const root = join(packageRoot, folder)
  if (!existsSync(root))
    throw new FileError('unreadable-file', root, `the package '${name}' has no folder '${folder}'`)
  return folderLoader(root, options)
}
