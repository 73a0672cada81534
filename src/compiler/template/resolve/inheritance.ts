import { catalogue } from '../../diagnostics/catalogue.js'
import { fail } from '../../diagnostics/diagnostic.js'
import type * as ast from '../parse/ast.js'
import { builtinNameOf } from '../parse/dialect.js'
import type { LinkContext, Template } from './linker.js'

export type Named = Pick<ast.StatementOf<'block'>, 'name' | 'span'>

/** Renders the parent here, and ends the template. */
export function linkExtends(
  parent: Template | undefined,
  { name, span }: Named,
  context: LinkContext,
): void {
  const { linker, inheritanceChain, into } = context
  if (!parent) return
  if (inheritanceChain.includes(parent)) {
    const code = 'inheritance-loop'
    if (!context.hasComputedParent) fail(code, span, [name])
    into.push({ kind: 'fail', code, reason: catalogue[code](name), span })
    return
  }
  linker.count(span, context.depth, inheritanceChain.length)
  context.linker.visit.body(parent.body, {
    ...context,
    inheritanceChain: [...inheritanceChain, parent],
    level: inheritanceChain.length,
    depth: context.depth + 1,
  })
  if (into.at(-1)?.kind !== 'end') into.push({ kind: 'end', span })
}

/**
 * Renders the block of the first template from `lowest` up that has it, and tells whether one has.
 */
function linkFrom(lowest: number, name: string, context: LinkContext, blocks: string[]): boolean {
  const level = context.inheritanceChain.findIndex(
    ({ blocks }, i) => i >= lowest && blocks.has(name),
  )
  const body = context.inheritanceChain[level]?.blocks.get(name)
  if (body) context.linker.visit.body(body, { ...context, level, blocks, depth: context.depth + 1 })
  return !!body
}

export function linkBlock({ name, span }: Named, context: LinkContext): void {
  if (context.blocks.includes(name)) fail('inheritance-loop', span, [name])
  linkFrom(0, name, context, [...context.blocks, name])
}

export const isSuperCall = (node: ast.Expression, { linker }: LinkContext): node is ast.Call =>
  node.kind === 'call' &&
  builtinNameOf(node.name, linker.config) === 'super' &&
  node.positional.length <= 1

export function linkSuper(call: ast.Call, context: LinkContext): void {
  const { span, positional } = call
  const name = context.blocks.at(-1) ?? fail('misplaced-statement', span, ['super()', 'in a block'])
  const [given] = positional
  const levels = given ? (given.kind === 'literal' ? given.value : undefined) : 1
  if (typeof levels !== 'number' || levels < 1)
    fail('wrong-arguments', span, ['super', 'takes a literal count of levels'])
  context.linker.linkedCalls.add(call)
  if (linkFrom(context.level + Math.trunc(levels), name, context, context.blocks)) return
  // After a conditional `extends`, the following blocks run only if the condition was false.
  if (!context.isConditional) fail('no-parent-block', span, [name])
  context.into.push({
    kind: 'fail',
    code: 'no-parent-block',
    reason: catalogue['no-parent-block'](name),
    span,
  })
}
