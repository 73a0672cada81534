import type { LoaderContext } from 'webpack'
import { compileResource } from './core/loader-context.js'
import type { Options as PluginOptions } from './core/options.js'
import { Project } from './core/project.js'

/** The bundler's rules choose the files, and the loader never sees a script. */
export type Options = Omit<PluginOptions, 'ajv' | 'calls' | 'exclude'>

/** The loader reads the file itself, so the bundler need not decode it. */
export const raw = true

/**
 * A webpack-style loader that needs no plugin, for Turbopack. Its options can be plain JSON.
 *
 *     const rule = { loaders: ['precast/loader'], as: '*.js' }
 *     export default { turbopack: { rules: { '*.inja': rule, '*.schema.json': rule } } }
 */
export default function load(this: LoaderContext<Options>): void {
  const done = this.async()
  Project.open(this.getOptions(), this.rootContext)
    .then((project) => compileResource(this, project))
    .then(({ code, map }) => done(null, code, map), done)
}
