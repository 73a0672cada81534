// The loader that the webpack plugin adds. It gets the open project from the plugin.

import type { LoaderContext } from 'webpack'
import { type CallRewriter, importsPrecast } from './core/calls/index.js'
import { addDependencies, compileResource, emitWarnings } from './core/loader-context.js'
import type { Project } from './core/project.js'
import { mergeMaps } from './core/source-maps.js'

export interface Build {
  project: Project
  calls: CallRewriter
}

export interface LoaderOptions {
  job: 'compile' | 'rewrite'
  currentBuild(): Build
}

type Context = LoaderContext<LoaderOptions>
type SourceMap = Parameters<Context['callback']>[2]

/** A script that is imported as an asset must keep its bytes. */
export const raw = true

export default function load(this: Context, source: Buffer, map: SourceMap, meta: never): void {
  const { job, currentBuild } = this.getOptions()
  const build = currentBuild()
  const result = job === 'compile' ? compile(this, build) : rewrite(this, build, source, map)
  if (result) this.callback(null, result.code, result.map)
  else this.callback(null, source, map, meta)
}

function compile(context: Context, { project }: Build) {
  // An import such as `raw-loader!./page.inja` wants the file for the loader that it names.
  const hasInlineLoader = /[^!-]!/.test(context._module?.rawRequest ?? '')
  return hasInlineLoader ? undefined : compileResource(context, project)
}

function rewrite(context: Context, { project, calls }: Build, source: Buffer, map: SourceMap) {
  const code = source.toString()
  if (!importsPrecast(code) || context._module?.type.startsWith('asset')) return undefined
  const { edit, warnings, dependsOnOtherScripts } = calls.rewrite(code, context.resourcePath)
  addDependencies(context, project.configFiles)
  emitWarnings(context, warnings)
  if (dependsOnOtherScripts) context.cacheable(false)
  return edit && { code: edit.code, map: JSON.parse(map ? mergeMaps(map, edit.map) : edit.map) }
}
