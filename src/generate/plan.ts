// Both kinds of manifest are turned into a plan. Nothing after planning depends on the kind.
import { basename } from 'node:path'
import type { Span } from '../compiler/diagnostics/source.js'
import type { TemplateFunction, TemplateOptions } from '../compiler/template/options.js'
import type { JsonObject } from '../json/members.js'

/** The data of one item or one file. */
export interface Input {
  /** Its name in messages. */
  name: string
  /** Changes whenever the data may have changed, unless the change is in one of `reads`. */
  fingerprint: string
  /** `reads` lists the other files that a parser read. */
  load(): Promise<{ data: JsonObject; reads: string[] }>
  /** Starts a slow parser ahead of `load`, so that several inputs are parsed at once. */
  prefetch?(): void
}

/** Decides from an input's data whether a job is rendered. */
export interface Condition {
  fingerprint: string
  test(data: JsonObject): boolean
}

/** One file to render. Paths are absolute. */
export interface Job {
  input: Input
  template: string
  output: string
  /** The folder that the output, and the pages that it links to, must stay in. */
  root: string
  /** The manifest itself puts the output somewhere else than `root`, which is allowed. */
  mayLeaveRoot?: boolean
  /** Where includes and the templates of linked pages are looked for. */
  folders: readonly string[]
  /** The stage's directory, which the paths in the data are relative to. */
  inputFolder?: string
  condition?: Condition
  /** The parameter of a linked page. */
  param?: unknown
  /** The variables that are added to the input's data. */
  variables(job: Job, stageFiles: () => unknown): JsonObject
  /** Where the manifest asks for the file. */
  span(): Span
}

export interface Stage {
  jobs: Job[]
  /** Lists the inputs and outputs for templates, given the jobs that meet their condition. */
  describeFiles?(selected: readonly Job[]): unknown
  /** The file for each input's data, where the user asks for a dump. */
  dumps?: ReadonlyMap<string, Input>
}

export interface Plan {
  outputFolder: string
  templateOptions: TemplateOptions
  /** Functions that a template gets if it calls them. */
  library: Readonly<Record<string, TemplateFunction>>
  /**
   * A stage may read the outputs of earlier stages, so it is planned only after they are written.
   * `isLeftover` tells which files an earlier stage once wrote but no longer writes.
   */
  stages: ((isLeftover: (file: string) => boolean) => Stage)[]
}

/** The part of an output's name that comes from its template. */
export const outputName = (template: string): string =>
  basename(template).replace(/\.(?:inja|jinja2?|j2)$/i, '')
