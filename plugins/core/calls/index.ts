import { type Program, parse } from 'acorn'
import MagicString, { type SourceMap } from 'magic-string'
import { CompileError, type Diagnostic } from '../../../src/compiler/diagnostics/diagnostic.js'
import { once } from '../../../src/compiler/shared/collections.js'
import { shownPath } from '../../../src/io/describe.js'
import type { Problem } from '../problems.js'
import { compileCall } from './compile.js'
import { trimImports, type Use, usesOfPrecast } from './imports.js'
import { Inliner } from './inline.js'
import { literalsOf } from './literal.js'
import { readsMember, topLevelNames } from './scope.js'

export interface Rewritten {
  code: string
  map: SourceMap
  warnings: Problem[]
}

/** Replaces the calls of `compileSchema` and `compileTemplate` on literals by their compiled code. */
export function compileCalls(code: string, file: string): Rewritten | undefined {
  const program = parseScript(code)
  if (!program) return undefined
  const text = new MagicString(code)
  const inliner = new Inliner(code, topLevelNames(program))
  const warnings: Problem[] = []
  const readsOutput = once(() => readsMember(program, 'output'))

  const replace = ({ name, node, parent: call }: Use): boolean => {
    if (name === undefined || call?.type !== 'CallExpression' || call.callee !== node) return false
    const values = literalsOf(call.arguments)
    const warn = (diagnostic: Diagnostic, note = '') =>
      warnings.push(inCall(diagnostic, `${name}() in ${shownPath(file)}${note}`))
    try {
      const compiled = values && compileCall(name, values, readsOutput)
      if (!compiled) return false
      for (const warning of compiled.warnings) warn(warning)
      text.update(call.start, call.end, inliner.add(compiled))
      return true
    } catch (error) {
      // The program may expect the error, so the call stays and throws it when it runs.
      if (error instanceof CompileError && error.dependencies.length === 0)
        warn(error, ', which will throw')
      return false
    }
  }

  const remaining = usesOfPrecast(program).filter((use) => !replace(use))
  trimImports(program, remaining, inliner.imports, text)
  text.append(inliner.functions)
  if (!text.hasChanged() && warnings.length === 0) return undefined
  const map = text.generateMap({ source: file, includeContent: true, hires: 'boundary' })
  return { code: text.toString(), map, warnings }
}

/** What is not JavaScript is for the bundler to read or to refuse. */
function parseScript(code: string): Program | undefined {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
  } catch {
    return undefined
  }
}

/** A diagnostic's place is within the literal, so the script is named beside it. */
const inCall = (diagnostic: Diagnostic, call: string): Problem => ({
  ...diagnostic,
  reason: `${diagnostic.reason} (${call})`,
})
