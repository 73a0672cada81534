import { TemplateCallable } from '../template/callable.js'
import { raise, type SourceLocation } from '../template/location.js'
import type { Rendering } from '../template/rendering.js'
import { type Closure, outputOf, type Wrap } from './macros.js'

/**
 * The items of `{% for x in xs if test %}`. Jinja runs the test only when it needs the next item,
 * and a test that reads what the body changes depends on that.
 */
interface LoopFilter {
  rendering: Rendering
  items: unknown[]
  /** It writes something for an item that passes. */
  test: Closure
  tested: number
  kept: unknown[]
}

export const startLoopFilter = (
  _: SourceLocation,
  rendering: Rendering,
  items: unknown[],
  test: Closure,
): LoopFilter => ({ rendering, items, test, tested: 0, kept: [] })

/** The growing array of the items that pass, filled up to `index` if there are that many. */
export function keptItems(_: SourceLocation, filter: LoopFilter, index: number): unknown[] {
  const { rendering, items, test, kept } = filter
  while (kept.length <= index && filter.tested < items.length) {
    const item = items[filter.tested++]
    if (test(rendering, '', item)) kept.push(item)
  }
  return kept
}

export const countFrom = (_: SourceLocation, items: unknown[], index: number): number =>
  items.length - index

/** The state of a recursive loop, whose closure takes the items and the depth. */
export const recursiveLoop = (
  _: SourceLocation,
  closure: Closure,
  depth0: number,
  wrap?: Wrap,
) => ({
  depth0,
  recurse: new TemplateCallable('loop', (rendering, location, args, kwargs) =>
    args.length !== 1 || kwargs
      ? raise('wrong-arguments', "'loop' takes one argument", location)
      : outputOf(location, rendering, closure, wrap, args[0], depth0 + 1),
  ),
})

export const unpackedItem = (_: SourceLocation, items: unknown[], index: number): unknown =>
  items[index]

/** `loop.previtem` */
export const itemBefore = (_: SourceLocation, items: unknown[], index: number): unknown =>
  index > 0 ? items[index - 1] : undefined
