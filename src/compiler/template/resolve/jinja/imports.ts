import { didYouMean } from '../../../diagnostics/suggest.js'
import type { Expression } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import { assign, local, read, step, store } from '../nodes.js'
import type { LinkContext, Linker, Template } from './linker.js'
import { linkSelection } from './templates.js'

/** Links `import` and `from`. Each runs the template, and then takes what it has exported. */
export function linkImport(statement: ast.StatementOf<'import'>, context: LinkContext): void {
  const { linker, scope, into } = context
  const { imports, withContext, span } = statement
  const { template, render } = linkSelection(statement.template, false, context)
  if (template) warnOfUnknownNames(imports, template, linker)
  const imported = local('imported', context)
  const start = () => scope.forInclude(withContext, span, context, true)
  const exported = (from: Expression, { name, span }: ast.Import) =>
    step('exportedValue', span, [scope.contextOf(from), name, !linker.isJinja || undefined])

  // With a limit on steps, what a render is charged must not depend on the renders before it.
  const mayKeep = linker.config.optimize && linker.config.limits.steps === Infinity
  if (mayKeep && template && isSameEachTime(statement, template, linker)) {
    for (const each of imports) {
      const routine = linker.routineOf(template)
      const operands = [store(imported, start())]
      const run: Expression = { kind: 'macro', routine, operands, span: statement.template.span }
      const value = exported(read(imported, span), each)
      scope.assign(
        each.alias,
        { kind: 'once', operands: [run, value], span: each.span },
        'import',
        context,
      )
    }
    return
  }
  const text = local('text', context)
  into.push(assign(imported, start()))
  into.push({ kind: 'capture', variable: text, body: render(() => read(imported, span)), span })
  for (const each of imports) {
    const from = read(imported, each.span)
    const value =
      each.name === undefined
        ? step('exportsOf', each.span, [scope.contextOf(from), read(text, each.span)])
        : exported(from, each)
    scope.assign(each.alias, value, 'import', context)
  }
}

function warnOfUnknownNames(imports: ast.Import[], template: Template, { report }: Linker): void {
  if (template.tags.has('extends')) return
  for (const { name, span } of imports) {
    if (name === undefined || template.assigned.has(name)) continue
    const hint = didYouMean(name, template.assigned)
    report.warn('unknown-macro', span, [name, template.source.name], hint)
  }
}

/**
 * Whether an import gives macros that depend on no render, so that one run of the template serves
 * all renders. The template must do nothing but define macros and import others of this kind.
 */
function isSameEachTime(
  { imports, withContext }: ast.StatementOf<'import'>,
  template: Template,
  linker: Linker,
  importers: Template[] = [],
): boolean {
  if (withContext || imports.some(({ name }) => name === undefined)) return false
  if (importers.includes(template) || importers.length > 2) return false
  if (template.definesInMacros || template.blocks.size > 0) return false
  return template.body.every((statement) => {
    if (statement.kind !== 'import') return statement.kind === 'text' || statement.kind === 'macro'
    const name = statement.template.kind === 'literal' && statement.template.value
    const text = typeof name === 'string' && linker.resolver.find(name, template.text)
    return text && isSameEachTime(statement, linker.parse(text), linker, [...importers, template])
  })
}
