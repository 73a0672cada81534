import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { entry } from '../compiler/shared/collections.js'
import { normalize, resolveFrom } from '../compiler/shared/paths.js'
import type { LoadedTemplate, Loader } from '../compiler/template/options.js'
import { shownPath } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { staysInside } from '../io/paths.js'
import { readText } from '../io/text.js'

/** A loader that names what it serves, so that includes can be found beside it. */
type NamingLoader = (name: string, from?: string) => LoadedTemplate | undefined

export interface LoaderOptions {
  /** Of files with no byte-order mark. Default: UTF-8. */
  encoding?: string
}

export const toPath = (place: string | URL): string =>
  resolve(place instanceof URL || place.startsWith('file:') ? fileURLToPath(place) : place)

/** Serves sources by name. Names with `/` act as paths: a name is tried beside the template that asks, then as it is. */
export function mapLoader(
  sources: Readonly<Record<string, string>> | ReadonlyMap<string, string>,
): NamingLoader {
  const sourceOf = (name: string): string | undefined =>
    sources instanceof Map ? sources.get(name) : entry(sources as Record<string, string>, name)
  return (name, from) => {
    for (const filename of [
      ...(from === undefined ? [] : [resolveFrom(from, name)]),
      name,
      normalize(name),
    ]) {
      const source = sourceOf(filename)
      if (source !== undefined) return { source, filename }
    }
    return undefined
  }
}

/**
 * Serves files: beside the template that asks, then from each folder in turn. A name that leads outside the folders, by
 * `..`, as an absolute path or through a link, is not found.
 */
export function folderLoader(
  folders: string | URL | readonly (string | URL)[],
  options: LoaderOptions = {},
): NamingLoader & Pick<Loader, 'explain'> {
  const roots = [folders].flat().map(toPath)
  const candidates = (name: string, from: string | undefined) =>
    (from === undefined ? roots : [dirname(from), ...roots]).map((start) =>
      resolve(start, name.replaceAll('\\', '/')),
    )
  const load: NamingLoader = (name, from) => {
    const filename = candidates(name, from).find((path) => staysInside(roots, path) && isFile(path))
    return filename === undefined
      ? undefined
      : { source: readText(filename, options.encoding), filename }
  }
  // The words are the same whether or not a file is there, so that a template learns nothing of what lies outside.
  const explain = (name: string, from?: string) => {
    const isOutside =
      roots.length > 0 && !candidates(name, from).some((path) => staysInside(roots, path))
    if (isOutside) return `it is outside the root ${listed(roots)}`
    const missing = roots.filter((root) => !existsSync(root))
    return missing.length > 0 ? `there is no folder ${listed(missing)}` : undefined
  }
  return Object.assign(load, { explain })
}

const listed = (folders: string[]) => folders.map((folder) => `'${shownPath(folder)}'`).join(', ')

export interface PackageLoaderOptions extends LoaderOptions {
  /** The file that the package is looked up from, such as `import.meta.url`. Default: one in the working folder. */
  from?: string | URL
}

/** Serves the files under `folder` in an installed package, whatever the package's `exports` say. */
export function packageLoader(
  name: string,
  folder = '.',
  options: PackageLoaderOptions = {},
): NamingLoader {
  const places =
    createRequire(toPath(options.from ?? 'package.json')).resolve.paths(`${name}/`) ?? []
  const home = places
    .map((place) => join(place, name))
    .find((path) => isFile(join(path, 'package.json')))
  if (!home) throw new FileError('missing-package', name, `the package '${name}' is not installed`)
  const root = join(home, folder)
  if (!existsSync(root))
    throw new FileError('unreadable-file', root, `the package '${name}' has no folder '${folder}'`)
  return folderLoader(root, options)
}

/** Asks each loader in turn. */
export function combineLoaders(...loaders: (Loader | undefined)[]): Loader {
  const load: Loader = (name, from) => {
    for (const each of loaders) {
      const found = each?.(name, from)
      if (found !== undefined && found !== null) return found
    }
    return undefined
  }
  const explain = (name: string, from?: string) =>
    loaders.map((each) => each?.explain?.(name, from)).find(Boolean)
  return Object.assign(load, { explain })
}
