import { resolve } from 'node:path'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { isApiSource, isNamedOpenApi } from '../compiler/openapi/detect.js'
import { unique } from '../compiler/shared/collections.js'
import { readText } from '../io/text.js'
import { type Module, openApiToModule, schemaToModule, templateToModule } from '../modules.js'
import { templateIn } from './chat-template.js'
import { missingModules } from './missing-modules.js'
import {
  type FileSchemaOptions,
  type FileTemplateOptions,
  schemaOptionsFor,
  templateOptionsFor,
} from './options.js'
import { isTemplateFile } from './template-files.js'

/** An OpenAPI document counts as a schema. Its name or its content picks its compiler. */
export type Kind = 'schema' | 'template'

export interface CompileFileOptions {
  schema?: FileSchemaOptions
  template?: FileTemplateOptions
  format?: 'esm' | 'cjs'
  standalone?: boolean
  /** Default: what the file's name says, or else `schema`. */
  kind?: Kind
  /** Warns of the examples of an OpenAPI document that do not fit their schemas. */
  checkExamples?: boolean
}

/** The kind of source that a file's name stands for, in upper or lower case. */
export function kindOf(path: string, dialect?: string): Kind | undefined {
  if (isTemplateFile(path, dialect)) return 'template'
  return /\.schema\.(?:jsonc?|ya?ml)$/i.test(path) || isNamedOpenApi(path) ? 'schema' : undefined
}

/**
 * Compiles a file to a module whose imports are relative to that file. Paths in the options are
 * relative to the working folder. If `text` is given, the file is not read.
 */
export function compileFile(path: string, options: CompileFileOptions = {}, text?: string): Module {
  const {
    schema = {},
    template = {},
    format,
    standalone,
    kind = kindOf(path, template.dialect),
  } = options
  const file = resolve(path)
  const compileData: typeof schemaToModule = (source, given) =>
    isApiSource(source as string, given ?? {})
      ? openApiToModule(source, { ...given, checkExamples: options.checkExamples })
      : schemaToModule(source, given)
  const [compile, { options: prepared, refs }] =
    kind === 'template'
      ? [templateToModule, templateOptionsFor(file, template, schema)]
      : [compileData, schemaOptionsFor(file, schema)]
  const output = { ...(format && { format }), ...(standalone !== undefined && { standalone }) }
  const withRefs = <T extends { dependencies: string[] }>(result: T) =>
    Object.assign(result, { dependencies: unique([...result.dependencies, ...refs]) })
  try {
    const content = text ?? readText(path, prepared.encoding)
    const [source, all] = templateIn(file, content, { ...prepared, ...output })
    const module = compile(source, all as never)
    const missing = missingModules(prepared, file, source)
    const [first, ...others] = missing
    if (first && prepared.strict)
      throw Object.assign(new CompileError(first, others), { dependencies: module.dependencies })
    return withRefs({ ...module, warnings: [...missing, ...module.warnings] })
  } catch (error) {
    throw error instanceof CompileError ? withRefs(error) : error
  }
}
