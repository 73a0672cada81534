import type { Expression, Statement } from '../ir.js'
import type * as ast from '../parse/ast.js'
import { assign, constant, equals, isDefined, local, read, step } from './jinja/nodes.js'
import { includeLate, SELECTED } from './late-includes.js'
import { type LinkContext, type Template, templateAt } from './linker.js'

/** The strings that an expression can give as they are written, as in `"a" if x else "b"`. */
function literalsIn(value: Expression | undefined): string[] {
  if (value?.kind === 'literal') return typeof value.value === 'string' ? [value.value] : []
  if (value?.kind === 'conditional') return value.operands.slice(1).flatMap(literalsIn)
  const hasChoices = value?.kind === 'default' || value?.kind === 'array'
  return hasChoices ? value.operands.flatMap(literalsIn) : []
}

/**
 * Turns a computed name into a choice among the templates that are known at build time. With
 * a loader, an include has one more choice: the template that it loads.
 *
 *   {% include page %}   →   if (page == "a") include "a" else if (page == "b") include "b"
 */
export function linkComputedName(
  tag: ast.StatementOf<'computed'>,
  context: LinkContext,
  linkChoice: (template: Template, name: string, context: LinkContext) => Statement[],
): void {
  const { linker, into } = context
  const { word, span } = tag
  const from = templateAt(context)
  const wanted = linker.visit.expression(tag.name, context)
  // Parents are inlined, so a computed parent that could pick any other would multiply the code.
  const isNested = word === 'extends' && context.hasComputedParent
  const candidates = new Map(isNested ? [] : linker.resolver.known())
  for (const name of literalsIn(wanted)) {
    const text = linker.resolver.find(name, from.text)
    if (text) candidates.set(name, text)
  }
  // A parent's blocks are inlined, so only an include can wait for the render.
  const load = word === 'include' && linker.resolver.lateLoader?.(from.text, linker.config.dialect)
  const selected = load ? context.scope.resolve(SELECTED) : local('template', context.scope)
  const loader: Expression | undefined = load
    ? { kind: 'reference', target: { kind: 'value', value: load }, name: 'load', span }
    : undefined
  const names = constant([...candidates.keys()], span)
  const operands = [wanted, names, loader, linker.config.ignoreMissingIncludes]
  into.push(assign(selected, step('selectTemplate', span, operands)))
  const inner = word === 'extends' ? { ...context, hasComputedParent: true } : context
  const branches = Array.from(candidates, ([name, text]) => {
    linker.count(span, context.depth)
    const test = equals({ kind: 'variable', variable: selected, span }, name)
    return { test, body: linkChoice(linker.parse(text), name, inner) }
  })
  if (load)
    branches.push({ test: isDefined(read(selected, span)), body: [includeLate(context, span)] })
  if (branches.length > 0) into.push({ kind: 'if', branches, otherwise: [], span })
  if (word !== 'extends') return
  // Unless a missing parent is ignored, nothing after the tag runs.
  if (linker.config.ignoreMissingIncludes) context.isConditional = true
  else into.push({ kind: 'end', span })
}
