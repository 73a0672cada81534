// What both front ends need to choose among templates by a computed name.

import type { LateLoader } from '../../../runtime/scoping/selection.js'
import type { Span } from '../../diagnostics/source.js'
import type { Expression } from '../ir.js'
import type * as inja from '../parse/ast.js'
import type * as jinja from '../parse/jinja/ast.js'
import { constant, step } from './nodes.js'
import type { TemplateFile, TemplateResolver } from './template-resolver.js'

type Name = inja.Expression | jinja.Expression

/** The parts of an expression that it may pass on as its value. */
function choicesOf(node: Name): (Name | undefined)[] {
  if ('items' in node) return node.items
  if (node.kind === 'conditional') return [node.consequent, node.alternate]
  if (node.kind === 'and' || node.kind === 'or') return [node.left, node.right]
  if (node.kind === 'filter') return [node.operand, ...node.args.positional]
  return 'positional' in node && node.name === 'default' ? node.positional : []
}

/** The strings that an expression can give as they are written, as in `"a" if x else "b"`. */
function literalsIn(node: Name | undefined): string[] {
  if (node?.kind === 'literal') return typeof node.value === 'string' ? [node.value] : []
  return node ? choicesOf(node).flatMap(literalsIn) : []
}

/** The templates that the literals in a computed name mean. */
export function templatesNamedIn(
  node: Name,
  from: TemplateFile,
  resolver: TemplateResolver,
): Map<string, TemplateFile> {
  const found = new Map<string, TemplateFile>()
  for (const name of literalsIn(node)) {
    const text = resolver.find(name, from)
    if (text) found.set(name, text)
  }
  return found
}

/** Gives the one of `names` that `wanted` means, or else the closure that `load` makes of it. */
export function selectTemplate(
  wanted: Expression,
  names: string[],
  load: LateLoader | undefined,
  isOptional: boolean,
  span: Span,
): Expression {
  const loader: Expression | undefined = load && {
    kind: 'reference',
    target: { kind: 'value', value: load },
    name: 'load',
    span,
  }
  return step('selectTemplate', span, [wanted, constant(names, span), loader, isOptional])
}
