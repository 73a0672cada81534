import { statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import type { Host } from '../compiler/host.js'
import { parseYaml } from './data/yaml.js'
import { fileError, isAbsence } from './file-error.js'
import { findEach } from './find-files.js'
import { withSlashes } from './paths.js'
import { resolveModule } from './resolve-module.js'
import { readText } from './text.js'

export { readExports } from './module-exports/index.js'

/** Folders, devices and pipes do not count: reading one could go on for ever. */
export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch (error) {
    if (isAbsence(error)) return false
    throw fileError('read', path, error)
  }
}

export const host: Host = {
  readFile: (path, encoding) => (isFile(path) ? readText(path, encoding) : undefined),
  findFiles: (globs, folder) =>
    findEach(globs, resolve(folder)).flatMap(({ files }) =>
      files.map((path) => withSlashes(relative(folder, path))),
    ),
  absolutePath: (path) => resolve(path),
  resolveModule,
  parseYaml: (source, onDuplicateKey) => parseYaml(source, { onDuplicateKey }),
}
