import { resolve } from 'node:path'
import { once } from '../../compiler/shared/collections.js'
import { compileSchema } from '../../index.js'
import { type Data, dataName, formatOf, readDocuments } from '../../io/data.js'
import { readItems } from '../../io/data-items.js'
import { shownPath } from '../../io/describe.js'
import { splitNegated } from '../../io/find-files.js'
import { readText } from '../../io/text.js'
import { compileReference, type Validator } from '../../project/compile-reference.js'
import { importExtensions } from '../../project/extensions.js'
import { resolveSchemaPaths, schemaOptionsFor } from '../../project/options.js'
import { SchemaFinder } from '../../project/schema-finder.js'
import { isUrl, MappedFiles } from '../../project/url-map.js'
import { command, counted } from '../command.js'
import { EXCLUDE_FLAG } from '../exclusions.js'
import { type Flags, type Values, wholeNumber } from '../flags.js'
import { DATA_FLAGS, SCHEMA_FLAGS, SHARED_FLAGS } from '../option-flags.js'
import { CI_FORMATS, startReporter } from '../reporters/index.js'
import { loadSettings, type Settings } from '../settings.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'
import {
  type DataFile,
  findDataFiles,
  findFilesWithSchemas,
  type Search,
} from '../validate/data-files.js'
import { EACH_FLAGS, parseEach } from '../validate/each.js'
import { parseSchemaOperand, startsWithSchema, swapWarning } from '../validate/operands.js'
import {
  CATALOG_FLAG,
  catalogsOf,
  missingSchemaError,
  OwnSchemas,
} from '../validate/own-schemas.js'
import { RESULT_FORMATS, Verdicts } from '../validate/verdicts.js'

const FLAGS = {
  auto: { help: 'take every operand for data, and find the schema of each file' },
  ...CATALOG_FLAG,
  output: {
    choices: ['pretty', ...RESULT_FORMATS, ...CI_FORMATS],
    help: "pretty (the default), one of the specification's formats, or a format for CI",
  },
  defaults: { help: "print each valid document with the schema's defaults filled in" },
  'max-errors': { value: 'NUMBER', help: 'show no more errors than this' },
  ...EXCLUDE_FLAG,
  ...EACH_FLAGS,
  ...DATA_FLAGS,
  ...SCHEMA_FLAGS,
  ...SHARED_FLAGS,
} as const satisfies Flags

export default command({
  usage: '[<schema>] <data files, folders, globs or -> [options]',
  about: `Checks each document against the schema, and shows each error at its place. With no
schema, each file is checked against its own: the one in its $schema key or comment, or in a
catalogue. JSON Lines is read as a stream. '-' is standard input.`,
  flags: FLAGS,
  examples: [
    'user.schema.json users/*.json',
    "'user.schema.json#/properties/name' name.json",
    'event.schema.json - --data-format jsonl < events.log',
    'user.schema.json export.json --each /users',
    'config.schema.yaml config.yaml --defaults',
    '. --catalog catalog.json --map https://=vendor --output github',
  ],

  async run(operands, flags, terminal) {
    const { output = 'pretty', defaults = false } = flags
    if (defaults && output !== 'pretty')
      throw new UsageError('--defaults and --output both print a result: give one')
    const maxErrors = wholeNumber('max-errors', flags['max-errors'] ?? 'Infinity')
    const each = flags.each === undefined ? undefined : parseEach(flags.each)
    startReporter(output, terminal)

    const settings = await loadSettings(flags, terminal)
    const plan = await planValidation(
      { operands, exclude: flags.exclude, settings, terminal },
      flags,
    )
    const results = RESULT_FORMATS.find((format) => format === output)
    const files = plan.files.length
    const verdicts = new Verdicts(terminal, { results, defaults, maxErrors, files })
    for (const file of plan.files) {
      try {
        const summary = await validateFile(file, plan, verdicts, settings, each)
        if (summary && !results && !defaults) terminal.say(summary)
      } catch (error) {
        terminal.error(error)
      }
    }
    verdicts.finish()
  },
})

/** The files to check, and what to check each document against. */
interface Plan {
  files: DataFile[]
  /** Returns `undefined` for a document that has no schema and needs none. */
  validatorFor(data: Data, file: DataFile): Validator | undefined
}

async function planValidation(search: Search, flags: Values<typeof FLAGS>): Promise<Plan> {
  const { operands, settings, terminal } = search
  const catalogs = catalogsOf(flags, settings)
  const { map = {}, encoding } = settings.schema
  const finder = once(() => new SchemaFinder(catalogs, new MappedFiles(map, encoding)))
  const isAuto = flags.auto || flags.catalog !== undefined
  const needsSchema = (['entry', 'each'] as const).find((name) => flags[name] !== undefined)
  if (!isAuto && (needsSchema || (await startsWithSchema(operands, finder))))
    return planWithSchema(search, flags.entry)

  if (needsSchema) throw new UsageError(`--${needsSchema} needs a schema as the first operand`)
  const namesFiles = splitNegated(operands).positive.length > 0
  if (!namesFiles && !isAuto && catalogs.length === 0)
    throw new UsageError('name a schema and some data, or some data that names its schema')
  const files = findFilesWithSchemas(
    { ...search, operands: namesFiles ? operands : ['.', ...operands] },
    finder(),
  )
  const schemas = new OwnSchemas(finder(), await schemaOptionsOf(settings), terminal)
  return { files, validatorFor: (data, file) => schemas.validatorFor(data, file) }
}

/** The schemas may be anywhere, so custom modules are resolved from the working folder. */
const schemaOptionsOf = ({ schema }: Settings) =>
  importExtensions(resolveSchemaPaths(schema, ''), resolve('module'))

async function planWithSchema(search: Search, entryFlag: string | undefined): Promise<Plan> {
  const [operand, ...operands] = search.operands
  if (operand === undefined || splitNegated(operands).positive.length === 0)
    throw new UsageError("name a schema and then some data files, or '-' for standard input")
  const { location, entry = entryFlag } = parseSchemaOperand(operand)
  if (entryFlag !== undefined && entryFlag !== entry)
    throw new UsageError(`--entry and '${operand}' both say where to start: give one`)

  const { settings, terminal } = search
  const schema = { ...settings.schema, entry: entry ?? settings.schema.entry }
  const validator = isUrl(location)
    ? await compileUrl(location, { ...settings, schema })
    : await compileOperand(location, operands, { ...settings, schema }, terminal)
  terminal.warn(validator.warnings)
  return { files: findDataFiles({ ...search, operands }, location), validatorFor: () => validator }
}

async function compileUrl(location: string, settings: Settings): Promise<Validator> {
  const reference = { location, entry: settings.schema.entry?.replace(/^#?/, '#') }
  const validator = compileReference(reference, await schemaOptionsOf(settings))
  if (validator) return validator
  throw missingSchemaError(reference)
}

async function compileOperand(
  path: string,
  dataOperands: string[],
  { schema }: Settings,
  terminal: Terminal,
): Promise<Validator> {
  const { options } = schemaOptionsFor(path, schema)
  const text = readText(path, schema.encoding)
  // This comes before compiling, because it also explains why data fails to compile as a schema.
  const swapped = swapWarning(path, text, dataOperands)
  if (swapped && schema.strict) throw swapped
  if (swapped) terminal.warn([swapped])
  return compileSchema(text, await importExtensions(options))
}

/**
 * Validates each document of a file, or each item of the array at the path `each`. Returns a
 * summary, unless no document had a schema.
 */
async function validateFile(
  file: DataFile,
  { validatorFor }: Plan,
  verdicts: Verdicts,
  settings: Settings,
  each: string[] | undefined,
): Promise<string | undefined> {
  const name = shownPath(dataName(file.path))
  const format = settings.data.format ?? file.format
  const noun = each ? 'item' : 'document'
  const isStream = each !== undefined || (format ?? formatOf(file.path)) === 'jsonl'
  const options = { ...settings.data, format, encoding: settings.schema.encoding }
  let [total, skipped, invalid] = [0, 0, 0]
  const batches = each ? readItems(file.path, each, options) : readDocuments(file.path, options)
  for await (const batch of batches) {
    const origin = { name, hasOneDocument: !isStream && batch.length === 1 }
    for (const read of batch) {
      const data = verdicts.read(read, origin)
      const validator = data && validatorFor(data, file)
      if (data && !validator) skipped++
      else if (!data || !validator || !verdicts.judge(data, validator, origin)) invalid++
    }
    total += batch.length
    verdicts.terminal.progress(`${name}: ${counted(total, noun)}`)
  }
  if (total === 0 && !each) throw { code: 'invalid-json', file: name, reason: `'${name}' is empty` }
  if (skipped > 0 && skipped === total) return undefined
  if (total === 1 && !isStream) return `${name}: ${invalid ? 'invalid' : 'valid'}`
  const documents = counted(total - skipped, noun)
  return invalid
    ? `${name}: ${invalid.toLocaleString('en')} of ${documents} invalid`
    : `${name}: ${documents} valid`
}
