// The hook of `precast/register-ajv` for `import`. Node 20 runs it in a thread of its own.

import type { ResolveHookContext } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { ajvForNode } from './core/ajv-redirect.js'

export function resolve<Result>(
  specifier: string,
  context: ResolveHookContext,
  next: (specifier: string, context: ResolveHookContext) => Result,
): Result {
  const { parentURL = '', conditions = [] } = context
  if (!specifier.startsWith('ajv') || [...conditions].includes('require'))
    return next(specifier, context)
  const folder = parentURL.startsWith('file:') ? dirname(fileURLToPath(parentURL)) : process.cwd()
  const file = ajvForNode(specifier, folder, false)
  return next(file ? pathToFileURL(file).href : specifier, context)
}
