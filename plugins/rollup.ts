import type { Plugin } from 'rollup'
import type { Options } from './core/options.js'
import { building, rollupHooks } from './core/rollup-hooks.js'

export type { Options }

export default function precast(options: Options = {}): Plugin {
  const hooks = rollupHooks(options, building)
  // Calls are read once other plugins have made JavaScript of the module.
  return { ...hooks, transform: { ...hooks.transform, order: 'post' } }
}
