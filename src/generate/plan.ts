// What both shapes of manifest come down to. Nothing after planning asks which shape it was.
import { basename } from 'node:path'
import type { Span } from '../compiler/diagnostics/source.js'
import type { TemplateOptions } from '../compiler/template/options.js'
import type { JsonObject } from '../json/members.js'

/** The data of one item or one file. */
export interface Input {
  /** How messages call it. */
  name: string
  /** Changes whenever the data may have, unless the change is in one of `reads`. */
  fingerprint: string
  /** `reads` are the further files that a parser drew on. */
  load(): Promise<{ data: JsonObject; reads: string[] }>
}

/** One file to render. Paths are absolute. */
export interface Job {
  input: Input
  template: string
  output: string
  /** The folder that neither the output nor the pages that it links to may leave. */
  root: string
  /** Where includes and the templates of linked pages are looked for. */
  folders: readonly string[]
  /** Of a linked page. */
  param?: unknown
  /** What the template sees over the input's data. */
  variables(job: Job): JsonObject
  /** Where the manifest asks for the file. */
  place(): Span
}

export interface Plan {
  templateOptions: TemplateOptions
  /** Each stage is planned only when those before it are written, since it may read their outputs. */
  stages: Iterable<Job[]>
}

/** What a template's name gives to the name of its output. */
export const outputName = (template: string): string =>
  basename(template).replace(/\.(?:inja|jinja2?|j2)$/i, '')
