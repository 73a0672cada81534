/**
 * Lets Node or Bun import schemas and templates, with the options of the config file.
 *
 *     node --import precast/register app.js
 *     bun --preload precast/register app.js
 */

import nodeModule, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from 'node:module'
import { type BunPlugin, bunPlugin } from './core/bun-hooks.js'
import { compiledFile, loadCompiled, redirect, withoutAttributes } from './core/node-hooks.js'
import { Project, RUN_DEFAULTS } from './core/project.js'

type SyncHook<Context, Result> = (
  target: string,
  context: Context,
  next: (target: string, context: Context) => Result,
) => Result

interface SyncHooks {
  resolve: SyncHook<ResolveHookContext, ResolveFnOutput>
  load: SyncHook<LoadHookContext, LoadFnOutput>
}

const { Bun } = globalThis as { Bun?: { plugin(plugin: BunPlugin): void } }

if (Bun) Bun.plugin(bunPlugin({}))
else {
  // Otherwise a stack trace would give a line of the generated code under the template's name.
  process.setSourceMapsEnabled(true)
  if (!registerSyncHooks()) nodeModule.register('./register-hooks.js', import.meta.url)
}

/** Returns false on Node 20, and where the config has a top-level `await`. */
function registerSyncHooks(): boolean {
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: SyncHooks) => void }
  if (!registerHooks) return false
  const project = Project.openSync({}, process.cwd(), RUN_DEFAULTS)
  if (Object(project.configError?.cause).code === 'ERR_REQUIRE_ASYNC_MODULE') return false
  registerHooks({
    resolve(specifier, context, next) {
      const resolved = next(redirect(project, specifier, context), context)
      return withoutAttributes(project, resolved, context)
    },
    load(url, context, next) {
      const file = compiledFile(project, url, context)
      return file ? loadCompiled(project, file) : next(url, context)
    },
  })
  return true
}
