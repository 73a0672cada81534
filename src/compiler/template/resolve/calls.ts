import { fail } from '../../diagnostics/diagnostic.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { entry } from '../../shared/collections.js'
import { type Builtin, type BuiltinName, FUNCTIONS } from '../builtins.js'
import type { Expression } from '../ir.js'
import type * as ast from '../parse/ast.js'
import { builtinNameOf } from '../parse/dialect.js'
import { isSuperCall, linkSuper } from './inheritance.js'
import {
  type ExpectedType,
  type LinkContext,
  type Linker,
  type Template,
  templateAt,
} from './linker.js'
import { builtin } from './nodes.js'
import { asOutput, linkBuiltin, linkCapture } from './values.js'

/** C++ Inja's functions that are not plain helper calls, with their argument counts. */
const SPECIAL_FORMS: Record<string, number> = { default: 2, exists: 1, super: 1 }

/**
 * A name means a macro first, then a C++ Inja function at its own argument count, then a user's
 * function, then an added built-in.
 */
export function linkCall(call: ast.Call, context: LinkContext, expected: ExpectedType): Expression {
  const { linker } = context
  const { positional, named, span } = call
  linker.linkedCalls.add(call)
  for (const template of [templateAt(context), ...context.inheritanceChain]) {
    const found = findMacro(call, template, linker)
    if (found) return asOutput(linkMacroCall(call, ...found, context), context)
  }
  const name = builtinNameOf(call.name, linker.config)
  const known = entry<Builtin>(FUNCTIONS, name)
  const coreCount = entry(SPECIAL_FORMS, name) ?? known?.injaArity
  const isCore = positional.length === coreCount || isSuperCall(call as ast.Expression, context)
  const callee =
    linker.functions.get(call.name) ??
    ((known && !known.yieldsToGuess) || coreCount ? undefined : linker.functions.guess(call.name))
  if (!callee && !known && !coreCount) unknownFunction(call, linker)
  if (named.length > 0)
    fail('wrong-arguments', span, [call.name, 'is no macro, and takes no named arguments'])
  if (callee && !isCore) {
    return {
      kind: 'function',
      name: call.name,
      callee,
      operands: positional.map((node) => context.linker.visit.expression(node, context)),
      span,
    }
  }
  const most = known?.params.length ?? (coreCount as number)
  const least = known?.minArgs ?? most
  if (!isCore && (positional.length < least || positional.length > most)) {
    const counts = `${least}${least < most ? ` to ${most}` : ''} argument${most > 1 ? 's' : ''}`
    fail('wrong-arguments', span, [call.name, `takes ${counts}, found ${positional.length}`])
  }
  const link = (index: number, type: ExpectedType) =>
    context.linker.visit.expression(positional[index] as ast.Expression, context, type)
  if (name === 'default')
    return { kind: name, operands: [link(0, 'optional'), link(1, expected)], span }
  if (name === 'exists') return builtin(name, [{ kind: 'data', span }, link(0, 'string')], span)
  if (name === 'super')
    return asOutput(
      linkCapture(context, span, (inner) => linkSuper(call, inner)),
      context,
    )
  // jinjar's escaping leaves the apostrophe, which `autoescape` never lets through.
  const used = name === 'escape_html' && linker.config.autoescape ? 'escape' : (name as BuiltinName)
  return linkBuiltin(used, positional, span, context, expected)
}

function unknownFunction({ name, span }: ast.Call, { functions, templates }: Linker): never {
  const macros = [...templates.values()].flatMap((template) => [
    ...template.macros.keys(),
    ...template.imports.keys(),
  ])
  const hint = macros.includes(name)
    ? `import it here: {% from "…" import ${name} %}`
    : (didYouMean(name, [
        ...macros,
        ...functions.names,
        ...Object.keys({ ...FUNCTIONS, ...SPECIAL_FORMS }),
      ]) ?? methodHint(name))
  return fail('unknown-function', span, [name], hint)
}

function methodHint(name: string): string | undefined {
  const [, holder, method] = /^(.+)\.(\w+)$/.exec(name) ?? []
  if (method === 'items') return `write 'for key, value in ${holder}'`
  return method && entry(FUNCTIONS, method as never)
    ? `values have no methods: write '${holder} | ${method}'`
    : undefined
}

function findMacro(
  { name, span }: ast.Call,
  template: Template,
  linker: Linker,
): [ast.Macro, Template] | undefined {
  const own = template.macros.get(name)
  if (own) return [own, template]
  const [alias = '', ...member] = name.split('.')
  const imported = template.imports.get(alias)
  if (!imported || (imported.macro === undefined) !== member.length > 0) return undefined
  const home = linker.findOrFail(imported.template, template, imported.span)
  return [
    macroOf(
      home,
      imported.macro ?? member.join('.'),
      imported.template,
      imported.macro ? imported.span : span,
    ),
    home,
  ]
}

const macroOf = (
  { macros }: Template,
  name: string,
  template: string,
  span: ast.Call['span'],
): ast.Macro =>
  macros.get(name) ?? fail('unknown-macro', span, [name, template], didYouMean(name, macros.keys()))

function linkMacroCall(
  { name, positional, named, span }: ast.Call,
  macro: ast.Macro,
  home: Template,
  context: LinkContext,
): Expression {
  const wrong = (reason: string, hint?: string) =>
    fail('wrong-arguments', span, [name, reason], hint)
  const names = macro.parameters.map((parameter) => parameter.name)
  if (positional.length > names.length)
    wrong(`takes at most ${names.length} arguments, found ${positional.length}`)
  const nodes: (ast.Expression | undefined)[] = [...positional]
  for (const [key, node] of named) {
    const index = names.indexOf(key)
    if (index < 0) wrong(`has no parameter '${key}'`, didYouMean(key, names))
    if (nodes[index]) wrong(`is given '${key}' twice`)
    nodes[index] = node
  }
  const operands = macro.parameters.map((parameter, i) => {
    const node = nodes[i]
    if (!node && !parameter.fallback) wrong(`needs the argument '${parameter.name}'`)
    return node && context.linker.visit.expression(node, context)
  })
  return { kind: 'macro', routine: context.linker.macroRoutine(macro, home), operands, span }
}

/** Checks the names in code that no render reaches, which is therefore never linked. */
export function checkUnlinked(linker: Linker): void {
  const reached = [...linker.templates.values()]
  for (const template of reached) {
    for (const { template: name, macro, span } of template.imports.values()) {
      const home = linker.findOrFail(name, template, span)
      if (macro !== undefined) macroOf(home, macro, name, span)
    }
    for (const call of template.calls) {
      if (
        linker.linkedCalls.has(call) ||
        linker.functions.get(call.name) ||
        linker.functions.guess(call.name)
      )
        continue
      const name = builtinNameOf(call.name, linker.config)
      const isKnown = entry(FUNCTIONS, name as never) ?? entry(SPECIAL_FORMS, name)
      if (!isKnown && !reached.some((each) => findMacro(call, each, linker)))
        unknownFunction(call, linker)
    }
  }
}
