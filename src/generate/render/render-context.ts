import type { FunctionScope } from '../../compiler/template/options.js'
import type { JsonObject } from '../../json/members.js'
import type { PageStyle } from '../options.js'
import type { Job } from '../plan.js'

export type PageParam = string | number | bigint | null

/** What the template functions of `generate` know about the output that is being rendered. */
export interface RenderContext {
  job: Job
  /** The data of the job's input. */
  data: JsonObject
  pageStyle: PageStyle
  /** Adds a page to the run and returns its URL. `page` replaces the page's usual name. */
  link(template: string, param: PageParam, page?: string): string
  /** Renders another template with other data. */
  include(name: string, data: unknown): string
}

export const contextOf = (scope: FunctionScope): RenderContext => scope.context as RenderContext
