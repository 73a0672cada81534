import { type BunPlugin, bunPlugin } from './core/bun-hooks.js'
import type { Options as PluginOptions } from './core/options.js'

/** Bun gives each file to one plugin only, so this plugin leaves scripts alone. */
export type Options = Omit<PluginOptions, 'calls'>

/**
 * Lets Bun import schemas and templates, both in a build and as it runs a program.
 *
 *     await Bun.build({ entrypoints: ['src/main.js'], outdir: 'dist', plugins: [precast()] })
 *     Bun.plugin(precast())
 */
export default function precast(options: Options = {}): BunPlugin {
  return bunPlugin(options)
}
