/**
 * Gives `precast/ajv` to every module that imports or requires Ajv 8, dependencies included.
 *
 *     node --import precast/register-ajv app.js
 *     bun --preload precast/register-ajv app.js
 */

import nodeModule from 'node:module'
import { ajvForNode, type BunResolving, redirectAjvInBun } from './core/ajv-redirect.js'
import { resolve } from './register-ajv-hooks.js'

interface Loader {
  _resolveFilename(specifier: string, parent?: { path?: string }, ...rest: unknown[]): string
  registerHooks?(hooks: { resolve: typeof resolve }): void
}

interface BunRuntime {
  plugin(plugin: { name: string; setup(build: BunResolving): void }): void
}

const { Bun } = globalThis as { Bun?: BunRuntime }

if (Bun) Bun.plugin({ name: 'precast-ajv', setup: redirectAjvInBun })
else redirectInNode(nodeModule as unknown as Loader)

function redirectInNode(loader: Loader): void {
  // The hooks of Node 20 do not see `require`.
  const resolveFilename = loader._resolveFilename
  loader._resolveFilename = function (specifier, parent, ...rest) {
    // precast loads its own files on first use, and those requests come through here too.
    const file =
      specifier.startsWith('ajv') && ajvForNode(specifier, parent?.path ?? process.cwd(), true)
    return resolveFilename.call(this, file || specifier, parent, ...rest)
  }

  if (loader.registerHooks) loader.registerHooks({ resolve })
  else nodeModule.register('./register-ajv-hooks.js', import.meta.url)
}
