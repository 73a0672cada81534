import { parse, sep } from 'node:path'
import { inspect } from 'node:util'
import { matcher } from '../../src/io/find-files.js'
import { isInside } from '../../src/io/paths.js'
import { type Kind, kindOf } from '../../src/project/compile-file.js'
import { templateEndings } from '../../src/project/template-files.js'
import type { Patterns } from './options.js'

/** Patterns, with the folder that they are relative to. */
export interface RootedPatterns {
  patterns: Patterns | undefined
  root: string
}

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/i
const DEFAULT_ENDINGS = ['(?:schema|openapi)\\.\\w+']
const DATA = /\.(?:jsonc?|ya?ml)$/i

/** An import with one of these `type` attributes asks for the file's content as it is. */
export const CONTENT_TYPES = /^(?:text|bytes)$/

export const asksForContent = (attributes: { type?: string } | undefined): boolean =>
  CONTENT_TYPES.test(attributes?.type ?? '')

export const isScript = (path: string): boolean => SCRIPT.test(path)

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path)

/** A dependency that loads a schema with `require` was written for Node, and expects the data. */
export const requiresData = (importer: string | undefined, isRequire: boolean): boolean =>
  isRequire && importer !== undefined && isInstalled(importer)

/** Decides which files are compiled, and by which compiler. */
export class Selection {
  readonly excludes: (path: string) => boolean
  /** Matches the name of every compiled file, and few others. */
  readonly namePattern: RegExp
  /** A cache key that changes with the patterns. */
  readonly key: string
  readonly #includes: (path: string) => boolean
  readonly #adds: (path: string) => boolean

  constructor(
    include: RootedPatterns,
    exclude: RootedPatterns,
    readonly dialect?: string,
  ) {
    const included = listOf(include.patterns)
    const adding = included.filter((pattern) => addedExtension(pattern) !== undefined)
    this.key = inspect([include, exclude, dialect], { depth: null, maxArrayLength: null })
    this.excludes = matcherOf(exclude)
    const endings = [...templateEndings(dialect), ...DEFAULT_ENDINGS, ...adding.map(addedExtension)]
    const names = dialect === 'huggingface' ? '|tokenizer_config\\.json$' : ''
    this.namePattern = new RegExp(`\\.(?:${endings.join('|')})$${names}`, 'i')
    // A list of `!` globs alone narrows all files.
    this.#includes = matcherOf({
      ...include,
      patterns: included.every(isNegated) ? [/^/, ...included] : included,
    })
    this.#adds = matcherOf({ ...include, patterns: adding })
  }

  /** Returns the compiler for the file at an absolute path, or `undefined` to leave it alone. */
  kindOf(path: string): Kind | undefined {
    const kind =
      kindOf(path, this.dialect) ??
      (this.#adds(path) ? (DATA.test(path) ? 'schema' : 'template') : undefined)
    return kind && this.#includes(path) && !this.excludes(path) ? kind : undefined
  }

  /**
   * Whether an import could lead to a compiled file, and so is worth resolving. A bare specifier
   * always could, since an alias or a package's `exports` can hide the file's name.
   */
  mayMatch(specifier: string): boolean {
    if (isScript(specifier) || /[?\0]/.test(specifier)) return false
    if (!/^[./]/.test(specifier)) return true
    return this.namePattern.test(specifier) || kindOf(`${specifier}.json`) !== undefined
  }
}

const listOf = (patterns: Patterns = []) => [patterns].flat()

const isNegated = (pattern: string | RegExp) =>
  typeof pattern === 'string' && /^!(?!\()/.test(pattern)

const addedExtension = (pattern: string | RegExp) =>
  typeof pattern === 'string' && !isScript(pattern) && !isNegated(pattern)
    ? /\.(\w+)$/.exec(pattern)?.[1]
    : undefined

function matcherOf({ patterns, root }: RootedPatterns): (path: string) => boolean {
  const globs = listOf(patterns).filter((pattern) => typeof pattern === 'string')
  const expressions = listOf(patterns).filter((pattern) => typeof pattern !== 'string')
  const isTaken = globMatcher(
    globs.filter((glob) => !isNegated(glob)),
    root,
  )
  const isLeftOut = globMatcher(
    globs.filter(isNegated).map((glob) => glob.slice(1)),
    root,
  )
  const matchesExpression = (path: string) =>
    expressions.some((expression) => path.replaceAll(sep, '/').search(expression) >= 0)
  return (path) => (isTaken(path) || matchesExpression(path)) && !isLeftOut(path)
}

/** As in other plugins, a glob that starts with `**` also reaches packages outside the root. */
function globMatcher(globs: string[], root: string): (path: string) => boolean {
  const unrooted = globs.filter((glob) => glob.startsWith('**'))
  const [fromRoot, anywhere] = [matcher(globs, root), matcher(unrooted, parse(root).root)]
  return (path) => fromRoot(path) || (!isInside(root, path) && anywhere(path))
}
