import { TemplateCallable, TemplateExports } from '../template/callable.js'
import { raise, type SourceLocation } from '../template/location.js'
import type { Rendering } from '../template/rendering.js'
import type { JsonObject } from '../values.js'
import type { TemplateContext } from './context.js'
import { type Closure, outputOf, type Wrap } from './macros.js'

// Inheritance in the Jinja family. A block's closure takes the scope to render in, and its level.

/**
 * A template adds its blocks before it runs, and so after those of the templates that extend it.
 */
export function addBlock(
  _: SourceLocation,
  context: TemplateContext,
  name: string,
  body: Closure,
): void {
  context.blocks ??= new Map()
  context.blocks.set(name, [...(context.blocks.get(name) ?? []), body])
}

const bodyAt = ({ blocks }: TemplateContext, name: string, level: number) =>
  blocks?.get(name)?.[level]

export function renderBlock(
  location: SourceLocation,
  rendering: Rendering,
  context: TemplateContext,
  name: string,
  scope: unknown,
  isRequired = false,
): unknown {
  if (isRequired && !bodyAt(context, name, 1))
    raise('missing-block', `no template gives the required block '${name}'`, location)
  return outputOf(location, rendering, bodyAt(context, name, 0) as Closure, undefined, scope, 0)
}

/** The value of `super` in the block at `level`. It is undefined if no parent has the block. */
export function parentBlock(
  location: SourceLocation,
  context: TemplateContext,
  name: string,
  scope: unknown,
  level: number,
  wrap?: Wrap,
): TemplateCallable | undefined {
  const body = bodyAt(context, name, level + 1)
  if (!body) return undefined
  const call: TemplateCallable['call'] = (rendering, at, args, kwargs) =>
    args.length > 0 || kwargs
      ? raise('wrong-arguments', `the block '${name}' takes no arguments`, at)
      : outputOf(at, rendering, body, wrap, scope, level + 1)
  const attributes = { name, super: parentBlock(location, context, name, scope, level + 1, wrap) }
  return new TemplateCallable(name, call, attributes)
}

/** The value of `self`, which has each block as a function. */
export function templateBlocks(
  location: SourceLocation,
  context: TemplateContext,
  wrap?: Wrap,
): TemplateExports {
  const self = new TemplateExports(() => '<TemplateReference None>') as TemplateExports & JsonObject
  for (const name of context.blocks?.keys() ?? [])
    if (name !== '__proto__') self[name] = parentBlock(location, context, name, context, -1, wrap)
  return self
}
