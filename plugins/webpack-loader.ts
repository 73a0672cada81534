import { existsSync } from 'node:fs'
import type { LoaderContext } from 'webpack'
import { type Problem, plainError } from './core/problems.js'
import type { Project } from './core/project.js'
import { chainMaps } from './core/source-maps.js'

export interface LoaderOptions {
  job: 'compile' | 'rewrite'
  project(): Project
}

type Context = LoaderContext<LoaderOptions>
type SourceMap = Parameters<Context['callback']>[2]

/** A script that is imported as an asset must keep its bytes. */
export const raw = true

export default function load(this: Context, source: Buffer, map: SourceMap, meta: never): void {
  const { job, project } = this.getOptions()
  const result =
    job === 'compile' ? compile(this, project()) : rewrite(this, project(), source, map)
  if (result) this.callback(null, result.code, result.map)
  else this.callback(null, source, map, meta)
}

function compile(context: Context, project: Project) {
  const outcome = project.compile(context.resourcePath)
  for (const file of outcome.watched) {
    if (existsSync(file)) context.addDependency(file)
    else context.addMissingDependency(file)
  }
  for (const warning of outcome.warnings) context.emitWarning(toError(warning))
  if (outcome.error) throw toError(outcome.error)
  return { code: outcome.code, map: { ...outcome.map, file: context.resourcePath } }
}

function rewrite(context: Context, project: Project, source: Buffer, map: SourceMap) {
  if (context._module?.type.startsWith('asset')) return undefined
  const rewritten = project.rewrite(source.toString(), context.resourcePath)
  if (!rewritten) return undefined
  for (const warning of rewritten.warnings) context.emitWarning(toError(warning))
  const earlier = typeof map === 'string' ? JSON.parse(map) : map
  return {
    code: rewritten.code,
    map: earlier ? chainMaps(earlier, rewritten.map) : { ...rewritten.map },
  }
}

const toError = (problem: Problem) => Object.assign(plainError(problem), { hideStack: true })
