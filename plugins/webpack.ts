import { fileURLToPath } from 'node:url'
import type { Compiler, RuleSetRule, WebpackPluginInstance } from 'webpack'
import type { Options } from './core/options.js'
import { Project } from './core/project.js'
import { RUNTIME, runtimePath } from './core/runtime.js'
import { isInstalled, isScript } from './core/selection.js'
import type { LoaderOptions } from './webpack-loader.js'

export type { Options }

const loader = fileURLToPath(new URL('./webpack-loader.js', import.meta.url))

export default function precast(options: Options = {}): WebpackPluginInstance {
  return {
    apply(compiler: Compiler) {
      const { hooks, context } = compiler
      let project: Project
      hooks.beforeCompile.tapPromise('precast', async () => {
        project = await Project.open(options, context)
      })
      // Not before webpack has chosen its defaults, which depend on the rules that it finds.
      hooks.environment.tap('precast', () => {
        const { module, resolve } = compiler.options
        module.rules.push(...rules(() => project))
        resolve.alias = Array.isArray(resolve.alias)
          ? [...resolve.alias, { name: RUNTIME, onlyModule: true, alias: runtimePath }]
          : { [`${RUNTIME}$`]: runtimePath, ...resolve.alias }
      })
    },
  }
}

function rules(project: () => Project): RuleSetRule[] {
  const use = (job: LoaderOptions['job']) => [
    { loader, ident: `precast-${job}`, options: { job, project } },
  ]
  // webpack tries each condition on the empty path before anything is open.
  const source = {
    test: (path: string) => path !== '' && !!project().selection.kindOf(path),
    resourceQuery: /^$/,
  }
  return [
    {
      oneOf: [
        // A dependency that requires a schema expects the data, and `new URL()` the file.
        { ...source, dependency: 'commonjs', issuer: isInstalled },
        { ...source, dependency: { not: 'url' }, type: 'javascript/esm', use: use('compile') },
      ],
    },
    // Calls are read once other loaders have made JavaScript of the module.
    { test: isScript, dependency: { not: 'url' }, enforce: 'post', use: use('rewrite') },
  ]
}
