import { formatOf } from '../io/data.js'
import { shownPath } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { isFile } from '../io/host.js'
import { isJsonObject } from '../json/members.js'
import { checkShipped } from '../project/shipped-schemas.js'
import { Document, faultAt, macrosOf } from './document.js'
import type { Run } from './run.js'

const DEFAULT_NAMES = ['codegen.json', 'codegen.yml', 'codegen.yaml']

export interface Manifest {
  shape: 'items' | 'steps'
  document: Document
  config?: Document
}

/** Reads the manifest and its config, and holds each to its schema. */
export async function readManifest(given: string | undefined, run: Run): Promise<Manifest> {
  const { config: configName } = run.options
  const file = run.path(given ?? configName ?? findManifest(run))
  const macros = macrosOf(run, file)
  const read = async (path: string) => {
    run.addSources([path])
    return new Document(
      path,
      await run.readData(path, (formatOf(path) ?? 'json') === 'json' ? 'jsonc' : undefined),
      macros,
    )
  }
  const document = await read(file)
  const shape = shapeOf(document)
  checkShipped(
    shape === 'items' ? 'generate-items' : 'generate-steps',
    document.data,
    file,
    'invalid-manifest',
  )
  // spore-codegen names its manifest with --config.
  if (given === undefined || configName === undefined) return { shape, document }
  if (shape === 'steps') {
    const reason = `'${shownPath(file)}' is a manifest of steps, which takes no config`
    throw new FileError('invalid-option', file, reason, 'pass values with --user-data')
  }
  const config = await read(run.path(configName))
  checkShipped('generate-config', config.data, config.file, 'invalid-manifest')
  return { shape, document, config }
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

function shapeOf(document: Document): Manifest['shape'] {
  const has = (key: string) => isJsonObject(document.value) && Object.hasOwn(document.value, key)
  if (has('steps') || has('stages')) return 'steps'
  if (has('items') || has('out')) return 'items'
  const hint = has('templates')
    ? 'this looks like a config: name the manifest first, and this with --config'
    : undefined
  throw faultAt(
    document.span([]),
    'invalid-manifest',
    "a manifest must have 'steps', 'stages' or 'items'",
    hint,
  )
}
