// The asynchronous hooks of `precast/register`, which Node runs in a thread of their own.

import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import { compiledFile, loadCompiled, redirect, withoutAttributes } from './core/node-hooks.js'
import { Project, RUN_DEFAULTS } from './core/project.js'

/** It is unset while the config loads: the config's own imports pass through these hooks too. */
let project: Project | undefined

export const initialize: InitializeHook = async () => {
  project = await Project.open({}, process.cwd(), RUN_DEFAULTS)
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (!project) return next(specifier, context)
  const resolved = await next(redirect(project, specifier, context), context)
  return withoutAttributes(project, resolved, context)
}

export const load: LoadHook = (url, context, next) => {
  const file = project && compiledFile(project, url, context)
  return project && file ? loadCompiled(project, file) : next(url, context)
}
