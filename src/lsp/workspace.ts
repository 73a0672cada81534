import { readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Location } from 'vscode-languageserver/node'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { fileUri } from '../compiler/schema/parse/uri.js'
import { cached, unique } from '../compiler/shared/collections.js'
import { dialectOfComment } from '../compiler/template/parse/comments.js'
import { isFile } from '../io/host.js'
import { type Kind, kindOf } from '../project/compile-file.js'
import { type LoadedConfig, loadConfig } from '../project/config.js'
import { schemaOptionsFor, templateOptionsFor } from '../project/options.js'
import type { Document, FileRange, TemplateDocument } from './analysis/document.js'
import { rangeOf } from './protocol.js'

const TEMPLATE_COMMENT = /^\s*\{#-?\s*(?:schema|dialect)\s+["']/
const DATA_LANGUAGE = /^(?:jsonc?|yaml)$/
const META_SCHEMA = /\$schema["']?\s*:\s*["']?https?:\/\/json-schema\.org\//

/** Editors also send other JSON, YAML and Jinja files, which are none of our business. */
function kindOfText(text: TextDocument, path: string, dialect?: string): Kind | undefined {
  const isData = DATA_LANGUAGE.test(text.languageId)
  if (isData) return kindOf(path) ?? (META_SCHEMA.test(text.getText()) ? 'schema' : undefined)
  const isTemplate = text.languageId.startsWith('inja') || TEMPLATE_COMMENT.test(text.getText())
  return kindOf(path, dialect) ?? (isTemplate ? 'template' : undefined)
}

/** Joins the editor's open texts with the files and configs on disk. */
export class Workspace {
  /** The folder in which a text that was never saved is taken to be. */
  root = process.cwd()
  readonly #configs = new Map<string, Promise<LoadedConfig>>()

  constructor(readonly openTexts: () => TextDocument[]) {}

  pathOf({ uri }: { uri: string }): string {
    if (uri.startsWith('file:')) return resolve(fileURLToPath(uri))
    return join(this.root, encodeURIComponent(uri))
  }

  textAt(path: string): TextDocument | undefined {
    return this.openTexts().find((text) => this.pathOf(text) === path)
  }

  /** Finds the file of a range. Schemas from the option `refs` are named relative to `from`. */
  locationOf(range: FileRange, from: string): Location | undefined {
    const path = resolve(dirname(from), range.file)
    const uri = this.textAt(path)?.uri ?? (isFile(path) ? pathToFileURL(path).href : undefined)
    return uri === undefined ? undefined : { uri, range: rangeOf(range) }
  }

  forgetConfigs(): void {
    this.#configs.clear()
  }

  /**
   * Prepares a text for analysis, with the options that a build would give it. `dependencies` are
   * the files that those options came from. There is no document if the text is not ours. A text
   * that an `includer` uses is a template in its dialect, whatever its name.
   */
  async prepare(
    text: TextDocument,
    includer?: TemplateDocument,
  ): Promise<{ document?: Document; dependencies: string[] }> {
    const path = this.pathOf(text)
    const cwd = dirname(path)
    const { config, dependencies = [] } = await cached(this.#configs, cwd, () =>
      loadConfig({ cwd }),
    ).catch((error): Partial<LoadedConfig> => {
      // A broken config is no concern of a file that may not be ours.
      if (kindOfText(text, path)) throw error
      return { dependencies: error.dependencies }
    })
    const isIncluded = includer && !DATA_LANGUAGE.test(text.languageId)
    const kind = isIncluded ? 'template' : kindOfText(text, path, config?.template?.dialect)
    if (!kind || !config) return { dependencies }
    const common = {
      text: text.getText(),
      openText: (file: string) => this.textAt(file)?.getText(),
    }
    if (kind === 'schema') {
      const { options, refs } = schemaOptionsFor(path, config.schema ?? {})
      options.schemas = this.#withOpenRefs(options.schemas, refs)
      return { document: { kind, ...common, options }, dependencies: [...dependencies, ...refs] }
    }
    const { options, refs } = templateOptionsFor(path, config.template ?? {}, config.schema)
    if (includer) options.dialect = dialectOfComment(includer.text) ?? includer.options?.dialect
    const schemas = this.#withOpenRefs(options.schemaOptions?.schemas, refs)
    options.schemaOptions = { ...options.schemaOptions, schemas }
    const roots = [cwd, ...(config.template?.paths ?? []), ...(options.searchPaths ?? [])]
    const listFolder = (folder: string) =>
      unique(roots.flatMap((root) => entriesOf(resolve(root, folder)))).filter(
        (name) => resolve(cwd, folder, name) !== path,
      )
    return {
      document: { kind, ...common, options, listFolder },
      dependencies: [...dependencies, ...refs],
    }
  }

  /** The option `refs` has read its files from disk, but some may have unsaved changes. */
  #withOpenRefs(schemas: Readonly<Record<string, unknown>> | undefined, refs: string[]) {
    const open = refs.flatMap((file) => {
      const text = this.textAt(file)
      return text && schemas && fileUri(file) in schemas ? [[fileUri(file), text.getText()]] : []
    })
    return { ...schemas, ...Object.fromEntries(open) }
  }
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))
  } catch {
    // The folder's name is still being typed.
    return []
  }
}
