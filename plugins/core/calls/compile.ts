import type { Diagnostic } from '../../../src/compiler/diagnostics/diagnostic.js'
import { isAbsolute } from '../../../src/compiler/shared/paths.js'
import { isJsonObject } from '../../../src/json/members.js'
import { type Module, schemaToModule, templateToModule } from '../../../src/modules.js'
import { IMPORT_OPTIONS } from '../../../src/project/imports.js'

export interface CompiledCall {
  code: string
  warnings: Diagnostic[]
  /** The code of the members that the runtime API's result has, and a module's default export has not. */
  extras(exported: ReadonlyMap<string, string>): [name: string, code: string][]
}

const NO_OUTPUT = `() => {
  throw new Error("output() was compiled away: call it in the module that calls compileSchema, or give precast's plugin 'calls: false'");
}`

const MODULE_OPTIONS = ['format', 'standalone', ...IMPORT_OPTIONS]

/** The module for a call of `callee`, unless it could differ from what the call gives at run time. */
export function compileCall(
  callee: string,
  [input, options = {}]: unknown[],
  readsOutput: () => boolean,
): CompiledCall | undefined {
  if (!isJsonObject(options) || !isPortable(options)) return undefined
  if (callee === 'compileTemplate' && typeof input === 'string') {
    const module = templateToModule(input, options)
    return selfContained(module, (exported) => [
      ['chunks', exported.get('chunks') as string],
      ['variables', JSON.stringify(module.variables)],
    ])
  }
  if (callee === 'compileSchema' && !readsOutput()) {
    return selfContained(schemaToModule(input, options), () => [['output', NO_OUTPUT]])
  }
  return undefined
}

/** Modules name files by relative paths, and heed options that the runtime API does not know. */
function isPortable(options: Record<string, unknown>): boolean {
  const { filename, schemaOptions } = options
  return (
    !MODULE_OPTIONS.some((name) => name in options) &&
    !(typeof filename === 'string' && isAbsolute(filename)) &&
    (!isJsonObject(schemaOptions) || isPortable(schemaOptions))
  )
}

/** A call that reads files means those of the machine and the folder that it runs in. */
function selfContained(
  { code, warnings, dependencies }: Module,
  own: CompiledCall['extras'],
): CompiledCall | undefined {
  if (dependencies.length > 0) return undefined
  return {
    code,
    warnings,
    extras: (exported) => [
      ...own(exported),
      ['warnings', JSON.stringify(warnings)],
      ['dependencies', '[]'],
    ],
  }
}
