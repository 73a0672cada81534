import type { Statement } from '../ir.js'
import type * as ast from '../parse/ast.js'
import { includeLate, SELECTED } from './late-includes.js'
import { type LinkContext, type Template, templateAt } from './linker.js'
import { assign, equals, isDefined, local, read } from './nodes.js'
import { selectTemplate, templatesNamedIn } from './selection.js'

/**
 * Turns a computed name into a choice among the templates that are known at build time. With
 * a loader, there is one more choice: the template that it loads.
 *
 *   {% include page %}   →   if (page == "a") include "a" else if (page == "b") include "b"
 */
export function linkComputedName(
  tag: ast.StatementOf<'computed'>,
  context: LinkContext,
  linkChoice: (template: Template, name: string, context: LinkContext) => Statement[],
): void {
  const { linker, into } = context
  const { resolver, config } = linker
  const { span } = tag
  const isParent = tag.word === 'extends'
  const from = templateAt(context).text
  const wanted = linker.visit.expression(tag.name, context)
  // Parents are inlined, so a computed parent that could pick any other would multiply the code.
  const known = isParent && context.hasComputedParent ? [] : resolver.known()
  const candidates = new Map([...known, ...templatesNamedIn(tag.name, from, resolver)])
  const heirs = isParent ? context.inheritanceChain.map(({ text }) => text) : []
  const load = resolver.lateLoader?.(from, config.dialect, heirs)
  const selected = load ? context.scope.resolve(SELECTED) : local('template', context.scope)
  const names = [...candidates.keys()]
  into.push(
    assign(selected, selectTemplate(wanted, names, load, config.ignoreMissingIncludes, span)),
  )
  const inner = isParent ? { ...context, hasComputedParent: true } : context
  const branches = Array.from(candidates, ([name, text]) => {
    linker.count(span, context.depth)
    const test = equals(read(selected, span), name)
    return { test, body: linkChoice(linker.parse(text), name, inner) }
  })
  if (load) {
    const body = [includeLate(context, span)]
    if (isParent) body.push({ kind: 'end', span })
    branches.push({ test: isDefined(read(selected, span)), body })
  }
  if (branches.length > 0) into.push({ kind: 'if', branches, otherwise: [], span })
  if (!isParent) return
  // Unless a missing parent is ignored, nothing after the tag runs.
  if (config.ignoreMissingIncludes) context.isConditional = true
  else into.push({ kind: 'end', span })
}
