import type { LateLoader } from '../../../runtime/scoping/selection.js'
import { isObject } from '../../../runtime/values.js'
import type { Report } from '../../diagnostics/report.js'
import { Source, withoutBom } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import type { Host } from '../../host.js'
import { cached, entry } from '../../shared/collections.js'
import { checkOption } from '../../shared/options.js'
import { normalize, resolveFrom } from '../../shared/paths.js'
import type { DialectName, TemplateOptions } from '../options.js'

export interface TemplateFile {
  source: Source
  /**
   * The path that includes are relative to. A loader's template has none, so all its includes go
   * back to the loader.
   */
  path: string | undefined
  isUnnamed?: boolean
}

const isRelative = (name: string) => /^\.\.?\//.test(name)

/** Finds templates by name. Different spellings of one name return the same `TemplateFile`. */
export class TemplateResolver {
  /** Whether the result is a module, which can hold no value of this process. */
  isForModule = false
  /** Whether the template is compiled during a render, to be part of it. */
  isLate = false
  /** For an Inja parent that is compiled late: the templates that extend it, the child first. */
  heirs: TemplateFile[] = []
  /** Whether `./name` is sought in the search paths before it is relative, as Jinja2 has it. */
  searchesDotNames = false
  /** Makes the function with which `from` finds a computed name during a render. */
  lateLoader:
    | ((from: TemplateFile, dialect: DialectName, heirs?: TemplateFile[]) => LateLoader)
    | undefined
  readonly #texts = new Map<string, TemplateFile | null>()

  constructor(
    readonly options: TemplateOptions,
    readonly host: Host,
    readonly report: Report,
  ) {
    const { load, templates = {}, searchPaths = [], includes = [], globals = {} } = options
    const areStrings = (list: unknown) =>
      Array.isArray(list) && list.every((each) => typeof each === 'string')
    checkOption('searchPaths', areStrings(searchPaths), 'an array of folders')
    checkOption('includes', areStrings([includes].flat()), 'a glob or an array of globs')
    checkOption('globals', isObject(globals), 'an object of values by name')
    checkOption(
      'load',
      load === undefined || typeof load === 'function',
      'a function, such as folderLoader gives',
    )
    checkOption('templates', isObject(templates), 'an object of sources by name')
  }

  /** The template being compiled. */
  main(source: string): TemplateFile {
    const { filename: path } = this.options
    const text = {
      source: new Source(path ?? '<template>', withoutBom(source)),
      path,
      isUnnamed: path === undefined,
    }
    if (path !== undefined) this.#texts.set(`file ${resolveFrom('', path)}`, text)
    return text
  }

  /**
   * Tries the registered templates, the search paths, a file relative to `from`, and the loader.
   */
  find(name: string, from?: TemplateFile): TemplateFile | undefined {
    const asking = from?.isUnnamed ? undefined : from?.source.name
    return (
      this.#registered(name) ??
      this.#registered(resolveFrom(asking ?? '', name)) ??
      (this.#skipsSearch(name, from) ? undefined : this.#searched(name)) ??
      (from?.path === undefined ? undefined : this.file(resolveFrom(from.path, name))) ??
      this.#loaded(name, asking)
    )
  }

  /**
   * Like `find`, for a name that comes from the data. It reaches no file outside the search paths.
   */
  findComputed(name: string, from: TemplateFile): TemplateFile | undefined {
    const isInSearchPath = (path: string) =>
      this.options.searchPaths?.some((folder) =>
        this.#absolute(path).startsWith(`${this.#absolute(folder).replace(/\/$/, '')}/`),
      )
    const near = isRelative(name) && from.path !== undefined && resolveFrom(from.path, name)
    return (
      this.#registered(name) ??
      (this.#skipsSearch(name, from) ? undefined : this.#searched(name)) ??
      (near && isInSearchPath(near) ? this.file(near) : undefined) ??
      this.#loaded(name, from.isUnnamed ? undefined : from.source.name)
    )
  }

  /** The templates that a computed name can mean at build time, by name. */
  known(): Map<string, TemplateFile> {
    const { templates = {}, includes = [], searchPaths = [], filename = '' } = this.options
    const known = new Map<string, TemplateFile>()
    const add = (name: string, text: TemplateFile | undefined) => {
      if (text && !known.has(name)) known.set(name, text)
    }
    for (const name of Object.keys(templates)) add(name, this.#registered(name))
    const globs = [includes].flat()
    const folders = searchPaths.length > 0 ? searchPaths : [resolveFrom(filename, '.') || '.']
    for (const folder of globs.length > 0 ? folders : [])
      for (const name of this.host.findFiles?.(globs, folder) ?? [])
        add(name, this.file(normalize(`${folder}/${name}`)))
    return known
  }

  /** How to make a template that was not found available. */
  hintFor(name: string, from: TemplateFile): string | undefined {
    const { templates = {}, load, searchPaths } = this.options
    const hasNoSource = from.isUnnamed && !load && !searchPaths
    return (
      didYouMean(name, Object.keys(templates)) ??
      this.explain(name, from) ??
      (hasNoSource ? "give the option 'filename', 'templates' or 'load'" : undefined)
    )
  }

  /**
   * Asks the loader why it has no such template. Templates that are files do not use the loader.
   */
  explain(name: string, from?: TemplateFile): string | undefined {
    if (from?.path !== undefined) return undefined
    return this.options.load?.explain?.(name, from?.isUnnamed ? undefined : from?.source.name)
  }

  file(path: string): TemplateFile | undefined {
    return this.#text('file', path, path, () => {
      this.report.dependencies.add(path)
      return this.host.readFile(path, this.options.encoding)
    })
  }

  #skipsSearch(name: string, from: TemplateFile | undefined): boolean {
    return !this.searchesDotNames && isRelative(name) && from?.path !== undefined
  }

  #searched(name: string): TemplateFile | undefined {
    const inside = normalize(name.replace(/^[\\/]+/, ''))
    if (/^\.\.(?:\/|$)|\0/.test(inside)) return undefined
    for (const folder of this.options.searchPaths ?? []) {
      const text = this.file(normalize(`${folder}/${inside}`))
      if (text) return text
    }
    return undefined
  }

  #absolute(path: string): string {
    return normalize(this.host.absolutePath(path))
  }

  #registered(name: string): TemplateFile | undefined {
    return this.#text('registered', name, this.options.filename, () =>
      entry(this.options.templates, name),
    )
  }

  #loaded(name: string, asking: string | undefined): TemplateFile | undefined {
    const loaded = this.options.load?.(name, asking)
    if (loaded === undefined || loaded === null) return undefined
    if (typeof loaded !== 'string') {
      const isLoaded = typeof loaded.source === 'string' && typeof loaded.filename === 'string'
      checkOption(
        'load',
        isLoaded,
        'a function that gives a string or { source, filename } at once',
      )
      if (this.host.absolutePath(loaded.filename) === loaded.filename)
        this.report.dependencies.add(loaded.filename)
      return this.#text('loaded', loaded.filename, undefined, () => loaded.source)
    }
    // A loader may return different sources for one name, depending on which template asks.
    return this.#text(`loaded ${loaded}`, name, undefined, () => loaded)
  }

  #text(
    origin: string,
    name: string,
    path: string | undefined,
    read: () => string | undefined,
  ): TemplateFile | undefined {
    const text = cached(this.#texts, `${origin} ${name}`, () => {
      const source = read()
      checkOption(
        `templates.${name}`,
        source === undefined || typeof source === 'string',
        'a string',
      )
      return source === undefined ? null : { source: new Source(name, withoutBom(source)), path }
    })
    return text ?? undefined
  }
}
