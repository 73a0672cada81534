/**
 * Lets Jest import schemas and templates, with the options of the config file. This module is both
 * a transformer and a resolver.
 *
 *     export default {
 *       resolver: 'precast/jest',
 *       transform: { '\\.precast$': 'precast/jest', '\\.[jt]sx?$': 'babel-jest' },
 *     }
 */

import { appendFileSync, mkdirSync, realpathSync, utimesSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { once } from '../src/compiler/shared/collections.js'
import { FileError } from '../src/io/file-error.js'
import { isInside } from '../src/io/paths.js'
import { fingerprint } from './core/fingerprint.js'
import { stacklessError } from './core/messages.js'
import { Project, RUN_DEFAULTS } from './core/project.js'
import { isInstalled, requiresData } from './core/selection.js'

interface ResolverOptions {
  basedir: string
  rootDir?: string
  conditions?: string[]
  defaultResolver(specifier: string, options: ResolverOptions): string
}

interface TransformOptions {
  config: { rootDir: string }
  instrument?: boolean
  supportsStaticESM?: boolean
}

const projects = new Map<string, Project>()

function projectAt(root = process.cwd()): Project {
  const project = projects.get(root) ?? Project.openSync({}, root, RUN_DEFAULTS)
  projects.set(root, project)
  return project
}

// Jest parses a `.json` file as JSON whatever a transformer returns, and by default transforms
// nothing in node_modules. The resolver therefore sends each import of a compiled file to an empty
// stand-in file, whose path encodes the path of the source.

const STAND_IN_SUFFIX = '.precast'

const standInFolder = once(() =>
  join(realpathSync(tmpdir()), `precast-jest-${process.getuid?.() ?? 'user'}`),
)

function createStandIn(source: string): string {
  const url = pathToFileURL(source).pathname
  const encoded = url.replaceAll(':', '%3A').replaceAll('node_modules', 'node%5Fmodules')
  const path = join(standInFolder(), encoded + STAND_IN_SUFFIX)
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  appendFileSync(path, '')
  // In watch mode, Jest transforms a file again only if its time has changed.
  utimesSync(path, new Date(), new Date())
  return path
}

/** Maps a stand-in, or the folder of one, back to the original. Any other path is unchanged. */
function originalPath(path: string): string {
  if (!isInside(standInFolder(), path)) return path
  const encoded = relative(standInFolder(), path).replaceAll(sep, '/').replaceAll('%3A', ':')
  return fileURLToPath(`file:///${encoded.replace(/\.precast$/, '')}`)
}

/** The resolver. It leaves every import but those of compiled files to Jest's own. */
export function sync(specifier: string, options: ResolverOptions): string {
  const basedir = originalPath(options.basedir)
  const path = options.defaultResolver(specifier, { ...options, basedir })
  if (!isAbsolute(path) || !projectAt(options.rootDir).selection.kindOf(path)) return path
  const isRequire = !options.conditions?.includes('import')
  return /\.json$/i.test(path) && requiresData(basedir, isRequire) ? path : createStandIn(path)
}

/** The transformer. */
export default { createTransformer }

function createTransformer() {
  let latest: { path: string; module: ReturnType<typeof transform> } | undefined
  return {
    // Only compiling a file reveals what it includes, so the key is a hash of the result.
    getCacheKey(text: string, path: string, options: TransformOptions): string {
      latest = { path, module: transform(text, path, options) }
      return fingerprint(latest, options.instrument)
    },
    process: (text: string, path: string, options: TransformOptions) =>
      latest?.path === path ? latest.module : transform(text, path, options),
  }
}

function transform(text: string, path: string, options: TransformOptions): { code: string } {
  const project = projectAt(options.config.rootDir)
  if (!/\.json$/i.test(path))
    return project.compileOrThrow(originalPath(path), options.supportsStaticESM ? 'esm' : 'cjs')
  if (!project.selection.kindOf(path) || isInstalled(path)) return { code: text }
  const hint = "add resolver: 'precast/jest' to Jest's config"
  throw stacklessError(new FileError('invalid-config', path, `Jest reads '${path}' as data`, hint))
}
