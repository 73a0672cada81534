import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { type DataFormat, formatOf } from '../../io/data.js'
import { FileError, onFile } from '../../io/file-error.js'
import { type Found, findFiles, splitNegated } from '../../io/find-files.js'
import { isFile } from '../../io/host.js'
import { isInside } from '../../io/paths.js'
import { detectEncoding } from '../../io/text.js'
import { kindOf } from '../../project/compile-file.js'
import { LOCK_NAME } from '../../project/lock-file.js'
import type { SchemaFinder } from '../../project/schema-finder.js'
import { mayDeclareSchema } from '../../project/schema-reference.js'
import { Exclusions } from '../exclusions.js'
import type { Settings } from '../settings.js'
import type { Terminal } from '../terminal.js'

export interface DataFile {
  /** `-` is standard input. */
  path: string
  /** Whether an operand names it directly, and not through a folder or a glob. */
  isNamed: boolean
  /** Set if the file's extension does not say the format. */
  format?: DataFormat
}

export interface Search {
  operands: string[]
  exclude: string[] | undefined
  settings: Settings
  terminal: Terminal
}

/** The data files for one given schema. In a folder, those are the files with a data extension. */
export function findDataFiles(search: Search, schemaPath: string): DataFile[] {
  const isData = (file: string, { by }: Found) =>
    file !== schemaPath && (by === 'glob' || (!!formatOf(file) && !kindOf(file)))
  return findOperands(search, false, 'no data files', isData)
}

/**
 * The files that may have schemas of their own. Hidden folders are searched too, since many such
 * files are in `.github` and the like. Catalogues and downloaded schemas are not data.
 */
export function findFilesWithSchemas(
  search: Search,
  finder: SchemaFinder,
  { withSources = false } = {},
): DataFile[] {
  const { data, schema, template } = search.settings
  const isOurs = (file: string, { base }: Found) =>
    basename(file) === LOCK_NAME ||
    finder.catalogs.some(({ location }) => location === file) ||
    Object.values(schema.map ?? {}).some((each) => isInside(each, file) && !isInside(each, base))
  const textOf = (file: string) => lenientText(file, schema.encoding, search.terminal)

  function mayHaveSchema(file: string, found: Found): boolean {
    if (isOurs(file, found)) return false
    if (kindOf(file, template.dialect) && (withSources || found.by === 'folder')) return withSources
    if (finder.fromCatalogs(file)) return !!(formatOf(file) ?? guessFormat(file, textOf(file)))
    const isText = /^(?:jsonc?|yaml|toml)$/.test(formatOf(file) ?? '')
    return isText ? mayDeclareSchema(textOf(file)) : found.by === 'glob' && !!formatOf(file)
  }

  const files = findOperands(search, true, 'no file that has a schema', mayHaveSchema)
  return files.map((file) =>
    data.format || formatOf(file.path) || !isFile(file.path)
      ? file
      : { ...file, format: guessFormat(file.path, textOf(file.path)) },
  )
}

function findOperands(
  { operands, exclude, terminal }: Search,
  hidden: boolean,
  nothing: string,
  accepts: (file: string, found: Found) => boolean,
): DataFile[] {
  const { positive, negated } = splitNegated(operands)
  const exclusions = new Exclusions(exclude, negated)
  const onError = (error: unknown) => {
    if (!(error instanceof FileError && exclusions.excludesFolder(error.file)))
      terminal.error(error)
  }
  const searched: string[] = []
  const files = positive.flatMap((operand): DataFile[] => {
    if (operand === '-') return [{ path: operand, isNamed: true }]
    const found = findFiles(operand, '', { hidden, onError })
    const kept = found.files.filter((file) => !exclusions.excludes(file))
    if (found.by === 'file') return kept.map(() => ({ path: operand, isNamed: true }))
    const accepted = kept.filter((file) => accepts(file, found))
    if (accepted.length === 0 && kept.length === found.files.length)
      terminal.error(new FileError('no-input', operand, `found ${nothing} in '${operand}'`))
    for (const path of accepted) searched.push(path)
    return accepted.map((path) => ({ path, isNamed: false }))
  })
  terminal.warn(exclusions.warnings(searched))
  return files
}

/** The file's text, for a first look. Invalid bytes are an error only if the file is checked. */
function lenientText(path: string, encoding: string | undefined, terminal: Terminal): string {
  try {
    const bytes = onFile('read', path, () => readFileSync(path))
    return new TextDecoder(detectEncoding(bytes, path, encoding)).decode(bytes)
  } catch (error) {
    terminal.error(error)
    return ''
  }
}

/** Catalogues also match names such as `.prettierrc` and `Pipfile`. The first line tells which. */
function guessFormat(path: string, text: string): DataFormat | undefined {
  if (/\.(?:[cm]?[jt]s|json5|hjson|md)$/i.test(path)) return undefined
  const [line = ''] = /^[ \t]*[^\s#].{0,200}/m.exec(text) ?? []
  if (/^\s*(?:\[\[?[a-z_][\w.-]*\]\]?\s*(?:#|$)|[\w."-]+\s*=)/i.test(line)) return 'toml'
  if (/^\s*(?:[[{]|\/[/*])/.test(line)) return 'jsonc'
  return /^\s*(?:%YAML|---|- |[^\s:]+:(?:\s|$))/.test(line) ? 'yaml' : undefined
}
