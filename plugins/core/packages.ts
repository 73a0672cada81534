import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { globSync } from 'tinyglobby'
import { kindOf } from '../../src/project/compile-file.js'
import { isInstalled } from './selection.js'

interface Manifest {
  type?: string
  module?: string
  dependencies?: object
  devDependencies?: object
  peerDependencies?: object
}

/** Whether the project has precast among its installed packages, and not by a link. */
export const isInstalledIn = (root: string): boolean =>
  isInstalled(findPackage('precast', root) ?? '')

/** The project's dependencies that are ES modules, depend on precast, and ship schemas or templates as they are. */
export function packagesWithSources(root: string): string[] {
  const project = findUp('package.json', root)
  const { dependencies, devDependencies } = manifestOf(project && dirname(project))
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const folder = findPackage(name, root)
    const { type, module, dependencies, peerDependencies } = manifestOf(folder)
    if (!('precast' in { ...dependencies, ...peerDependencies }) || (type !== 'module' && !module))
      return false
    return globSync('**', { cwd: folder, ignore: ['**/node_modules/**'] }).some(kindOf)
  })
}

function findPackage(name: string, from: string): string | undefined {
  const folder = findUp(join('node_modules', name), from)
  return folder && realpathSync(folder)
}

function findUp(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return join(folder, name)
  return dirname(folder) === folder ? undefined : findUp(name, dirname(folder))
}

/** A manifest that cannot be read is for the package manager to complain of. */
function manifestOf(folder: string | undefined): Manifest {
  try {
    return folder === undefined
      ? {}
      : JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  } catch {
    return {}
  }
}
