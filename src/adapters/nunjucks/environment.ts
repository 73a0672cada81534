import { compileNamed, compileTemplate, type Template } from '../../compiler/template/compile.js'
import type {
  LoadedTemplate,
  Loader,
  TemplateLimits,
  TemplateOptions,
} from '../../compiler/template/options.js'
import { setJsonMember } from '../../json/members.js'
import { own } from '../../runtime/values.js'
import { Emitter } from './emitter.js'
import { type ExpressApp, installView, type RenderCallback } from './express.js'
import { asTemplateFunction, BUILTIN_FILTERS, BUILTIN_TESTS, type Callback } from './library.js'
import { FileSystemLoader, type LoaderOptions, type TemplateLoader } from './loaders.js'

type Tag = `${'block' | 'variable' | 'comment'}${'Start' | 'End'}`

export interface ConfigureOptions extends LoaderOptions {
  /** Default: true. */
  autoescape?: boolean
  throwOnUndefined?: boolean
  trimBlocks?: boolean
  lstripBlocks?: boolean
  tags?: Partial<Record<Tag, string>>
  express?: ExpressApp
  /** It has no effect: an error always has its place and its stack. */
  dev?: boolean
  /** precast's limits on a render. Nunjucks has none. */
  limits?: Partial<TemplateLimits>
}

export type Filter = Callback<Environment>
type Data = object | null | undefined

interface Compiled {
  render: Template
  /** A test for each template whose loader said not to cache it. */
  changeTests: Map<string, () => boolean>
}

/** Names and sources may come from requests, so the cache must not grow without end. */
const CACHE_SIZE = 1000

const unsupported = (what: string, way: string): never => {
  throw new TypeError(`precast/nunjucks does not support ${what}: ${way}`)
}

/**
 * Nunjucks' `Environment`. Each template is compiled once, together with those that it names.
 *
 * @example
 * const env = new Environment(new FileSystemLoader('views'), { trimBlocks: true })
 * env.addFilter('shout', (text) => `${text}!`).render('page.njk', { title: 'Home' })
 */
export class Environment extends Emitter {
  readonly opts: ConfigureOptions
  readonly loaders: TemplateLoader[]
  readonly filters: Record<string, Filter> = { ...BUILTIN_FILTERS }
  readonly tests: Record<string, Filter> = { ...BUILTIN_TESTS }
  readonly globals: Record<string, unknown> = {}
  /** What templates read. A new value for a name needs no new compilation. */
  readonly #globals: Record<string, unknown> = {}
  readonly #named = new Map<string, Compiled>()
  readonly #strings = new Map<string, Compiled>()

  constructor(loaders?: TemplateLoader | TemplateLoader[] | null, options?: ConfigureOptions) {
    super()
    this.opts = { ...options, autoescape: options?.autoescape ?? true }
    this.loaders = [loaders ?? new FileSystemLoader('views')].flat()
    for (const loader of this.loaders) {
      if (loader.async) unsupported('asynchronous loaders', 'load the templates before the render')
      loader.on?.('load', (...values) => this.emit('load', ...values, loader))
      loader.on?.('update', (...values) => {
        this.invalidateCache()
        this.emit('update', ...values, loader)
      })
    }
  }

  addFilter(name: string, filter: Filter, isAsync = false): this {
    if (isAsync) unsupported(`the asynchronous filter '${name}'`, 'put its result in the data')
    return this.#add(this.filters, BUILTIN_FILTERS, name, filter)
  }

  addTest(name: string, test: Filter): this {
    return this.#add(this.tests, BUILTIN_TESTS, name, test)
  }

  addGlobal(name: string, value: unknown): this {
    if (own(this.#globals, name) === undefined) this.invalidateCache()
    setJsonMember(this.globals, name, value)
    this.#publish(name)
    return this
  }

  getFilter(name: string): (...values: unknown[]) => unknown {
    return found('filter', this.filters, name) as () => unknown
  }

  getTest(name: string): (...values: unknown[]) => unknown {
    return found('test', this.tests, name) as () => unknown
  }

  getGlobal(name: string): unknown {
    return found('global', this.globals, name)
  }

  addExtension(name: string, _extension?: unknown): never {
    return unsupported(`the extension '${name}'`, 'use a macro with {% call %}, or a filter')
  }

  hasExtension(_name: string): boolean {
    return false
  }

  invalidateCache(): void {
    this.#named.clear()
    this.#strings.clear()
  }

  /** Makes Express render its views here. */
  express(app: ExpressApp): this {
    installView(this, app)
    return this
  }

  /** Finds and compiles a template. It throws if there is none. */
  getTemplate(name: string, _eagerCompile?: boolean): { render: Render } {
    this.#byName(name)
    return {
      render: ((data, callback) => this.render(name, data, callback as RenderCallback)) as Render,
    }
  }

  render(name: string, data?: Data): string
  render(name: string, data: Data | RenderCallback, callback?: RenderCallback): void
  render(name: string, data?: Data, callback?: RenderCallback): string | undefined {
    return finish(() => this.#byName(name), data, callback)
  }

  renderString(source: string, data?: Data, options?: { path?: string }): string
  renderString(source: string, data: Data, callback: RenderCallback): void
  renderString(source: string, data: Data, options: { path?: string }, done?: RenderCallback): void
  renderString(
    source: string,
    data?: Data,
    options?: { path?: string } | RenderCallback,
    callback?: RenderCallback,
  ): string | undefined {
    const [path, done] =
      typeof options === 'function' ? [undefined, options] : [options?.path, callback]
    return finish(() => this.compileString(source, path), data, done)
  }

  /** Returns precast's render function for a source. `path` is where its relative names start. */
  compileString(source: string, path?: string): Template {
    if (typeof source !== 'string') throw new TypeError('src must be a string')
    const key = path === undefined ? source : `${path}\0${source}`
    return this.#cached(this.#strings, key, (options) => {
      if (path === undefined) return compileTemplate(source, options)
      const load: Loader = (name, from) =>
        from === undefined ? { source, filename: path } : options.load?.(name, from)
      return compileNamed(path, { ...options, load })
    })
  }

  #byName(name: string): Template {
    if (typeof name !== 'string') throw new TypeError(`template names must be a string: ${name}`)
    return this.#cached(this.#named, name, (options) => compileNamed(name, options))
  }

  #cached(
    cache: Map<string, Compiled>,
    key: string,
    compile: (options: TemplateOptions) => Template,
  ): Template {
    const known = cache.get(key)
    if (known && !hasChanged(known)) return known.render
    const changeTests: Compiled['changeTests'] = new Map()
    const load: Loader = (name, from) => this.#load(name, from, changeTests)
    const render = compile({ ...this.#options(), load })
    if (cache.size >= CACHE_SIZE) cache.delete(cache.keys().next().value as string)
    cache.set(key, { render, changeTests })
    return render
  }

  #load(
    name: string,
    from: string | undefined,
    changeTests: Compiled['changeTests'],
  ): LoadedTemplate | undefined {
    for (const [index, loader] of this.loaders.entries()) {
      const wanted = (from && loader.isRelative?.(name) && loader.resolve?.(from, name)) || name
      const source = loader.getSource(wanted)
      if (source?.noCache ?? (loader as LoaderOptions).noCache)
        changeTests.set(`${index} ${wanted}`, () => loader.getSource(wanted)?.src !== source?.src)
      if (!source) continue
      if (typeof source.src !== 'string')
        unsupported(`the precompiled template '${name}'`, "load the template's source")
      return { source: source.src, filename: source.path ?? wanted }
    }
    return undefined
  }

  #options(): TemplateOptions {
    const { autoescape, trimBlocks, lstripBlocks, throwOnUndefined, limits, tags = {} } = this.opts
    for (const name of Object.keys(this.globals)) this.#publish(name)
    return {
      ...{ dialect: 'nunjucks', autoescape, trimBlocks, lstripBlocks, limits },
      missing: throwOnUndefined ? 'error' : 'empty',
      statement: [tags.blockStart ?? '{%', tags.blockEnd ?? '%}'],
      expression: [tags.variableStart ?? '{{', tags.variableEnd ?? '}}'],
      comment: [tags.commentStart ?? '{#', tags.commentEnd ?? '#}'],
      globals: this.#globals,
      filters: this.#functions(this.filters, BUILTIN_FILTERS),
      tests: this.#functions(this.tests, BUILTIN_TESTS),
    }
  }

  /** The user's own functions in `table`. Each is looked up when it is called. */
  #functions(table: Record<string, Filter>, builtins: object): TemplateOptions['functions'] {
    const names = Object.keys(table).filter((name) => table[name] !== own(builtins, name))
    const late = (name: string): Filter =>
      function (...values) {
        return table[name]?.apply(this, values)
      }
    return Object.fromEntries(names.map((name) => [name, asTemplateFunction(this, late(name))]))
  }

  #add(table: Record<string, Filter>, builtins: object, name: string, callback: Filter): this {
    if (own(table, name) === own(builtins, name)) this.invalidateCache()
    setJsonMember(table, name, callback)
    return this
  }

  #publish(name: string): void {
    const value = own(this.globals, name)
    const given = typeof value === 'function' ? asTemplateFunction(this, value as Filter) : value
    setJsonMember(this.#globals, name, given)
  }
}

export interface Render {
  (data?: Data): string
  (data: Data | RenderCallback, callback?: RenderCallback): void
}

function hasChanged({ changeTests }: Compiled): boolean {
  for (const test of changeTests.values()) if (test()) return true
  return false
}

function found(kind: string, table: object, name: string): unknown {
  const value = own(table, name)
  if (value === undefined) throw new Error(`${kind} not found: ${name}`)
  return value
}

/** Returns the text, or gives it to the callback on a later tick. The data may be left out. */
function finish(compile: () => Template, data: Data, callback?: RenderCallback) {
  const [values, done] =
    typeof data === 'function' ? [{}, data as RenderCallback] : [data, callback]
  if (!done) return compile()(values ?? {})
  try {
    const text = compile()(values ?? {})
    queueMicrotask(() => done(null, text))
  } catch (error) {
    queueMicrotask(() => done(error as Error))
  }
  return undefined
}
