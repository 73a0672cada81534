import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, resolve } from 'node:path'
import type { Host } from '../compiler/host.js'
import { parseYaml } from './data/yaml.js'
import { fileError } from './file-error.js'
import { readText } from './text.js'

export { readExports } from './module-exports/index.js'

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE']

/** Folders, devices and pipes do not count: reading one could go on for ever. */
export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch (error) {
    if (ABSENT.includes((error as NodeJS.ErrnoException).code ?? '')) return false
    throw fileError('read', path, error)
  }
}

/** Whether an import's specifier is a path from the importing file. */
export const isRelative = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier)

export const host: Host = {
  readFile: (path, encoding) => (isFile(path) ? readText(path, encoding) : undefined),
  absolutePath: (path) => resolve(path),
  resolveModule(specifier, from = 'module') {
    try {
      return createRequire(resolve(from)).resolve(specifier)
    } catch {
      // A file that is not there yet still has a place to watch.
      return isRelative(specifier) || isAbsolute(specifier)
        ? resolve(dirname(from), specifier)
        : undefined
    }
  },
  parseYaml: (source, onDuplicateKey) => parseYaml(source, { onDuplicateKey }),
}
