import { parse, sep } from 'node:path'
import { matcher } from '../../src/io/find-files.js'
import { isInside } from '../../src/io/paths.js'
import { type Kind, kindOf } from '../../src/project/compile-file.js'
import type { Patterns } from './options.js'

/** Patterns, and the folder that they are written from. */
export type Rooted = [patterns: Patterns | undefined, root: string]

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/i
const DATA = /\.(?:jsonc?|ya?ml)$/i

export const isScript = (path: string): boolean => SCRIPT.test(path)

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path)

/** A dependency that `require`s a schema was written for Node, and expects the data. */
export const requiresData = (importer: string | undefined, isRequire: boolean): boolean =>
  isRequire && importer !== undefined && isInstalled(importer)

/** Which files are compiled, and as what. */
export class Selection {
  readonly excludes: (path: string) => boolean
  readonly #includes: (path: string) => boolean
  readonly #adds: (path: string) => boolean
  readonly #addedExtensions: string[]

  constructor([include, root]: Rooted, exclude: Rooted) {
    const adding = listOf(include).filter((pattern) => addedExtension(pattern) !== undefined)
    this.excludes = anyOf(...exclude)
    this.#includes = listOf(include).length === 0 ? () => true : anyOf(include, root)
    this.#adds = anyOf(adding, root)
    this.#addedExtensions = adding.flatMap((pattern) => addedExtension(pattern) ?? [])
  }

  kindOf(path: string): Kind | undefined {
    const kind =
      kindOf(path) ?? (this.#adds(path) ? (DATA.test(path) ? 'schema' : 'template') : undefined)
    return kind && this.#includes(path) && !this.excludes(path) ? kind : undefined
  }

  /** Whether an import is worth resolving. A package's `exports` or an alias can hide the file's name. */
  mayName(specifier: string): boolean {
    if (isScript(specifier) || /[?\0]/.test(specifier)) return false
    if (!/^[./]/.test(specifier) || kindOf(specifier) || kindOf(`${specifier}.json`)) return true
    return this.#addedExtensions.some((extension) => specifier.toLowerCase().endsWith(extension))
  }
}

const listOf = (patterns: Patterns = []) => [patterns].flat()

const addedExtension = (pattern: string | RegExp) =>
  typeof pattern === 'string' && !isScript(pattern)
    ? /\.\w+$/.exec(pattern)?.[0].toLowerCase()
    : undefined

function anyOf(patterns: Patterns | undefined, root: string): (path: string) => boolean {
  const globs = listOf(patterns).filter((pattern) => typeof pattern === 'string')
  const expressions = listOf(patterns).filter((pattern) => typeof pattern !== 'string')
  const fromRoot = matcher(globs, root)
  // As in other plugins, a glob that starts with `**` also reaches linked packages outside the root.
  const unrooted = globs.filter((glob) => glob.startsWith('**'))
  const anywhere = matcher(unrooted, parse(root).root)
  return (path) =>
    fromRoot(path) ||
    (!isInside(root, path) && anywhere(path)) ||
    expressions.some((expression) => path.replaceAll(sep, '/').search(expression) >= 0)
}
