import { basename, extname } from 'node:path'
import { DATA_FORMATS, type DataFormat, formatOf } from '../io/data.js'
import { shownPath } from '../io/describe.js'
import { isJsonObject } from '../json/members.js'
import { get } from '../json/pointer.js'
import type { GenerateContext } from './context.js'
import { fingerprint, hashFile } from './fingerprint.js'
import { type Document, errorAt, type Path } from './manifest/document.js'
import type { Input } from './plan.js'
import type { InputFile, Reader } from './reader.js'
import type { Run } from './run.js'

/** Users wrote their own parsers for these formats before precast read them. Theirs still win. */
const REPLACEABLE_FORMATS: readonly string[] = ['toml', 'ubjson', 'bjdata']

/** The input for a file of a step. The step's `parser` and `schema` win over those of its stage. */
export function fileInput(
  file: InputFile,
  manifest: Document,
  [stepAt, stageAt]: [Path, Path],
  context: GenerateContext,
): Input {
  const pathOf = (key: string) =>
    [stepAt, stageAt].map((at) => [...at, key].map(String)).find((at) => get(manifest.value, at))
  const parserAt = pathOf('parser')
  const reader = parserAt
    ? namedReader(manifest, parserAt, context)
    : (defaultReader(file, context) ?? needsParser(file, manifest, stepAt))
  const schemaAt = pathOf('schema')
  const schema = context.schemas.get(schemaAt && manifest.path(schemaAt))
  const { path } = file
  return {
    name: shownPath(path),
    fingerprint: fingerprint(path, hashFile(path), reader.fingerprint(file), schema.fingerprint),
    async load() {
      const { reads = [], ...read } = await reader.read(file)
      const value = schema.apply(read, path)
      return { data: isJsonObject(value) ? value : { data: value }, reads }
    },
    prefetch: reader.prefetch && (() => reader.prefetch?.(file)),
  }
}

function namedReader(manifest: Document, at: string[], { run, parsers }: GenerateContext): Reader {
  const name = get(manifest.value, at) as string
  const format = DATA_FORMATS.find((each) => each === name)
  const parser = isReserved(format) ? undefined : parsers.named(manifest, at)
  if (parser) return parser
  if (format) return dataReader(format, true, run)
  const hint =
    'a parser is cpp, spirv, a data format, or a module that turns a file into data: ' +
    `give a module's path here, or with --parser ${name}=MODULE`
  throw errorAt(manifest.span(at), 'needs-parser', `there is no parser module '${name}'`, hint)
}

function defaultReader(file: InputFile, { run, parsers }: GenerateContext): Reader | undefined {
  const format = formatOf(file.path)
  const parser = isReserved(format) ? undefined : parsers.fallback()
  return parser ?? (format && dataReader(format, false, run))
}

const isReserved = (format: DataFormat | undefined) =>
  format !== undefined && !REPLACEABLE_FORMATS.includes(format)

const dataReader = (format: DataFormat, isNamed: boolean, run: Run): Reader => ({
  fingerprint: () => format,
  read: ({ path }) => run.readData(path, isNamed ? format : undefined),
})

function needsParser({ path }: InputFile, manifest: Document, stepAt: Path): never {
  const kind = extname(path) || basename(path)
  const reason = `this step has no 'parser', and its '${kind}' inputs are not data files`
  const hint = "name cpp, spirv or a module of your own in 'parser', or with --parser"
  throw errorAt(manifest.span(stepAt), 'needs-parser', reason, hint)
}
