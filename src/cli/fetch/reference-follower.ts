import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import { dataName, readDocuments } from '../../io/data.js'
import { compileFile, kindOf } from '../../project/compile-file.js'
import { compileReference } from '../../project/compile-reference.js'
import type { FileSchemaOptions } from '../../project/options.js'
import type { SchemaFinder } from '../../project/schema-finder.js'
import { isDraft, type SchemaReference } from '../../project/schema-reference.js'
import { hasSchemaExtension } from '../../project/url-map.js'
import type { Settings } from '../settings.js'
import type { DataFile } from '../validate/data-files.js'
import { missingSchemaError } from '../validate/own-schemas.js'
import type { Fetcher } from './fetcher.js'

/** Compiles files and references through a fetcher, so that it downloads what they refer to. */
export class ReferenceFollower {
  readonly #options: FileSchemaOptions
  readonly #followed = new Set<string>()

  constructor(
    readonly fetcher: Fetcher,
    readonly finder: SchemaFinder,
    readonly settings: Settings,
  ) {
    // Options that have no bearing on references are left out, so that they cannot cause errors.
    const { draft, encoding, limits, refs, schemas, load } = settings.schema
    const loadMapped = (uri: string) => fetcher.load(uri) ?? load?.(uri)
    this.#options = { draft, encoding, limits, refs, schemas, load: loadMapped }
  }

  /** `file` is the data file that has this schema, if there is one. */
  async followReference(reference: SchemaReference, file?: string): Promise<void> {
    const key = reference.location + (reference.entry ?? '')
    if (this.#followed.has(key)) return
    this.#followed.add(key)
    const outcome = await this.fetcher.complete(() => compileReference(reference, this.#options))
    if (outcome && !outcome.result) throw missingSchemaError(reference, file)
  }

  async followFile({ path, isNamed, format }: DataFile): Promise<void> {
    if (kindOf(path, this.settings.template.dialect)) return this.#followSource(path)
    const name = dataName(path)
    const options = { ...this.settings.data, format, encoding: this.#options.encoding }
    for await (const batch of readDocuments(path, options)) {
      for (const read of batch) {
        const reference = this.finder.schemaOf(read(), name)
        if (reference === 'none') continue
        // As for `build`, a JSON or YAML file that is named directly is a schema by default.
        const isSchema = reference ? isDraft(reference) : isNamed
        if (isSchema && hasSchemaExtension(path)) return this.#followSource(path)
        if (reference) await this.followReference(reference, name)
      }
    }
  }

  async #followSource(path: string): Promise<void> {
    const template = { ...this.settings.template, functions: undefined, strict: false }
    try {
      await this.fetcher.complete(() => compileFile(path, { schema: this.#options, template }))
    } catch (error) {
      // An error in a template's own text hides no reference, and is for `check` to report.
      const isInTemplate =
        error instanceof CompileError && kindOf(error.file, template.dialect) === 'template'
      if (!isInTemplate) throw error
    }
  }
}
