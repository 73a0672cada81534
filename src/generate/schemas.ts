import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { cached } from '../compiler/shared/collections.js'
import { compileSchema } from '../index.js'
import type { Data } from '../io/data.js'
import { readText } from '../io/text.js'
import { applyPatch } from '../json/patch.js'
import { diagnoseData } from '../project/data-diagnostics.js'
import { type FileSchemaOptions, schemaOptionsFor } from '../project/options.js'
import { fingerprint, fingerprintFiles } from './fingerprint.js'
import { onceOrThrow, type Run } from './run.js'

export interface InputSchema {
  fingerprint: string
  /** Returns the value with its defaults, or throws its errors with their places in `file`. */
  apply(data: Data, file: string): unknown
}

const NO_SCHEMA: InputSchema = { fingerprint: '', apply: ({ value }) => value }

/** Compiles the schemas of inputs, each one once. */
export class Schemas {
  readonly #compiled = new Map<string, () => InputSchema>()

  constructor(
    readonly run: Run,
    readonly options: FileSchemaOptions,
  ) {}

  /** The schema that the manifest names, or else the option `inputSchema`. */
  get(named: string | undefined): InputSchema {
    const { inputSchema } = this.run.options
    const path = named ?? (inputSchema === undefined ? undefined : this.run.path(inputSchema))
    if (path === undefined) return NO_SCHEMA
    return cached(this.#compiled, path, () => onceOrThrow(() => this.#compile(path)))()
  }

  #compile(reference: string): InputSchema {
    const [, path = reference, entry = this.options.entry] =
      /^(.*\.\w+)(#[^.]*|#\/.*)$/s.exec(reference) ?? []
    this.run.addSources([path])
    const { options, refs } = schemaOptionsFor(path, { ...this.options, entry })
    this.run.addSources(refs)
    const text = readText(path, options.encoding)
    const validator = this.run.compile(() => compileSchema(text, options))
    // Compiling adds the files that the option `map` led to.
    this.run.addSources(refs)
    return {
      fingerprint: fingerprint(
        reference,
        text,
        fingerprintFiles([...refs, ...validator.dependencies]),
      ),
      apply(data, file) {
        const result = validator.validate(data.value)
        const [first, ...others] = (result.valid ? [] : result.errors).map((error) =>
          diagnoseData(error, data, file),
        )
        if (first) throw new CompileError(first, others)
        const defaults = validator.defaults(data.value)
        return defaults.length > 0 ? applyPatch(data.value, defaults) : data.value
      },
    }
  }
}
