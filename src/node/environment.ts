import { statSync } from 'node:fs'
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
import { isFile } from '../io/host.js'
import { staysInside } from '../io/paths.js'
import { readText } from '../io/text.js'
import { writeChunks } from '../io/write.js'
import { combineLoaders, folderLoader, toPath } from '../project/loaders.js'

export interface FileEnvironmentOptions extends EnvironmentOptions {
  /** Where templates and data are read from. Nothing outside it is. Default: the working folder. */
  inputRoot?: string | URL
  /** Where results are written. Nothing outside it is. Default: the working folder. */
  outputRoot?: string | URL
  /** Whether a cached template is compiled again once one of its files has changed. Default: true. */
  reload?: boolean
}

/** An environment with Inja's file calls. */
export class FileEnvironment extends Environment {
  readonly inputRoot: string
  readonly outputRoot: string
  /** The state of each template's files when it was compiled. Absent without `reload`. */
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
    return this.#current(() => super.template(name))
  }

  override compile(source: string, options?: TemplateOptions): Template {
    return this.#current(() => super.compile(source, options))
  }

  renderFile(name: string, data?: unknown, context?: unknown): string {
    return this.#file(name)(data, context)
  }

  renderFileWithJsonFile(name: string, dataName: string, context?: unknown): string {
    return this.renderFile(name, this.loadJson(dataName), context)
  }

  /** Renders to a file, which is replaced only by a whole result that differs. Tells whether it was. */
  write(name: string, data: unknown, outputName: string, context?: unknown): boolean {
    const path = resolve(this.outputRoot, outputName)
    if (staysInside([this.outputRoot], path))
      return writeChunks(path, this.#file(name).chunks(data, context))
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
    await pipeline(Readable.from(this.#file(name).chunks(data, context)), stream, { end: false })
  }

  loadFile(name: string): string {
    return readText(this.#input(name), this.options.encoding)
  }

  /** With exact integers, and with `3.0` apart from `3`. */
  loadJson(name: string): unknown {
    return parseJsonSource(new Source(this.#input(name), this.loadFile(name)), { floats: true })
      .value
  }

  #input(name: string): string {
    const path = resolve(this.inputRoot, name)
    if (staysInside([this.inputRoot], path)) return path
    throw new FileError('outside-root', path, `'${name}' is outside inputRoot, '${this.inputRoot}'`)
  }

  #file(name: string): Template {
    try {
      return this.template(name)
    } catch (error) {
      // A loader says only that it has nothing. Reading the file tells why.
      if ((error as { code?: string }).code === 'template-not-found') this.loadFile(name)
      throw error
    }
  }

  #current(find: () => Template): Template {
    const template = find()
    if (!this.#versions) return template
    const version = template.dependencies.map(versionOf).join()
    if (cached(this.#versions, template, () => version) === version) return template
    this.clearCache()
    return this.#current(find)
  }
}

function versionOf(path: string): string {
  if (!isFile(path)) return ''
  const { ino, size, ctimeMs } = statSync(path)
  return `${ino} ${size} ${ctimeMs}`
}
