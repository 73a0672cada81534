import { resolve } from 'node:path'
import { CompileError } from '../compiler/diagnostics/diagnostic.js'
import { unique } from '../compiler/shared/collections.js'
import { readText } from '../io/text.js'
import { type Module, schemaToModule, templateToModule } from '../modules.js'
import { absentModules } from './missing-modules.js'
import {
  type FileSchemaOptions,
  type FileTemplateOptions,
  schemaOptionsFor,
  templateOptionsFor,
} from './options.js'

export type Kind = 'schema' | 'template'

export interface CompileFileOptions {
  schema?: FileSchemaOptions
  template?: FileTemplateOptions
  format?: 'esm' | 'cjs'
  standalone?: boolean
  /** Default: by the file's name, else a schema. */
  kind?: Kind
}

/** Which compiler a file's name asks for, in upper or lower case. */
export function kindOf(path: string): Kind | undefined {
  if (/\.inja$/i.test(path)) return 'template'
  return /\.schema\.(?:jsonc?|ya?ml)$/i.test(path) ? 'schema' : undefined
}

/**
 * The module for a file, as it would stand beside that file. Relative paths in the options start from the working
 * folder. `text` saves reading the file.
 */
export function compileFile(path: string, options: CompileFileOptions = {}, text?: string): Module {
  const { schema = {}, template = {}, format, standalone, kind = kindOf(path) } = options
  const file = resolve(path)
  const [compile, { options: prepared, refs }] =
    kind === 'template'
      ? [templateToModule, templateOptionsFor(file, template, schema)]
      : [schemaToModule, schemaOptionsFor(file, schema)]
  const output = { ...(format && { format }), ...(standalone !== undefined && { standalone }) }
  const withRefs = <T extends { dependencies: string[] }>(result: T) =>
    Object.assign(result, { dependencies: unique([...result.dependencies, ...refs]) })
  try {
    const source = text ?? readText(path, prepared.encoding)
    const module = compile(source, { ...prepared, ...output } as never)
    const absent = absentModules(prepared, file, source)
    const [first, ...others] = absent
    if (first && prepared.strict)
      throw Object.assign(new CompileError(first, others), { dependencies: module.dependencies })
    return withRefs({ ...module, warnings: [...absent, ...module.warnings] })
  } catch (error) {
    throw error instanceof CompileError ? withRefs(error) : error
  }
}
