import { lstatSync, readlinkSync, realpathSync } from 'node:fs'
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path'

/** Whether `path` is `folder` or is below it. Only the names are compared. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path)
  return route.split(sep)[0] !== '..' && !isAbsolute(route)
}

/**
 * Whether the absolute `path` is inside one of `roots`, both as it is written and after symbolic
 * links are followed. The path need not exist.
 */
export function staysInside(roots: readonly string[], path: string): boolean {
  if (!roots.some((root) => isInside(root, path))) return false
  const real = realPath(path)
  return roots.some((root) => isInside(realPath(root), real))
}

/** The path with every symbolic link followed, even if it leads to a file that does not exist. */
export function realPath(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return followPath(path).target
  }
}

/** Linux gives up on a path after this many symbolic links. */
const MAX_LINKS = 40

/**
 * Follows a path one name at a time, as the operating system does. `entries` holds each directory
 * entry on the way, including the links.
 *
 *   /app/current/a.txt, where current → v2   gives   /app, /app/current, /app/v2, /app/v2/a.txt
 */
export function followPath(path: string): { entries: string[]; target: string } {
  const entries: string[] = []
  let links = 0

  function follow(from: string, route: string): string {
    const { root } = parse(route)
    let current = root || from
    for (const name of route.slice(root.length).split(sep)) {
      const entry = join(current, name)
      entries.push(entry)
      const link = linkAt(entry)
      current = link !== undefined && ++links <= MAX_LINKS ? follow(current, link) : entry
    }
    return current
  }

  return { entries, target: follow('', resolve(path)) }
}

function linkAt(path: string): string | undefined {
  try {
    const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    return isLink ? readlinkSync(path) : undefined
  } catch {
    return undefined
  }
}

/** The deepest folder that contains all of the absolute `folders`. */
export function commonFolder([first = '', ...rest]: readonly string[]): string {
  let folder = first
  while (dirname(folder) !== folder && !rest.every((path) => isInside(folder, path)))
    folder = dirname(folder)
  return folder
}

/** The path with `/` as its separator, as globs and URLs need. */
export const withSlashes = (path: string): string => path.replaceAll(sep, '/')
