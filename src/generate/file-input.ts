import { basename, extname } from 'node:path'
import { DATA_FORMATS, type Data, formatOf } from '../io/data.js'
import { shownPath } from '../io/describe.js'
import { isJsonObject } from '../json/members.js'
import { get } from '../json/pointer.js'
import { type Document, faultAt, type Path } from './document.js'
import { fingerprint, hashFile } from './fingerprint.js'
import type { Input } from './plan.js'
import type { Tools } from './tools.js'

/** How a step turns a file into data. */
export interface Reader {
  fingerprint: string
  read(file: string): Promise<Data & { reads?: string[] }>
}

/** `places` are those of the step and then of its stage: the first that names a parser, or a schema, counts. */
export function fileInput(
  file: string,
  manifest: Document,
  places: [Path, Path],
  tools: Tools,
): Input {
  const placeOf = (key: string) =>
    places.map((at) => [...at, key].map(String)).find((at) => get(manifest.value, at))
  const reader = readerFor(file, manifest, placeOf('parser'), places[0], tools)
  const schemaAt = placeOf('schema')
  const schema = tools.schemas.get(schemaAt && manifest.path(schemaAt))
  return {
    name: shownPath(file),
    fingerprint: fingerprint(file, hashFile(file), reader.fingerprint, schema.fingerprint),
    async load() {
      const { reads = [], ...read } = await reader.read(file)
      const value = schema.apply(read, file)
      return { data: isJsonObject(value) ? value : { data: value }, reads }
    },
  }
}

function readerFor(
  file: string,
  manifest: Document,
  at: string[] | undefined,
  stepAt: Path,
  tools: Tools,
): Reader {
  const { run, parsers } = tools
  const name = at && (get(manifest.value, at) as string)
  const format = name === undefined ? formatOf(file) : DATA_FORMATS.find((each) => each === name)
  if (format)
    return {
      fingerprint: format,
      read: () => run.readData(file, name === undefined ? undefined : format),
    }
  const parser = at ? parsers.named(manifest, at) : parsers.fallback()
  if (parser) return parser
  const reason = `this step has no 'parser', and its '${extname(file) || basename(file)}' inputs are not data files`
  throw faultAt(
    manifest.span(stepAt),
    'needs-parser',
    reason,
    "name a module that turns a file into data in 'parser', or with --parser",
  )
}
