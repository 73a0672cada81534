// What the loaders for webpack and for Turbopack share.

import { existsSync } from 'node:fs'
import type { LoaderContext } from 'webpack'
import { type DiagnosticLike, stacklessError } from './messages.js'
import type { Project } from './project.js'

type Context = LoaderContext<unknown>

/** Compiles the loader's file, and reports its dependencies, warnings and errors to the bundler. */
export function compileResource(context: Context, project: Project) {
  const result = project.compile(context.resourcePath)
  addDependencies(context, result.watchFiles)
  emitWarnings(context, result.warnings)
  if (result.error) throw toError(result.error)
  return { code: result.code, map: { ...result.map, file: context.resourcePath } }
}

export function addDependencies(context: Context, files: string[]): void {
  for (const file of files) {
    if (existsSync(file)) context.addDependency(file)
    else context.addMissingDependency(file)
  }
}

export function emitWarnings(context: Context, warnings: DiagnosticLike[]): void {
  for (const warning of warnings) context.emitWarning(toError(warning))
}

const toError = (diagnostic: DiagnosticLike) =>
  Object.assign(stacklessError(diagnostic), { hideStack: true })
