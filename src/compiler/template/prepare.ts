import type { Provider } from '../codegen/provider.js'
import type { SchemaOptions } from '../schema/options.js'
import type { Extensions } from '../schema/parse/index.js'
import { warnOfUnknownOptions } from '../shared/option-names.js'
import { type DataSchema, readDataSchema } from './data-schema.js'
import type { DataUse, TemplateProgram } from './ir.js'
import { runPasses } from './optimize/index.js'
import { isJinjaFamily } from './options.js'
import { resolveTemplate } from './resolve/index.js'
import type { TemplateFile, TemplateResolver } from './resolve/template-resolver.js'
import { checkTypes } from './typecheck/index.js'
import { dataUseOf } from './variables.js'

export interface Prepared {
  program: TemplateProgram
  schema: DataSchema | undefined
  use: DataUse
  variables: string[]
}

/** Runs every phase that comes before emitting or interpreting. */
export function prepare(
  text: TemplateFile,
  resolver: TemplateResolver,
  functions: Provider,
  extensionsOf: (options: SchemaOptions) => Extensions,
): Prepared {
  warnOfUnknownOptions(resolver.options, resolver.report)
  const [program, comment] = resolveTemplate(text, resolver, functions)
  const schema = readDataSchema(comment, text, resolver, extensionsOf)
  if (!isJinjaFamily(program.config.dialect)) checkTypes(program, schema, resolver.report)
  const use = program.use ?? dataUseOf(program)
  runPasses(program)
  return { program, schema, use, variables: use.paths }
}
