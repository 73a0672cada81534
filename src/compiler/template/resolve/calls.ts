import { fail } from '../../diagnostics/diagnostic.js'
import { didYouMean } from '../../diagnostics/suggest.js'
import { entry } from '../../shared/collections.js'
import { type Builtin, type BuiltinName, FUNCTIONS } from '../builtins.js'
import type { Expression } from '../ir.js'
import { builtinNameOf } from '../parse/dialect.js'
import type { Call, Macro, Term } from '../parse/tree.js'
import { asOutput, builtin, linkBuiltin, linkExpression, type Wanted } from './expressions.js'
import { isSuperCall, linkSuper } from './inheritance.js'
import { type Linker, type Place, type Template, templateAt } from './linker.js'
import { linkCapture } from './statements.js'

/** The reference's functions that are more than a call of a helper, with their counts of arguments. */
const SPECIAL_FORMS: Record<string, number> = { default: 2, exists: 1, super: 1 }

/** A macro first; then the reference's functions at their own argument counts; then users'; then the added ones. */
export function linkCall(call: Call, place: Place, wanted: Wanted): Expression {
  const { linker } = place
  const { positional, named, span } = call
  linker.linkedCalls.add(call)
  for (const template of [templateAt(place), ...place.lineage]) {
    const found = findMacro(call, template, linker)
    if (found) return asOutput(linkMacroCall(call, ...found, place), place)
  }
  const name = builtinNameOf(call.name, linker.config)
  const known = entry<Builtin>(FUNCTIONS, name)
  const coreCount = entry(SPECIAL_FORMS, name) ?? known?.core
  const isCore = positional.length === coreCount || isSuperCall(call as Term, place)
  const callee =
    linker.functions.get(call.name) ??
    (known || coreCount ? undefined : linker.functions.guess(call.name))
  if (!callee && !known && !coreCount) unknownFunction(call, linker)
  if (named.length > 0)
    fail('wrong-arguments', span, [call.name, 'is no macro, and takes no named arguments'])
  if (callee && !isCore) {
    return {
      kind: 'function',
      name: call.name,
      callee,
      operands: positional.map((term) => linkExpression(term, place)),
      span,
    }
  }
  const most = known?.takes.length ?? (coreCount as number)
  const least = known?.needs ?? most
  if (!isCore && (positional.length < least || positional.length > most)) {
    const counts = `${least}${least < most ? ` to ${most}` : ''} argument${most > 1 ? 's' : ''}`
    fail('wrong-arguments', span, [call.name, `takes ${counts}, found ${positional.length}`])
  }
  const link = (index: number, type: Wanted) =>
    linkExpression(positional[index] as Term, place, type)
  if (name === 'default')
    return { kind: name, operands: [link(0, 'optional'), link(1, wanted)], span }
  if (name === 'exists') return builtin(name, [{ kind: 'data', span }, link(0, 'string')], span)
  if (name === 'super')
    return asOutput(
      linkCapture(place, span, (inner) => linkSuper(call, inner)),
      place,
    )
  // jinjar's escaping leaves the apostrophe, which `autoescape` never lets through.
  const used = name === 'escape_html' && linker.config.autoescape ? 'escape' : (name as BuiltinName)
  return linkBuiltin(used, positional, span, place, wanted)
}

function unknownFunction({ name, span }: Call, { functions, templates }: Linker): never {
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
  { name, span }: Call,
  template: Template,
  linker: Linker,
): [Macro, Template] | undefined {
  const own = template.macros.get(name)
  if (own) return [own, template]
  const [alias = '', ...member] = name.split('.')
  const imported = template.imports.get(alias)
  if (!imported || (imported.macro === undefined) !== member.length > 0) return undefined
  const home = linker.need(imported.template, template, imported.span)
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

const macroOf = ({ macros }: Template, name: string, template: string, span: Call['span']): Macro =>
  macros.get(name) ?? fail('unknown-macro', span, [name, template], didYouMean(name, macros.keys()))

function linkMacroCall(
  { name, positional, named, span }: Call,
  macro: Macro,
  home: Template,
  place: Place,
): Expression {
  const wrong = (fault: string, hint?: string) => fail('wrong-arguments', span, [name, fault], hint)
  const names = macro.parameters.map((parameter) => parameter.name)
  if (positional.length > names.length)
    wrong(`takes at most ${names.length} arguments, found ${positional.length}`)
  const terms: (Term | undefined)[] = [...positional]
  for (const [key, term] of named) {
    const index = names.indexOf(key)
    if (index < 0) wrong(`has no parameter '${key}'`, didYouMean(key, names))
    if (terms[index]) wrong(`is given '${key}' twice`)
    terms[index] = term
  }
  const operands = macro.parameters.map((parameter, i) => {
    const term = terms[i]
    if (!term && !parameter.fallback) wrong(`needs the argument '${parameter.name}'`)
    return term && linkExpression(term, place)
  })
  return { kind: 'macro', routine: place.linker.macroRoutine(macro, home), operands, span }
}

/** Text that no render reaches is not linked, but a wrong name in it is an error all the same. */
export function checkUnlinked(linker: Linker): void {
  const reached = [...linker.templates.values()]
  for (const template of reached) {
    for (const { template: name, macro, span } of template.imports.values()) {
      const home = linker.need(name, template, span)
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
