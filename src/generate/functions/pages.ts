// The functions with which templates link pages together. They follow Crossfire's mapper.
import { dirname, join, relative, sep } from 'node:path'
import { get } from '../../json/pointer.js'
import type { PageStyle } from '../options.js'
import { contextOf, type PageParam, type RenderContext } from '../render/render-context.js'
import { asCount, asString, type Library } from './arguments.js'
import { findByField } from './lists.js'

export const PAGE_FUNCTIONS: Library = {
  link_to_page(template: unknown, param: unknown = null) {
    if (typeof template !== 'string')
      throw new TypeError("the first argument must be a template's name")
    if (param !== null && !['string', 'number', 'bigint'].includes(typeof param))
      throw new TypeError('the second argument must be a string or a number')
    const context = contextOf(this)
    if (context.pageStyle !== 'crossfire') return context.link(template, param as PageParam)
    const page = crossfireField(context, 'maps', 'path', param)
    const name = page ?? crossfireField(context, 'regions', 'name', param)
    return context.link(template, (param as PageParam) ?? '', name && `./${name}.html`)
  },

  path_to_root() {
    const { job, pageStyle } = contextOf(this)
    const path = relative(dirname(job.output), job.root).replaceAll(sep, '/') || '.'
    return pageStyle === 'crossfire' ? path : `${path}/`
  },
}

const CROSSFIRE_FUNCTIONS: Library = {
  picture(key, size = 1) {
    const context = contextOf(this)
    const map = crossfireField(context, 'maps', 'path', asString(key))
    if (map === undefined) return ''
    const { output, root } = context.job
    const picture = join(root, `${map}.x${asCount(size)}.png`)
    return relative(dirname(output), picture).split(sep).map(encodeURIComponent).join('/')
  },
}

/** The further functions of a page style. */
export const pageLibrary = (style: PageStyle | undefined): Library =>
  style === 'crossfire' ? CROSSFIRE_FUNCTIONS : {}

/** In the mapper's data, each map and region has a unique `_key`, by which pages refer to it. */
function crossfireField(
  { data }: RenderContext,
  list: 'maps' | 'regions',
  field: string,
  key: unknown,
): string | undefined {
  const item = Array.isArray(data[list]) ? findByField(data[list], '_key', key) : undefined
  const value = get(item, [field], undefined)
  return typeof value === 'string' ? value : undefined
}
