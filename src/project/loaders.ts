import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { LoadedTemplate, Loader } from '../compiler/template/options.js'
import { shownPath } from '../io/describe.js'
import { isFile } from '../io/host.js'
import { staysInside } from '../io/paths.js'
import { readText } from '../io/text.js'

/** A loader that returns each template's file name, so that its includes are found beside it. */
export type NamingLoader = (name: string, from?: string) => LoadedTemplate | undefined

export interface LoaderOptions {
  /** The encoding of files that have no byte-order mark. Default: UTF-8. */
  encoding?: string
}

/** The absolute path for a path or a `file:` URL. */
export const toPath = (location: string | URL): string =>
  resolve(
    location instanceof URL || location.startsWith('file:') ? fileURLToPath(location) : location,
  )

/**
 * Loads templates from files. A name is tried beside the including template, and then in each
 * folder in turn. A name that leads outside the folders, through `..`, an absolute path or a
 * symbolic link, is not found.
 *
 * @example
 * const env = new Environment({ load: folderLoader(['views', 'shared']) })
 * env.renderTemplate('page.html.inja', data)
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
  // The hint is the same whether or not the file exists, so a template cannot probe for files.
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

/**
 * Asks each loader in turn, and returns the first template found.
 *
 * @example
 * const load = combineLoaders(folderLoader('views'), packageLoader('my-theme', 'views'))
 */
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
