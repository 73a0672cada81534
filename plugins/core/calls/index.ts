import { dirname } from 'node:path'
import MagicString from 'magic-string'
import { CompileError } from '../../../src/compiler/diagnostics/diagnostic.js'
import { once } from '../../../src/compiler/shared/collections.js'
import { shownPath } from '../../../src/io/describe.js'
import { isInside } from '../../../src/io/paths.js'
import type { DiagnosticLike } from '../messages.js'
import { packageFolder, packagesUsingPrecast } from '../packages.js'
import type { Project } from '../project.js'
import { compileCall } from './compile.js'
import { lineBreaks, type Use, updateImports, usesOfPrecast } from './imports.js'
import { Inliner } from './inline.js'
import { literalsOf } from './literal.js'
import { escapes, folderMayCallOutput, mayCallOutput } from './output-usage.js'
import { type Language, languageOf, Script } from './script.js'

export interface Rewritten {
  /** The new code and its source map. They are absent if nothing was replaced. */
  edit?: { code: string; map: string }
  warnings: DiagnosticLike[]
  /** Whether the result depends on the project's other scripts, and so must not be cached. */
  dependsOnOtherScripts: boolean
}

/** A cheap test that spares most scripts from being parsed. */
export const importsPrecast = (code: string): boolean => /\bfrom\s*["']precast["']/.test(code)

const UNCHANGED: Rewritten = { warnings: [], dependsOnOtherScripts: false }

/**
 * Replaces calls of `compileSchema` and `compileTemplate` on literals with their compiled code.
 * The rest of the script, which may be TypeScript or JSX, stays as it was written.
 *
 *     const port = compileSchema({ type: 'integer' })   →   const port = precast$1()
 *
 * One rewriter serves one build, since it remembers which folders call `output()`.
 */
export class CallRewriter {
  readonly #project: Project
  readonly #callsOutput = new Map<string, boolean>()

  constructor(project: Project) {
    this.#project = project
  }

  /**
   * A dev server sets `isLive`: a script that calls `output()` can appear there at any time, so
   * validators that reach other modules stay as they are.
   */
  rewrite(
    code: string,
    file: string,
    { language = languageOf(file), isLive = false }: { language?: Language; isLive?: boolean } = {},
  ): Rewritten {
    const { options, selection } = this.#project
    if (!options.calls || !importsPrecast(code) || selection.excludes(file)) return UNCHANGED
    let script: Script
    try {
      script = new Script(code, language)
    } catch (error) {
      return { ...UNCHANGED, warnings: cannotParse(code, file, error) }
    }
    let dependsOnOtherScripts = false
    const othersCallOutput = () => {
      dependsOnOtherScripts = true
      return isLive || this.#othersCallOutput(file)
    }
    return { ...replaceCalls(script, code, file, othersCallOutput), dependsOnOtherScripts }
  }

  /** Searches the project, the file's own package and the dependencies that use precast. */
  #othersCallOutput(file: string): boolean {
    const { root } = this.#project
    const ownPackage = isInside(root, file) ? undefined : packageFolder(dirname(file))
    const packages = packagesUsingPrecast(root).map(({ folder }) => folder)
    return [root, ...(ownPackage ? [ownPackage] : []), ...packages].some((folder) => {
      // In the project itself, `dist` holds the output of an earlier build.
      const ignore = ['**/node_modules/**', ...(folder === root ? ['dist/**'] : [])]
      const callsOutput = this.#callsOutput.get(folder) ?? folderMayCallOutput(folder, ignore)
      this.#callsOutput.set(folder, callsOutput)
      return callsOutput
    })
  }
}

function replaceCalls(
  script: Script,
  code: string,
  file: string,
  othersCallOutput: () => boolean,
): Pick<Rewritten, 'edit' | 'warnings'> {
  const { topLevelNames, typeScriptNames, globals } = script
  const warnings: DiagnosticLike[] = []
  // `eval` can read any import by name, and inlined code finds hidden globals on `globalThis`.
  if (globals.has('eval') || topLevelNames.has('globalThis')) return { warnings }
  const text = new MagicString(code)
  const inliner = new Inliner(code, topLevelNames)
  const callsOutput = once(() => mayCallOutput(script))

  const replace = ({ name, node, specifier }: Use): boolean => {
    const call = script.parentOf(node)
    if (name === undefined || call?.type !== 'CallExpression' || call.callee !== node) return false
    const values = literalsOf(call.arguments)
    if (!values || typeScriptNames.has(specifier.local.name)) return false
    // A diagnostic's location is within the literal, so its message also names the script.
    const warn = (diagnostic: DiagnosticLike, note = '') => {
      const reason = `${diagnostic.reason} (${name}() in ${shownPath(file)}${note})`
      warnings.push({ ...diagnostic, reason })
    }
    try {
      const needsOutput = () => callsOutput() || (escapes(call, script) && othersCallOutput())
      const compiled = compileCall(name, values, needsOutput)
      if (!compiled) return false
      for (const warning of compiled.warnings) warn(warning)
      // In `compileSchema(…).assert(x)`, the annotation would let a bundler drop the outer call.
      const annotation = script.parentOf(call)?.start === call.start ? '' : '/* @__PURE__ */ '
      const replacement = `${annotation}${inliner.add(compiled)}(${lineBreaks(call, text)})`
      text.update(call.start, call.end, replacement)
      return true
    } catch (error) {
      // The program may expect the error, so the call stays and throws when it runs.
      if (error instanceof CompileError && error.dependencies.length === 0)
        warn(error, ', which will throw')
      return false
    }
  }

  const remaining = usesOfPrecast(script).filter((use) => !replace(use))
  updateImports(script, remaining, inliner.imports, text)
  text.append(inliner.functions)
  if (!text.hasChanged()) return { warnings }
  const map = text.generateMap({ source: file, includeContent: true, hires: 'boundary' })
  return { edit: { code: text.toString(), map: map.toString() }, warnings }
}

/** The bundler may well understand the script, so this is only a warning. */
function cannotParse(code: string, file: string, error: unknown): DiagnosticLike[] {
  if (!(error instanceof SyntaxError) || !/\bcompile(?:Schema|Template)\b/.test(code)) return []
  const reason = `calls in '${shownPath(file)}' are not compiled away: ${error.message}`
  const hint = "move them to a file without this syntax, or add this file to 'exclude'"
  return [{ code: 'unparsed-script', reason, hint }]
}
