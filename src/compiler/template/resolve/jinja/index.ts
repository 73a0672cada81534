import type { Provider } from '../../../codegen/provider.js'
import { dialectConfigOf, dialectNamed } from '../../dialects/index.js'
import type { Expression, TemplateProgram } from '../../ir.js'
import type { DialectName, TemplateOptions } from '../../options.js'
import type { SchemaComment } from '../../parse/comments.js'
import type { Trees } from '../../parse/jinja/ast.js'
import { expressionsOf, statementsIn } from '../../walk.js'
import { assign, evaluate, local, newRoutine, parameter, read, safeStep, step } from '../nodes.js'
import type { TemplateFile, TemplateResolver } from '../template-resolver.js'
import { defineClosure } from './closures.js'
import { linkExpression } from './expressions.js'
import { linkJinjaTemplate } from './jinja-scope.js'
import { Linker, type Template } from './linker.js'
import { linkNunjucksTemplate } from './nunjucks-scope.js'
import { linkBody } from './statements.js'

/**
 * The front end of the Jinja family. It writes a dialect's meaning into the IR as explicit
 * operations, so that no later phase asks which dialect it was.
 *
 *   {{ user.name }}   →   write print(attribute(contextValue(context, "user"), "name"))
 */
export function resolveJinjaTemplate(
  text: TemplateFile,
  resolver: TemplateResolver,
  functions: Provider,
  options: TemplateOptions & { dialect: DialectName },
): [TemplateProgram, SchemaComment | undefined, Trees] {
  const dialect = dialectNamed(options.dialect)
  const config = dialectConfigOf(options, dialect)
  const isJinja = dialect.family === 'jinja'
  resolver.searchesDotNames = isJinja
  const linker = new Linker(resolver, functions, config, dialect, resolver.report, {
    template: isJinja ? linkJinjaTemplate : linkNunjucksTemplate,
    body: linkBody,
    expression: linkExpression,
  })
  const { source } = text
  const span = source.span(0)
  const template = linker.parse(text)
  const entry = newRoutine('template', 'render', span, [])
  const start = linker.start(template, entry)
  const data: Expression = { kind: 'data', span }
  const scopeName = isJinja ? 'context' : 'frames'
  linker.routines.push(entry)
  if (resolver.isLate) {
    const scope = parameter(scopeName)
    const { closure, position } = defineClosure('template', span, [scope], start)
    linker.visit.template(scope, { ...position, isConditional: false })
    entry.body.push(evaluate(step('handOver', span, [data, closure()])))
    linker.finish()
  } else {
    const scope = local(scopeName, start)
    linker.visit.template(scope, start)
    linker.finish()
    const own = linker.mutates ? step('privateCopy', span, [data]) : data
    const { fields } = linker
    const readsScope = statementsIn(entry.body)
      .flatMap(expressionsOf)
      .some((each) => each.kind === 'variable' && each.variable === scope)
    // Both must see the same copy.
    const held = fields && readsScope ? local('own data', start) : undefined
    const given = held ? read(held, span) : own
    const begin = safeStep(isJinja ? 'startContext' : 'startFrames', span, [given])
    entry.body.unshift(
      ...(held ? [assign(held, own)] : []),
      ...(readsScope ? [assign(scope, begin)] : []),
      ...(fields ? [assign(fields, safeStep('fieldsOfData', span, [given]))] : []),
    )
  }
  const names = [...linker.freeNames].sort()
  const program: TemplateProgram = {
    source,
    // Escaping is in the operations by now.
    config: { ...config, autoescape: false },
    routines: linker.routines,
    unusedMacros: [],
    use: { paths: names, read: names, required: new Set(), hasOthers: !!linker.dispatcher },
  }
  const find: Trees['find'] = (name, from) => {
    const file = resolver.find(name, (from as Template).text)
    return file && linker.parse(file)
  }
  return [program, template.schema, { main: template, find }]
}
