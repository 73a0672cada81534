import { host as defaultHost } from '#host'
import type { Span } from '../../compiler/diagnostics/source.js'
import type { Host } from '../../compiler/host.js'
import type { SchemaModuleOptions } from '../../compiler/schema/to-module.js'
import type { Loader } from '../../compiler/template/options.js'
import type { TemplateModuleOptions } from '../../compiler/template/to-module.js'

interface Text<Options> {
  text: string
  /** The options that a build would use. `filename` is where relative paths start from. */
  options?: Options
  /** Returns the text of another file that is open in the editor, saved or not. */
  openText?(filename: string): string | undefined
}

export interface SchemaDocument extends Text<SchemaModuleOptions> {
  kind: 'schema'
}

export interface TemplateDocument extends Text<TemplateModuleOptions> {
  kind: 'template'
  /** Lists a folder, given relative to the template. The names of subfolders end in a slash. */
  listFolder?(folder: string): string[]
  /** Templates that include this one. If it names no schema, its data is theirs. */
  includers?: TemplateDocument[]
}

/** A text that is being edited. It need not be valid. */
export type Document = SchemaDocument | TemplateDocument

/** A range in the document, in UTF-16 code units from its start. */
export interface TextRange {
  start: number
  end: number
}

/** A range in any file. Lines and columns count from 1. */
export interface FileRange {
  file: string
  line: number
  column: number
  endLine: number
  endColumn: number
}

export interface Completion {
  label: string
  kind: 'field' | 'variable' | 'constant' | 'function' | 'macro' | 'keyword' | 'file' | 'folder'
  /** A type or a signature. */
  detail?: string
  /** Markdown. */
  documentation?: string
  isDeprecated?: boolean
}

/** Each item replaces the range. */
export interface Completions extends TextRange {
  items: Completion[]
}

export interface Hover extends TextRange {
  markdown: string
}

export function fileRangeOf({ source, start, end }: Span): FileRange {
  const { line: endLine, column: endColumn } = source.position(end)
  return { file: source.name, ...source.position(start), endLine, endColumn }
}

export function hoverOf({ start, end }: TextRange, code: string, documentation = ''): Hover {
  return { start, end, markdown: `\`\`\`ts\n${code}\n\`\`\`\n\n${documentation}`.trimEnd() }
}

/** The platform's host, which prefers the editor's texts to the files. */
export function hostOf({ openText }: Document): Host {
  const readFile: Host['readFile'] = (path, encoding) =>
    openText?.(defaultHost.absolutePath(path)) ?? defaultHost.readFile(path, encoding)
  return { ...defaultHost, readFile }
}

/** The template's options, with a loader that prefers the editor's texts to the files. */
export function templateOptionsOf({ options = {}, openText }: TemplateDocument) {
  const { load } = options
  if (!load || !openText) return options
  const loadOpen: Loader = (name, from) => {
    const found = load(name, from)
    if (!found || typeof found === 'string') return found
    return { ...found, source: openText(found.filename) ?? found.source }
  }
  return { ...options, load: Object.assign(loadOpen, { explain: load.explain }) }
}
