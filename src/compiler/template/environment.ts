import { checkOption } from '../shared/options.js'
import { compileNamed, compileTemplate, type Template } from './compile.js'
import type { TemplateFunction, TemplateOptions } from './options.js'

export interface EnvironmentOptions extends TemplateOptions {
  /**
   * How many compiled templates are kept. The one that was used longest ago goes first. Default:
   * 256.
   */
  cacheSize?: number
}

/**
 * Shares options, functions and named templates between templates, and caches what it compiles.
 *
 *   const environment = new Environment({ autoescape: true }).addTemplate('hi', 'Hi {{ name }}')
 *   environment.renderTemplate('hi', { name: 'Ada' }) // 'Hi Ada'
 */
export class Environment {
  #options: EnvironmentOptions
  readonly #cache = new Map<string, Template>()

  constructor(options: EnvironmentOptions = {}) {
    checkOption('cacheSize', (options.cacheSize ?? 0) >= 0, 'a number from 0 up')
    this.#options = { ...options }
  }

  get options(): Readonly<EnvironmentOptions> {
    return this.#options
  }

  addFunction(name: string, callee: TemplateFunction): this {
    return this.#change({ functions: { ...this.#options.functions, [name]: callee } })
  }

  addTemplate(name: string, source: string): this {
    return this.#change({ templates: { ...this.#options.templates, [name]: source } })
  }

  /**
   * `options` override the environment's. With any option but `filename`, the result is not cached.
   */
  compile(source: string, options: TemplateOptions = {}): Template {
    const shared = this.#options
    const build = () =>
      compileTemplate(source, {
        ...shared,
        ...options,
        functions: { ...shared.functions, ...options.functions },
        templates: { ...shared.templates, ...options.templates },
        limits: { ...shared.limits, ...options.limits },
      })
    const isCached =
      typeof source === 'string' && Object.keys(options).every((name) => name === 'filename')
    return isCached ? this.#cached(`source ${options.filename ?? ''}\0${source}`, build) : build()
  }

  /** The template that is registered under `name`, or else that `load` returns. */
  template(name: string): Template {
    return this.#cached(`name ${name}`, () => compileNamed(name, this.#options))
  }

  render(source: string, data?: unknown, context?: unknown): string {
    return this.compile(source)(data, context)
  }

  renderTemplate(name: string, data?: unknown, context?: unknown): string {
    return this.template(name)(data, context)
  }

  /** Returns the output to `write` in chunks. */
  renderTo(
    write: (chunk: string) => unknown,
    source: string,
    data?: unknown,
    context?: unknown,
  ): void {
    for (const chunk of this.compile(source).chunks(data, context)) write(chunk)
  }

  /** Forgets what was compiled, so that files and loaders are read again. */
  clearCache(): void {
    this.#cache.clear()
  }

  #change(options: TemplateOptions): this {
    this.#options = { ...this.#options, ...options }
    this.clearCache()
    return this
  }

  #cached(key: string, build: () => Template): Template {
    const template = this.#cache.get(key) ?? build()
    this.#cache.delete(key)
    this.#cache.set(key, template)
    if (this.#cache.size > (this.#options.cacheSize ?? 256))
      this.#cache.delete(this.#cache.keys().next().value as string)
    return template
  }
}
