import type { Provider } from '../../codegen/provider.js'
import type { TemplateProgram } from '../ir.js'
import { configOf } from '../options.js'
import type * as ast from '../parse/ast.js'
import { checkUnlinked } from './calls.js'
import { linkExpression } from './expressions.js'
import { Linker } from './linker.js'
import { passVariables } from './parameters.js'
import { linkBody, linkMacro } from './statements.js'
import type { TemplateFile, TemplateResolver } from './template-resolver.js'

/** The front end. It returns the template's IR, and the schema that its comment names. */
export function resolveTemplate(
  text: TemplateFile,
  resolver: TemplateResolver,
  functions: Provider,
): [TemplateProgram, ast.Template['schema']] {
  const { source } = text
  const config = configOf(resolver.options, source.name)
  const linker = new Linker(resolver, functions, config, resolver.report, {
    body: linkBody,
    macro: linkMacro,
    expression: linkExpression,
  })
  const template = linker.parse(text)
  linker.templateRoutine(template)
  linker.finish()
  const routines = [...linker.scopes.keys()]
  const hasSchema = (resolver.options.schema ?? template.schema) !== undefined
  const macros = hasSchema
    ? Array.from(template.macros.values(), (macro) => linker.macroRoutine(macro, template))
    : []
  const used = new Set(routines)
  linker.finish()
  checkUnlinked(linker)
  passVariables(linker)
  for (const check of linker.laterChecks) check()
  return [
    { source, config, routines, unusedMacros: macros.filter((macro) => !used.has(macro)) },
    template.schema,
  ]
}
