import { resolve } from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { Source } from '../compiler/diagnostics/source.js'
import { cached } from '../compiler/shared/collections.js'
import type { Template } from '../compiler/template/compile.js'
import { Environment, type EnvironmentOptions } from '../compiler/template/environment.js'
import type { TemplateOptions } from '../compiler/template/options.js'
import { parseJsonSource } from '../io/data/json.js'
import { FileError } from '../io/file-error.js'
import { versionOfFiles } from '../io/file-version.js'
import { staysInside } from '../io/paths.js'
import { readText } from '../io/text.js'
import { writeChunks } from '../io/write.js'
import { combineLoaders, folderLoader, toPath } from '../project/loaders.js'

export interface FileEnvironmentOptions extends EnvironmentOptions {
  /** Templates and data are read only from inside this folder. Default: the working folder. */
  inputRoot?: string | URL
  /** Results are written only inside this folder. Default: the working folder. */
  outputRoot?: string | URL
  /** Whether a cached template is recompiled when one of its files changes. Default: true. */
  reload?: boolean
}

/**
 * An `Environment` that also has C++ Inja's methods for reading and writing files.
 *
 * @example
 * const env = new FileEnvironment({ inputRoot: 'templates', outputRoot: 'site' })
 * env.write('page.html.inja', { title: 'Home' }, 'index.html')
 */
export class FileEnvironment extends Environment {
  readonly inputRoot: string
  readonly outputRoot: string
  /** The version of each template's files when it was compiled, unless `reload` is off. */
  readonly #versions: WeakMap<Template, string> | undefined

  constructor({
    inputRoot = '.',
    outputRoot = '.',
    reload = true,
    ...options
  }: FileEnvironmentOptions = {}) {
    super({ ...options, load: combineLoaders(folderLoader(inputRoot, options), options.load) })
    this.inputRoot = toPath(inputRoot)
    this.outputRoot = toPath(outputRoot)
    this.#versions = reload ? new WeakMap() : undefined
  }

  override template(name: string): Template {
    return this.#upToDate(() => super.template(name))
  }

  override compile(source: string, options?: TemplateOptions): Template {
    return this.#upToDate(() => super.compile(source, options))
  }

  renderFile(name: string, data?: unknown, context?: unknown): string {
    return this.#templateFile(name)(data, context)
  }

  renderFileWithJsonFile(name: string, dataName: string, context?: unknown): string {
    return this.renderFile(name, this.loadJson(dataName), context)
  }

  /** Renders to a file, and returns whether it changed. A failed render leaves it as it was. */
  write(name: string, data: unknown, outputName: string, context?: unknown): boolean {
    const path = resolve(this.outputRoot, outputName)
    if (staysInside([this.outputRoot], path))
      return writeChunks(path, this.#templateFile(name).chunks(data, context))
    throw new FileError(
      'outside-root',
      path,
      `'${outputName}' is outside outputRoot, '${this.outputRoot}'`,
    )
  }

  writeWithJsonFile(
    name: string,
    dataName: string,
    outputName: string,
    context?: unknown,
  ): boolean {
    return this.write(name, this.loadJson(dataName), outputName, context)
  }

  /** Renders no faster than the stream takes the chunks, and leaves it open. */
  async renderFileTo(
    stream: NodeJS.WritableStream,
    name: string,
    data?: unknown,
    context?: unknown,
  ): Promise<void> {
    await pipeline(Readable.from(this.#templateFile(name).chunks(data, context)), stream, {
      end: false,
    })
  }

  loadFile(name: string): string {
    return readText(this.#inputPath(name), this.options.encoding)
  }

  /** Reads a JSON file. Large integers stay exact, and `3.0` stays distinct from `3`. */
  loadJson(name: string): unknown {
    return parseJsonSource(new Source(this.#inputPath(name), this.loadFile(name)), { floats: true })
      .value
  }

  #inputPath(name: string): string {
    const path = resolve(this.inputRoot, name)
    if (staysInside([this.inputRoot], path)) return path
    throw new FileError('outside-root', path, `'${name}' is outside inputRoot, '${this.inputRoot}'`)
  }

  #templateFile(name: string): Template {
    try {
      return this.template(name)
    } catch (error) {
      // A loader reports only that it found nothing. Reading the file throws the real cause.
      if ((error as { code?: string }).code === 'template-not-found') this.loadFile(name)
      throw error
    }
  }

  #upToDate(find: () => Template): Template {
    const template = find()
    if (!this.#versions) return template
    const version = versionOfFiles(template.dependencies)
    if (cached(this.#versions, template, () => version) === version) return template
    this.clearCache()
    return this.#upToDate(find)
  }
}
