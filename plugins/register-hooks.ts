import { writeSync } from 'node:fs'
import type { LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { once } from '../src/compiler/shared/collections.js'
import { describe } from '../src/io/describe.js'
import { plainError } from './core/problems.js'
import { Project } from './core/project.js'
import { RUNTIME, runtimeUrl } from './core/runtime.js'
import { isScript } from './core/selection.js'
import { withInlineMap } from './core/source-maps.js'

// A program that only runs should not write beside its sources, unless its config asks for that.
const project = once(() => Project.open({}, process.cwd(), { types: false }))

export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier === RUNTIME ? runtimeUrl : specifier, context)

export const load: LoadHook = async (url, context, next) => {
  const file = url.startsWith('file:') ? fileURLToPath(url) : undefined
  if (file === undefined || isScript(file) || !(await project()).selection.kindOf(file))
    return next(url, context)
  const outcome = (await project()).compile(file)
  // Hooks run in a thread of their own, whose `console` may not be heard before the program ends.
  for (const warning of outcome.warnings) writeSync(2, `${describe(warning)}\n`)
  if (outcome.error) throw plainError(outcome.error)
  const sources = outcome.map.sources.map((source) => pathToFileURL(source).href)
  return {
    format: 'module',
    source: withInlineMap(outcome.code, { ...outcome.map, sources }),
    shortCircuit: true,
  }
}
