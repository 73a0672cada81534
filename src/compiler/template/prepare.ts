import type { Provider } from '../codegen/provider.js'
import type { SchemaOptions } from '../schema/options.js'
import type { Extensions } from '../schema/parse/index.js'
import { warnOfUnknownOptions } from '../shared/option-names.js'
import { type DataSchema, readDataSchema } from './data-schema.js'
import { dialectNamed } from './dialects/index.js'
import type { DataUse, TemplateProgram } from './ir.js'
import { runPasses } from './optimize/index.js'
import { resolveTemplate } from './resolve/index.js'
import type { TemplateFile, TemplateResolver } from './resolve/template-resolver.js'
import { checkTypes } from './typecheck/index.js'
import { checkJinjaTypes } from './typecheck/jinja/index.js'
import { dataUseOf } from './variables.js'

export interface Prepared {
  program: TemplateProgram
  schema: DataSchema | undefined
  use: DataUse
  variables: string[]
}

type Phases<Result> = (
  text: TemplateFile,
  resolver: TemplateResolver,
  functions: Provider,
  extensionsOf: (options: SchemaOptions) => Extensions,
) => Result

/** Runs the phases that report errors and warnings. */
export const analyze: Phases<Pick<Prepared, 'program' | 'schema'>> = (
  text,
  resolver,
  functions,
  extensionsOf,
) => {
  const { options, report } = resolver
  warnOfUnknownOptions(options, report)
  const [program, comment, trees] = resolveTemplate(text, resolver, functions)
  const schema = readDataSchema(comment, text, resolver, extensionsOf)
  // The variables of a late template's includer are part of its data, so no schema describes that.
  if (!trees && !resolver.isLate) checkTypes(program, schema, report)
  else if (trees && schema) {
    const project = {
      ...trees,
      dialect: dialectNamed(program.config.dialect),
      isStrict: program.config.missing === 'error',
      hasFunction: (name: string) => functions.get(name) !== undefined,
      globals: options.globals,
    }
    checkJinjaTypes(project, schema, report)
  }
  return { program, schema }
}

/** Runs every phase that comes before emitting or interpreting. */
export const prepare: Phases<Prepared> = (...inputs) => {
  const { program, schema } = analyze(...inputs)
  const use = program.use ?? dataUseOf(program)
  runPasses(program)
  return { program, schema, use, variables: use.paths }
}
