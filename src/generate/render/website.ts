import { dirname, relative, resolve, sep } from 'node:path'
import { cached } from '../../compiler/shared/collections.js'
import { shownPath } from '../../io/describe.js'
import { isInside } from '../../io/paths.js'
import type { Link } from '../outputs/cache.js'
import type { OutputRegistry } from '../outputs/registry.js'
import { type Job, outputName, type Plan } from '../plan.js'
import type { PageParam } from './render-context.js'
import type { Templates } from './templates.js'

/** A job from the manifest, and all the pages that links lead to from it. They share its data. */
export class Website {
  /** The list grows while its pages are rendered. */
  readonly pages: Job[]
  readonly #templates = new Map<string, { template: string; folder: string }>()
  /** URLs are remembered because on a site with a menu, every page makes the same calls. */
  readonly #urls = new Map<string, string>()

  constructor(
    readonly start: Job,
    readonly templates: Templates,
    readonly registry: OutputRegistry,
    readonly plan: Plan,
  ) {
    this.pages = [start]
  }

  /** Adds the page if it is new, and returns its URL relative to `folder`. */
  link(folder: string, name: string, param: PageParam, pageName?: string): string {
    return cached(this.#urls, `${folder}\0${name}\0${param === null}\0${param}`, () => {
      const page = this.#page(name, param, pageName)
      const owner = this.registry.addLinked(page)
      if (owner === page) this.pages.push(page)
      else if (param === '' && owner.param === undefined) this.#refuseLostParam(page)
      return relative(folder, page.output).split(sep).map(encodeURIComponent).join('/')
    })
  }

  /**
   * Adds the pages that a cached page links to. Returns false if a link now fails or has another
   * URL, in which case the cached page must be rendered again.
   */
  followAgain(folder: string, links: readonly Link[]): boolean {
    try {
      return links.every(([name, param, url, page]) => this.link(folder, name, param, page) === url)
    } catch {
      return false
    }
  }

  /** The template `maps/map.html.inja` and the parameter `x` give the page `maps/x_map.html`. */
  #page(name: string, param: PageParam, pageName: string | undefined): Job {
    const { template, folder } = cached(this.#templates, name, () => this.#find(name))
    const prefix = param === null || param === '' ? '' : `${String(param).replaceAll('\\', '/')}_`
    const output =
      pageName === undefined
        ? resolve(folder, prefix + outputName(template))
        : resolve(this.start.root, pageName)
    return { ...this.start, template, output, mayLeaveRoot: false, param: param ?? undefined }
  }

  /** An empty parameter and no parameter give one file name, which only one of them can have. */
  #refuseLostParam(page: Job): void {
    const { render } = this.templates.get(page.template, page.folders, this.plan)
    if (!render.variables.includes('param')) return
    const why = 'with no parameter, and with an empty one'
    throw new Error(`'${shownPath(page.output)}' would be written twice: ${why}`)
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
