import type { Plugin } from 'rollup'
import type { Options } from './core/options.js'
import { rollupHooks, rollupHost } from './core/rollup-hooks.js'

export type { Options }

/**
 * Lets Rollup and Rolldown import schemas and templates.
 *
 *     export default { input: 'src/main.js', plugins: [precast()] }
 */
export default function precast(options: Options = {}): Plugin {
  const hooks = rollupHooks(options, rollupHost)
  // Calls are replaced after other plugins have turned the module into JavaScript.
  return { ...hooks, transform: { ...hooks.transform, order: 'post' } }
}
