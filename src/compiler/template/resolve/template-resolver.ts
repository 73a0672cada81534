import { isObject } from '../../../runtime/values.js'
import type { Report } from '../../diagnostics/report.js'
import { Source, withoutBom } from '../../diagnostics/source.js'
import type { Host } from '../../host.js'
import { cached, entry } from '../../shared/collections.js'
import { checkOption } from '../../shared/options.js'
import { resolveFrom } from '../../shared/paths.js'
import type { TemplateOptions } from '../options.js'

export interface TemplateFile {
  source: Source
  /**
   * The path that includes are relative to. A loader's template has none, so all its includes go
   * back to the loader.
   */
  path: string | undefined
  isUnnamed?: boolean
}

/** Finds templates by name. Different spellings of one name return the same `TemplateFile`. */
export class TemplateResolver {
  readonly #texts = new Map<string, TemplateFile | null>()

  constructor(
    readonly options: TemplateOptions,
    readonly host: Host,
    readonly report: Report,
  ) {
    const { load, templates = {} } = options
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

  /** Tries the registered templates first, then a file relative to `from`, then the loader. */
  find(name: string, from?: TemplateFile): TemplateFile | undefined {
    const asking = from?.isUnnamed ? undefined : from?.source.name
    return (
      this.#registered(name) ??
      this.#registered(resolveFrom(asking ?? '', name)) ??
      (from?.path === undefined ? undefined : this.file(resolveFrom(from.path, name))) ??
      this.#loaded(name, asking)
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
