import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'

/** Whether `path` is `folder` or lies below it, going by the names alone. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** Whether the absolute `path` lies in one of `roots`, both by its name and once links are followed. It need not exist. */
export function staysInside(roots: readonly string[], path: string): boolean {
  if (!roots.some((root) => isInside(root, path))) return false
  const real = realPath(path)
  return roots.some((root) => isInside(realPath(root), real))
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
  }
}

export function commonFolder([first = '', ...rest]: readonly string[]): string {
  let folder = first
  while (dirname(folder) !== folder && !rest.every((path) => isInside(folder, path)))
    folder = dirname(folder)
  return folder
}
