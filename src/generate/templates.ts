import { dirname, resolve } from 'node:path'
import { cached } from '../compiler/shared/collections.js'
import { compileNamed, type Template } from '../compiler/template/compile.js'
import type { LoadedTemplate, TemplateOptions } from '../compiler/template/options.js'
import { shownPath } from '../io/describe.js'
import { isFile } from '../io/host.js'
import { readText } from '../io/text.js'
import type { FileTemplateOptions } from '../project/options.js'
import { type Document, faultAt, type Path } from './document.js'
import { fingerprint, fingerprintFiles } from './fingerprint.js'
import { PAGE_FUNCTIONS } from './pages.js'
import type { Job } from './plan.js'
import { type Run, remembered } from './run.js'

interface Compiled {
  render: Template
  fingerprint: string
}

/**
 * Finds and compiles templates. Every run compiles them, and takes their fingerprints from the texts that it was led
 * to: so a file that newly shadows an include counts as a change, like an edit.
 */
export class Templates {
  /** The folders that the user adds to the manifest's own. */
  readonly paths: string[]
  readonly #options: TemplateOptions
  readonly #compiled = new Map<string, () => Compiled>()
  readonly #present = new Set<string>()

  constructor(
    readonly run: Run,
    { paths = [], ...options }: FileTemplateOptions,
  ) {
    this.paths = [...(run.options.templatePaths ?? []), ...paths].map((path) => run.path(path))
    this.#options = options
  }

  find(name: string, folders: readonly string[]): string | undefined {
    const found = folders
      .map((folder) => resolve(folder, name))
      .find((path) => {
        this.run.dependencies.add(path)
        return this.#present.has(path) || isFile(path)
      })
    if (found === undefined) return undefined
    this.#present.add(found)
    this.run.addSources([found])
    return found
  }

  /** The template that the manifest names at `at`. */
  need(manifest: Document, at: Path, folders: readonly string[]): string {
    const name = manifest.expanded(at)
    const found = this.find(name, folders)
    if (found !== undefined) return found
    const hint = `looked in ${folders.map((folder) => `'${shownPath(folder)}'`).join(', ')}`
    throw faultAt(manifest.span(at), 'template-not-found', `template '${name}' not found`, hint)
  }

  get({ template, folders }: Job, defaults: TemplateOptions): Compiled {
    const compile = () => remembered(() => this.#compile(template, folders, defaults))
    return cached(this.#compiled, [template, ...folders].join('\0'), compile)()
  }

  #compile(path: string, folders: readonly string[], defaults: TemplateOptions): Compiled {
    const options = { ...defaults, ...this.#options }
    const loaded: LoadedTemplate[] = []
    const load = (name: string, from: string | undefined) => {
      const filename = this.find(
        name.replaceAll('\\', '/'),
        from === undefined ? folders : [dirname(from), ...folders],
      )
      if (filename === undefined) return options.load?.(name, from)
      loaded.push({ filename, source: readText(filename, options.encoding) })
      return loaded.at(-1)
    }
    const functions = { ...PAGE_FUNCTIONS, ...options.functions }
    const render = this.run.compile(() => compileNamed(path, { ...options, functions, load }))
    const others = render.dependencies.filter(
      (file) => !loaded.some(({ filename }) => filename === file),
    )
    return { render, fingerprint: fingerprint(defaults, loaded, fingerprintFiles(others)) }
  }
}
