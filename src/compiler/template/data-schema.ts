import { fail, optionsSpan } from '../diagnostics/diagnostic.js'
import type { SchemaGraph } from '../schema/ir.js'
import type { SchemaOptions } from '../schema/options.js'
import { type Extensions, parseSchema } from '../schema/parse/index.js'
import { checkOption } from '../shared/options.js'
import { resolveFrom } from '../shared/paths.js'
import type * as ast from './parse/ast.js'
import type { TemplateFile, TemplateResolver } from './resolve/template-resolver.js'

export interface DataSchema {
  graph: SchemaGraph
  /** The schema's file, if it has one. */
  filename: string | undefined
  /** Whether the render function asserts its data. */
  validate: boolean
}

/** Parses the data's schema, as named by the options or else by the template's comment. */
export function readDataSchema(
  comment: ast.Template['schema'],
  template: TemplateFile,
  resolver: TemplateResolver,
  extensionsOf: (options: SchemaOptions) => Extensions,
): DataSchema | undefined {
  const { options, host, report } = resolver
  const validate = options.validate ?? comment?.validate ?? false
  let given = options.schema ?? comment?.reference
  checkOption('validate', given !== undefined || !validate, 'given with a schema')
  if (given === undefined) return undefined
  // A format that is not checked matters only to a template that validates.
  const schemaOptions: SchemaOptions = {
    assertFormats: validate ? undefined : false,
    encoding: options.encoding,
    ...options.schemaOptions,
  }
  if (typeof given === 'string' && !/^\s*(?:\{|true\s*$|false\s*$)/.test(given)) {
    const [name = '', entry] = given.split('#')
    const isOption = options.schema !== undefined
    const text =
      resolver.find(name, template) ?? (isOption ? resolver.file(resolveFrom('', name)) : undefined)
    const span = isOption || !comment ? optionsSpan() : comment.span
    const hint = () =>
      (isOption ? undefined : resolver.explain(name, template)) ??
      (template.isUnnamed && !isOption
        ? "give the option 'filename' or 'schema'"
        : 'there is no such file')
    given =
      text?.source.text ??
      schemaOptions.schemas?.[name] ??
      fail('unresolved-reference', span, [given], hint())
    Object.assign(schemaOptions, { filename: text?.source.name, entry })
  }
  const graph = parseSchema(given, schemaOptions, extensionsOf(schemaOptions), host, report)
  return { graph, filename: schemaOptions.filename, validate }
}
