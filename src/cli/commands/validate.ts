import { resolve } from 'node:path'
import { compileSchema } from '../../index.js'
import { dataName, formatOf, readDocuments } from '../../io/data.js'
import { readItems } from '../../io/data-items.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { findFiles } from '../../io/find-files.js'
import { readText } from '../../io/text.js'
import { kindOf } from '../../project/compile-file.js'
import { importExtensions } from '../../project/extensions.js'
import { schemaOptionsFor } from '../../project/options.js'
import { command, counted } from '../command.js'
import { DATA_FLAGS, SCHEMA_FLAGS, SHARED_FLAGS } from '../option-flags.js'
import { loadSettings } from '../settings.js'
import { UsageError } from '../usage-error.js'
import { EACH_FLAGS, parseEach } from '../validate/each.js'
import { splitEntry, swapWarning } from '../validate/operands.js'
import { Verdicts } from '../validate/verdicts.js'

export default command({
  usage: '<schema> <data files, folders, globs or -> [options]',
  about: `Checks each document against the schema, and shows each error at its place. JSON Lines is read
as a stream. '-' is standard input.`,
  flags: {
    output: {
      choices: ['pretty', 'flag', 'basic', 'detailed', 'verbose'],
      help: "pretty (the default), or one of the specification's formats as JSON",
    },
    defaults: { help: "print each valid document with the schema's defaults filled in" },
    'max-errors': { value: 'NUMBER', help: 'show no more errors than this' },
    ...EACH_FLAGS,
    ...DATA_FLAGS,
    ...SCHEMA_FLAGS,
    ...SHARED_FLAGS,
  },
  examples: [
    'user.schema.json users/*.json',
    "'user.schema.json#/properties/name' name.json",
    'event.schema.json - --data-format jsonl < events.log',
    'user.schema.json export.json --each /users',
    'config.schema.yaml config.yaml --defaults',
  ],

  async run([reference, ...operands], flags, terminal) {
    const { output = 'pretty', defaults = false, 'max-errors': maxErrors = 'Infinity' } = flags
    if (reference === undefined) throw new UsageError('name a schema and some data')
    if (operands.length === 0)
      throw new UsageError("name some data files, or '-' for standard input")
    if (defaults && output !== 'pretty')
      throw new UsageError('--defaults and --output both print a result: give one')
    if (!/^(?:\d+|Infinity)$/.test(maxErrors))
      throw new UsageError(`--max-errors takes a number, found '${maxErrors}'`)
    const each = flags.each === undefined ? undefined : parseEach(flags.each)
    const noun = each ? 'item' : 'document'
    const [schemaPath, entry = flags.entry] = splitEntry(reference)
    if (flags.entry !== undefined && flags.entry !== entry) {
      throw new UsageError(`--entry and '${reference}' both say where to start: give one`)
    }

    const settings = await loadSettings({ ...flags, entry }, terminal)
    const { encoding, strict } = settings.schema
    const { options } = schemaOptionsFor(resolve(schemaPath), settings.schema)
    const text = readText(schemaPath, encoding)
    // Before compiling, since it also explains why data fails as a schema.
    const swapped = swapWarning(schemaPath, text, operands)
    if (swapped && strict) throw swapped
    if (swapped) terminal.warn([swapped])
    const validator = compileSchema(text, await importExtensions(options))
    terminal.warn(validator.warnings)

    const paths = operands.flatMap((operand) => dataFiles(operand, resolve(schemaPath)))
    const verdicts = new Verdicts(validator, terminal, {
      output,
      defaults,
      maxErrors: Number(maxErrors),
      files: paths.length,
    })
    for (const path of paths) {
      const name = shownPath(dataName(path))
      const isStream = each !== undefined || (settings.data.format ?? formatOf(path)) === 'jsonl'
      const data = { ...settings.data, encoding }
      let [total, invalid] = [0, 0]
      try {
        for await (const batch of each ? readItems(path, each, data) : readDocuments(path, data)) {
          for (const read of batch)
            if (!verdicts.judge(read, name, !isStream && batch.length === 1)) invalid++
          total += batch.length
          terminal.progress(`${name}: ${counted(total, noun)}`)
        }
        if (total === 0 && !each) throw { code: 'invalid-json', reason: `'${name}' is empty` }
        if (output === 'pretty' && !defaults)
          terminal.say(`${name}: ${summary(total, invalid, isStream, noun)}`)
      } catch (error) {
        terminal.error(error)
      }
    }
    verdicts.finish()
  },
})

function dataFiles(operand: string, schemaPath: string): string[] {
  if (operand === '-') return [operand]
  const { by, files } = findFiles(operand)
  if (by === 'file') return [operand]
  const found = files.filter(
    (file) => file !== schemaPath && (by === 'glob' || (formatOf(file) && !kindOf(file))),
  )
  if (found.length > 0) return found
  throw new FileError('no-input', operand, `found no data files in '${operand}'`)
}

function summary(total: number, invalid: number, isStream: boolean, noun: string): string {
  if (total === 1 && !isStream) return invalid ? 'invalid' : 'valid'
  return invalid
    ? `${invalid.toLocaleString('en')} of ${counted(total, noun)} invalid`
    : `${counted(total, noun)} valid`
}
