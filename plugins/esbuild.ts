import type { Plugin } from 'esbuild'
import { esbuildPlugin } from './core/esbuild-hooks.js'
import type { Options } from './core/options.js'

export type { Options }

/**
 * Lets esbuild import schemas and templates.
 *
 *     await build({ entryPoints: ['src/main.js'], bundle: true, plugins: [precast()] })
 */
export default function precast(options: Options = {}): Plugin {
  return esbuildPlugin(options)
}
