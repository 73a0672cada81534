import { splitNegated } from '../../io/find-files.js'
import { SchemaFinder } from '../../project/schema-finder.js'
import { isUrl } from '../../project/url-map.js'
import { command, counted } from '../command.js'
import { EXCLUDE_FLAG } from '../exclusions.js'
import { Fetcher } from '../fetch/fetcher.js'
import { ReferenceFollower } from '../fetch/reference-follower.js'
import { wholeNumber } from '../flags.js'
import { SCHEMA_FLAGS, SHARED_FLAGS } from '../option-flags.js'
import { loadSettings } from '../settings.js'
import { UsageError } from '../usage-error.js'
import { findFilesWithSchemas } from '../validate/data-files.js'
import { parseSchemaOperand } from '../validate/operands.js'
import { CATALOG_FLAG, catalogsOf } from '../validate/own-schemas.js'

const { map, ref, draft } = SCHEMA_FLAGS
const { strict: _, ...sharedFlags } = SHARED_FLAGS

export default command({
  usage: '[<files, folders, globs or URLs>] [options]',
  about: `Downloads the remote schemas that schemas, templates and data files refer to, into the
folders of --map, and records their hashes in a lock file. No other command uses the network.`,
  flags: {
    update: { help: 'download everything again, and accept what has changed' },
    frozen: { help: 'fail if a file is not in the lock file yet' },
    timeout: { value: 'SECONDS', help: 'for each download (default: 60)' },
    ...CATALOG_FLAG,
    ...EXCLUDE_FLAG,
    ...{ map, ref, draft },
    ...sharedFlags,
  },
  examples: [
    'src --map https://example.com/schemas/=vendor',
    '. --catalog https://www.schemastore.org/api/json/catalog.json --map https://=vendor',
    '--frozen',
  ],

  async run(operands, flags, terminal) {
    const { update = false, frozen = false } = flags
    if (update && frozen)
      throw new UsageError('--update changes the lock file, and --frozen forbids that')
    const timeoutSeconds = wholeNumber('timeout', flags.timeout ?? '60')
    const settings = await loadSettings(flags, terminal)
    const { map, encoding } = settings.schema
    if (!map || Object.keys(map).length === 0) {
      const hint = "for example, --map https://=vendor, or 'map' in the config's 'schema'"
      throw new UsageError('say where downloads go, with --map URL=FOLDER', hint)
    }

    const fetcher = new Fetcher({ map, encoding, update, frozen, timeoutSeconds }, terminal)
    const catalogs = catalogsOf(flags, settings)
    const { result: finder } =
      (await fetcher.complete(() => new SchemaFinder(catalogs, fetcher))) ?? {}
    if (!finder) return
    const follower = new ReferenceFollower(fetcher, finder, settings)
    const report = (error: unknown) => terminal.error(error)

    const isReference = (operand: string) => {
      const { location, entry } = parseSchemaOperand(operand)
      return isUrl(location) || entry !== undefined
    }
    for (const operand of operands.filter(isReference))
      await follower.followReference(parseSchemaOperand(operand)).catch(report)

    const patterns = operands.filter((operand) => !isReference(operand))
    if (splitNegated(operands).positive.length === 0) patterns.push(settings.configFolder || '.')
    const search = { operands: patterns, exclude: flags.exclude, settings, terminal }
    for (const file of findFilesWithSchemas(search, finder, { withSources: true }))
      await follower.followFile(file).catch(report)

    const { downloaded, present, failed } = fetcher
    const failures = failed.size > 0 ? `, ${failed.size} failed` : ''
    terminal.say(
      `${counted(downloaded.size, 'file')} downloaded, ${present.size} present${failures}.`,
    )
  },
})
