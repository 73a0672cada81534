import type { Diagnostic } from '../../../src/compiler/diagnostics/diagnostic.js'
import { isAbsolute } from '../../../src/compiler/shared/paths.js'
import { isJsonObject } from '../../../src/json/members.js'
import { type Module, schemaToModule, templateToModule } from '../../../src/modules.js'
import { IMPORT_OPTIONS } from '../../../src/project/imports.js'

export interface CompiledCall {
  /** An ES module, whose default export stands in for the call's result. */
  code: string
  warnings: Diagnostic[]
  /** Whether the named exports must also become members of the default export. */
  attachesExports: boolean
  /** The code of each member that the call's result has, and that the module lacks. */
  extraMembers: Record<string, string>
}

const OUTPUT_STUB = `() => {
  throw new Error("output() was compiled away, since no script of the project calls it: give precast's plugin 'calls: false'");
}`

const MODULE_ONLY_OPTIONS = ['format', 'standalone', ...IMPORT_OPTIONS]

/** Compiles a call ahead of time, unless the result could differ from the one at run time. */
export function compileCall(
  callee: string,
  [input, options = {}]: unknown[],
  needsOutput: () => boolean,
): CompiledCall | undefined {
  if (!isJsonObject(options) || !meansTheSameInModules(options)) return undefined
  if (callee === 'compileTemplate' && typeof input === 'string') {
    const module = templateToModule(input, options)
    return toCall(module, true, { variables: JSON.stringify(module.variables) })
  }
  if (callee === 'compileSchema' && !needsOutput())
    return toCall(schemaToModule(input, options), false, { output: OUTPUT_STUB })
  return undefined
}

/** Modules name files by relative paths, and obey options that the runtime API ignores. */
function meansTheSameInModules(options: Record<string, unknown>): boolean {
  const { filename, schemaOptions } = options
  return (
    !MODULE_ONLY_OPTIONS.some((name) => name in options) &&
    !(typeof filename === 'string' && isAbsolute(filename)) &&
    (!isJsonObject(schemaOptions) || meansTheSameInModules(schemaOptions))
  )
}

function toCall(
  { code, warnings, dependencies }: Module,
  attachesExports: boolean,
  members: Record<string, string>,
): CompiledCall | undefined {
  // A call that reads files must read them on the machine where it runs.
  if (dependencies.length > 0) return undefined
  const extraMembers = { ...members, warnings: JSON.stringify(warnings), dependencies: '[]' }
  return { code, warnings, attachesExports, extraMembers }
}
