import { resolve } from 'node:path'
import { diagnosticAt } from '../../compiler/diagnostics/diagnostic.js'
import { cached } from '../../compiler/shared/collections.js'
import { type Data, dataName } from '../../io/data.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { compileReference, type Validator } from '../../project/compile-reference.js'
import type { FileSchemaOptions } from '../../project/options.js'
import type { SchemaFinder } from '../../project/schema-finder.js'
import type { SchemaReference } from '../../project/schema-reference.js'
import { isUrl } from '../../project/url-map.js'
import type { Flags, Values } from '../flags.js'
import type { Settings } from '../settings.js'
import type { Terminal } from '../terminal.js'
import type { DataFile } from './data-files.js'

export const CATALOG_FLAG = {
  catalog: {
    value: 'FILE|URL',
    repeats: true,
    help: "a catalogue in SchemaStore's format, which assigns schemas to file names",
  },
} as const satisfies Flags

/** The catalogues of the flags, and then those of the config. */
export const catalogsOf = (flags: Values<typeof CATALOG_FLAG>, settings: Settings): string[] => [
  ...(flags.catalog ?? []).map((each) => (isUrl(each) ? each : resolve(each))),
  ...(settings.catalogs ?? []),
]

/** Gives each document the validator for its own schema. A schema is compiled only once. */
export class OwnSchemas {
  /** A schema that has errors is `invalid`. Those errors are reported when it is first used. */
  readonly #validators = new Map<string, Validator | 'invalid' | 'missing'>()

  constructor(
    readonly finder: SchemaFinder,
    readonly options: FileSchemaOptions,
    readonly terminal: Terminal,
  ) {}

  /** Returns `undefined` for a document to skip, and throws for one that cannot be checked. */
  validatorFor(data: Data, { path, isNamed }: DataFile): Validator | undefined {
    const name = dataName(path)
    const reference = this.finder.schemaOf(data, name)
    if (reference === 'none' || (!reference && !isNamed)) return undefined
    if (!reference) throw noSchemaError(name)
    const key = reference.location + (reference.entry ?? '')
    const validator = cached(this.#validators, key, () => this.#compile(reference))
    if (validator === 'missing') throw missingSchemaError(reference, name)
    if (validator !== 'invalid') return validator
    const reason = `'${name}' is not checked, because its schema has errors`
    throw { code: 'invalid-schema', file: name, reason }
  }

  #compile(reference: SchemaReference): Validator | 'invalid' | 'missing' {
    try {
      const validator = compileReference(reference, this.options)
      // The user cannot act on warnings about a schema that somebody else publishes.
      if (validator && !isUrl(reference.location)) this.terminal.warnOnce(validator.warnings)
      return validator ?? 'missing'
    } catch (error) {
      this.terminal.error(error)
      return 'invalid'
    }
  }
}

function noSchemaError(name: string): FileError {
  const hint =
    "give it a '$schema' key or use --catalog; if it is the schema, name some data files after it"
  return new FileError('no-schema', name, `cannot tell which schema '${name}' has`, hint)
}

/** An error at the line of the data file that names the schema, if there is such a line. */
export function missingSchemaError(reference: SchemaReference, file?: string): FileError {
  const { location, entry, span } = reference
  const schema = (isUrl(location) ? location : shownPath(location)) + (entry ?? '')
  const reason = `cannot find the schema '${schema}'${file && !span ? ` for '${file}'` : ''}`
  const error = new FileError('unresolved-reference', file ?? location, reason)
  return span ? Object.assign(error, diagnosticAt(error.code, span, reason)) : error
}
