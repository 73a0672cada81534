import { formatOf } from '../../io/data.js'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { isFile } from '../../io/host.js'
import { isJsonObject } from '../../json/members.js'
import { checkShipped } from '../../project/shipped-schemas.js'
import type { Run } from '../run.js'
import { Document, errorAt, macrosOf } from './document.js'

const DEFAULT_NAMES = ['codegen.json', 'codegen.yml', 'codegen.yaml']

export interface Manifest {
  kind: 'items' | 'steps'
  document: Document
  config?: Document
}

/** Reads the manifest and its config, and validates each against its schema. */
export async function readManifest(given: string | undefined, run: Run): Promise<Manifest> {
  const { config: configName, baseDir } = run.options
  const file = run.path(given ?? configName ?? findManifest(run))
  const macros = macrosOf(run, file)
  const read = async (path: string, folder?: string) => {
    run.addSources([path])
    const format = (formatOf(path) ?? 'json') === 'json' ? 'jsonc' : undefined
    return new Document(path, await run.readData(path, format), macros, folder)
  }
  const document = await read(file, baseDir && run.path(baseDir))
  const kind = kindOf(document)
  checkShipped(`generate-${kind}`, document.data, file, 'invalid-manifest')
  // spore-codegen names its manifest with --config.
  if (given === undefined || configName === undefined) return { kind, document }
  if (kind === 'steps') {
    const reason = `'${shownPath(file)}' is a manifest of steps, which takes no config`
    throw new FileError('invalid-option', file, reason, 'pass values with --user-data')
  }
  const config = await read(run.path(configName))
  checkShipped('generate-config', config.data, config.file, 'invalid-manifest')
  return { kind, document, config }
}

function findManifest(run: Run): string {
  const candidates = DEFAULT_NAMES.map((name) => run.path(name))
  run.addSources(candidates)
  const found = candidates.find(isFile)
  if (found !== undefined) return found
  throw new FileError(
    'no-input',
    run.path(''),
    `found none of ${DEFAULT_NAMES.join(', ')}`,
    'name a manifest',
  )
}

function kindOf(document: Document): Manifest['kind'] {
  const has = (key: string) => isJsonObject(document.value) && Object.hasOwn(document.value, key)
  if (has('steps') || has('stages')) return 'steps'
  if (has('items') || has('out')) return 'items'
  const hint = has('templates')
    ? 'this looks like a config: name the manifest first, and this with --config'
    : undefined
  throw errorAt(
    document.span([]),
    'invalid-manifest',
    "a manifest must have 'steps', 'stages' or 'items'",
    hint,
  )
}
