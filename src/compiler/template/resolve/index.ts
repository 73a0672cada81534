import type { Provider } from '../../codegen/provider.js'
import { CompileError, diagnosticAt } from '../../diagnostics/diagnostic.js'
import type { Source } from '../../diagnostics/source.js'
import type { Routine, TemplateProgram } from '../ir.js'
import { type Config, configOf, isJinjaFamily } from '../options.js'
import type * as ast from '../parse/ast.js'
import { dialectOfComment } from '../parse/comments.js'
import type { Trees } from '../parse/jinja/ast.js'
import { checkUnlinked } from './calls.js'
import { linkExpression } from './expressions.js'
import { resolveJinjaTemplate } from './jinja/index.js'
import { finishLateInclude, lateEntry } from './late-includes.js'
import { Linker } from './linker.js'
import { passVariables } from './parameters.js'
import { linkBody, linkMacro } from './statements.js'
import type { TemplateFile, TemplateResolver } from './template-resolver.js'

/**
 * The front end. It returns the template's IR, the schema that its comment names and, in the Jinja
 * family, the syntax trees.
 */
export function resolveTemplate(
  text: TemplateFile,
  resolver: TemplateResolver,
  functions: Provider,
): [TemplateProgram, ast.Template['schema'], Trees?] {
  const { source } = text
  const dialect = dialectOfComment(source.text) ?? resolver.options.dialect
  const options = { ...resolver.options, dialect }
  if (dialect && isJinjaFamily(dialect))
    return resolveJinjaTemplate(text, resolver, functions, { ...options, dialect })
  try {
    return resolveInjaTemplate(text, resolver, functions, configOf(options, source.name))
  } catch (error) {
    throw dialect ? error : withDialectHint(error, source)
  }
}

/** Released programs read `.jinja` files as Inja, so the extension cannot choose the dialect. */
function withDialectHint(error: unknown, source: Source): unknown {
  const isNunjucks = /\.(?:njk|nunjucks)$/i.test(source.name)
  const isJinja = /\.(?:jinja2?|j2)$/i.test(source.name)
  if (!(error instanceof CompileError) || !(isNunjucks || isJinja)) return error
  const dialect = isNunjucks ? 'nunjucks' : 'jinja'
  const advice = `this file is read as Inja: set the option 'dialect' to '${dialect}'`
  const { code, reason, hint, file, line, column, endLine, endColumn, others } = error
  if (file !== source.name) return error
  const span = source.span(
    source.offset({ line, column }),
    source.offset({ line: endLine, column: endColumn }),
  )
  return new CompileError(
    diagnosticAt(code, span, reason, hint ? `${advice}; or ${hint}` : advice),
    others,
  )
}

function resolveInjaTemplate(
  text: TemplateFile,
  resolver: TemplateResolver,
  functions: Provider,
  config: Config,
): [TemplateProgram, ast.Template['schema']] {
  const { source } = text
  const linker = new Linker(resolver, functions, config, resolver.report, {
    body: linkBody,
    macro: linkMacro,
    expression: linkExpression,
  })
  const template = linker.parse(text)
  const heirs = resolver.heirs.map((heir) => linker.parse(heir))
  linker.templateRoutine(template, heirs)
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
  finishLateInclude(linker)
  if (resolver.isLate) routines.unshift(lateEntry(routines[0] as Routine))
  for (const check of linker.laterChecks) check()
  return [
    { source, config, routines, unusedMacros: macros.filter((macro) => !used.has(macro)) },
    template.schema,
  ]
}
