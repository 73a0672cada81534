import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isFile } from './host.js'

/** The path of a file that precast ships, such as `schemas/config.schema.json`. */
export const shippedFile = (path: string): string =>
  // webpack would take `new URL(path, import.meta.url)` as a request to bundle the whole package.
  join(fileURLToPath(import.meta.url), '../../../..', path)

export const precastVersion = (): string =>
  JSON.parse(readFileSync(shippedFile('package.json'), 'utf8')).version

/** An absolute folder and each folder above it, nearest first. */
export function* foldersUpFrom(folder: string): Generator<string, void> {
  yield folder
  if (dirname(folder) !== folder) yield* foldersUpFrom(dirname(folder))
}

/** The package.json of the package that an absolute folder is in. */
export function nearestPackageJson(folder: string): string | undefined {
  for (const each of foldersUpFrom(folder)) {
    if (isFile(join(each, 'package.json'))) return join(each, 'package.json')
  }
  return undefined
}
