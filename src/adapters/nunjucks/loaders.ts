import { host } from '#host'
import { isAbsolute, normalize, resolveFrom } from '../../compiler/shared/paths.js'
import { Emitter } from './emitter.js'

export interface LoaderSource {
  src: string
  path: string
  /** Whether to ask for the template again before each render. */
  noCache?: boolean
}

/** What an environment needs of a loader. Nunjucks' own synchronous loaders fit. */
export interface TemplateLoader {
  getSource(name: string): LoaderSource | null | undefined
  isRelative?(name: string): boolean
  resolve?(from: string, name: string): string
  on?(event: string, listener: (...values: unknown[]) => void): unknown
  async?: boolean
}

export interface LoaderOptions {
  /** Both make a changed file take effect with the next render. Neither starts a watcher. */
  watch?: boolean
  noCache?: boolean
}

/**
 * A base for your own loaders. It resolves names that start with `./` or `../`.
 *
 * @example
 * class MemoryLoader extends Loader {
 *   getSource = (name) => (name in pages ? { src: pages[name], path: name } : null)
 * }
 */
export class Loader extends Emitter {
  isRelative(name: string): boolean {
    return /^\.\.?\//.test(name)
  }

  resolve(from: string, name: string): string {
    return resolveFrom(from, name)
  }
}

/**
 * Looks for a template in each folder in turn. A name that leads outside a folder is not found.
 *
 * @example
 * new Environment(new FileSystemLoader(['views', 'node_modules/govuk-frontend/dist']))
 */
export class FileSystemLoader extends Loader implements TemplateLoader {
  searchPaths: string[]
  noCache: boolean

  constructor(searchPaths?: string | readonly string[] | null, options: LoaderOptions = {}) {
    super()
    this.searchPaths = [searchPaths || '.'].flat()
    this.noCache = !!(options.noCache || options.watch)
  }

  getSource(name: string): LoaderSource | null {
    for (const folder of this.searchPaths) {
      const root = `${normalize(host.absolutePath(folder))}/`
      const path = isAbsolute(name) ? normalize(name) : normalize(root + name)
      const source = path.startsWith(root) && readSource(this, name, path)
      if (source) return source
    }
    return null
  }
}

/**
 * Finds templates in installed packages, as an import from the working folder would.
 *
 * @example
 * new Environment(new NodeResolveLoader()).render('my-theme/page.njk')
 */
export class NodeResolveLoader extends Loader implements TemplateLoader {
  noCache: boolean

  constructor(options: LoaderOptions = {}) {
    super()
    this.noCache = !!(options.noCache || options.watch)
  }

  getSource(name: string): LoaderSource | null {
    const leavesPackages = isAbsolute(name) || /^[a-z]+:|(?:^|[\\/])\.\.?[\\/]/i.test(name)
    const path = leavesPackages ? undefined : host.resolveModule(name, undefined)
    return path !== undefined && isAbsolute(path) ? readSource(this, name, path) : null
  }
}

function readSource(
  loader: FileSystemLoader | NodeResolveLoader,
  name: string,
  file: string,
): LoaderSource | null {
  const src = host.readFile(file)
  if (src === undefined) return null
  const source = { src, path: host.absolutePath(file), noCache: loader.noCache }
  loader.emit('load', name, source)
  return source
}
