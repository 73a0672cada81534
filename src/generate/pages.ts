// Templates add pages as they go, by linking to them.
import { dirname, relative, resolve, sep } from 'node:path'
import { cached } from '../compiler/shared/collections.js'
import type { TemplateFunction } from '../compiler/template/options.js'
import { isInside } from '../io/paths.js'
import type { Claims } from './claims.js'
import { type Job, outputName } from './plan.js'
import type { Templates } from './templates.js'

export type Param = string | number | bigint | null

/** What a render is given as its context. */
export interface PageContext {
  job: Job
  link(template: string, param: Param): string
}

export const PAGE_FUNCTIONS: Record<string, TemplateFunction> = {
  link_to_page(template: unknown, param: unknown = null) {
    if (typeof template !== 'string')
      throw new TypeError("the first argument must be a template's name")
    if (param !== null && !['string', 'number', 'bigint'].includes(typeof param)) {
      throw new TypeError('the second argument must be a string or a number')
    }
    return (this.context as PageContext).link(template, param === '' ? null : (param as Param))
  },

  path_to_root() {
    const { output, root } = (this.context as PageContext).job
    return `${relative(dirname(output), root).replaceAll(sep, '/') || '.'}/`
  },
}

/** A listed job, and the pages that links lead to from it. They share its data, and are rendered in turn. */
export class Site {
  /** Grows while it is gone through. */
  readonly jobs: Job[]
  readonly #templates = new Map<string, { template: string; folder: string }>()
  /** On a site with a menu, every page makes the same calls. */
  readonly #links = new Map<string, string>()

  constructor(
    readonly start: Job,
    readonly templates: Templates,
    readonly claims: Claims,
  ) {
    this.jobs = [start]
  }

  /** Adds the page unless it is known, and gives its URL from a page in `folder`. */
  link(folder: string, name: string, param: Param): string {
    return cached(this.#links, `${folder}\0${name}\0${param ?? ''}`, () => {
      const page = this.#page(name, param)
      if (this.claims.linked(page)) this.jobs.push(page)
      return relative(folder, page.output).split(sep).map(encodeURIComponent).join('/')
    })
  }

  /** The page `maps/x_map.html` for the template `maps/map.html.inja` and the parameter `x`. */
  #page(name: string, param: Param): Job {
    const { template, folder } = cached(this.#templates, name, () => this.#find(name))
    const prefix = param === null ? '' : `${String(param).replaceAll('\\', '/')}_`
    return {
      ...this.start,
      template,
      output: resolve(folder, prefix + outputName(template)),
      param: param ?? undefined,
    }
  }

  #find(name: string) {
    const { folders, root } = this.start
    const template =
      this.templates.find(`${name}.inja`, folders) ?? this.templates.find(name, folders)
    if (template === undefined) throw new Error(`template '${name}' not found`)
    const home = folders.find((folder) => isInside(folder, template))
    if (home === undefined) throw new Error(`'${name}' is outside the template folders`)
    return { template, folder: resolve(root, relative(home, dirname(template))) }
  }
}
