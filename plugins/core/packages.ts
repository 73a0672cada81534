import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { globSync } from 'tinyglobby'
import { foldersUpFrom, nearestPackageJson } from '../../src/io/package.js'
import { kindOf } from '../../src/project/compile-file.js'
import { isInstalled } from './selection.js'

export interface Manifest {
  name?: string
  version?: string
  type?: string
  module?: string
  browser?: string | Record<string, string | false>
  dependencies?: object
  devDependencies?: object
  peerDependencies?: object
}

interface Package {
  name: string
  folder: string
  manifest: Manifest
}

/** Whether the project has a copy of precast in node_modules, as opposed to a link or nothing. */
export const hasInstalledPrecast = (root: string): boolean =>
  isInstalled(findPackage('precast', root) ?? '')

export const usesPrecast = ({ dependencies, peerDependencies }: Manifest): boolean =>
  'precast' in { ...dependencies, ...peerDependencies }

/** The project's direct dependencies that themselves depend on precast. */
export function packagesUsingPrecast(root: string): Package[] {
  const project = readManifest(packageFolder(root) ?? root)
  return Object.keys({ ...project.dependencies, ...project.devDependencies }).flatMap((name) => {
    const folder = findPackage(name, root)
    if (folder === undefined) return []
    const manifest = readManifest(folder)
    return usesPrecast(manifest) ? [{ name, folder, manifest }] : []
  })
}

/** The names of the dependencies that are ES modules and ship uncompiled schemas or templates. */
export const packagesWithSources = (root: string): string[] =>
  packagesUsingPrecast(root)
    .filter(({ manifest }) => manifest.type === 'module' || manifest.module)
    .filter(({ folder }) =>
      globSync('**', { cwd: folder, ignore: ['**/node_modules/**'] }).some((path) => kindOf(path)),
    )
    .map(({ name }) => name)

/** The nearest folder with a package.json, from `folder` upwards. */
export function packageFolder(folder: string): string | undefined {
  const manifest = nearestPackageJson(folder)
  return manifest && dirname(manifest)
}

/** A package.json that cannot be read counts as empty: the package manager reports it. */
export function readManifest(folder: string): Manifest {
  try {
    return Object(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')))
  } catch {
    return {}
  }
}

/** The real folder of the package that a file in `from` would import by this name. */
export function findPackage(name: string, from: string): string | undefined {
  const places = Array.from(foldersUpFrom(from), (folder) => join(folder, 'node_modules', name))
  const found = places.find((place) => existsSync(place))
  return found && realpathSync(found)
}
