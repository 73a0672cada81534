import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { Compiler, ModuleOptions, RuleSetRule, WebpackPluginInstance } from 'webpack'
import { ajvForBundlers } from './core/ajv-redirect.js'
import { CallRewriter } from './core/calls/index.js'
import { fingerprint } from './core/fingerprint.js'
import type { Options } from './core/options.js'
import { Project } from './core/project.js'
import { RUNTIME, runtimePath } from './core/runtime.js'
import { CONTENT_TYPES, isInstalled, isScript } from './core/selection.js'
import type { Build, LoaderOptions } from './webpack-loader.js'

export type { Options }

type Rules = NonNullable<ModuleOptions['rules']>

const loader = fileURLToPath(new URL('./webpack-loader.js', import.meta.url))

/**
 * Lets webpack and Rspack import schemas and templates.
 *
 *     export default { plugins: [precast()] }
 */
export default function precast(options: Options = {}): WebpackPluginInstance {
  return {
    apply(compiler: Compiler) {
      const { hooks, context } = compiler
      let build: Build
      hooks.beforeCompile.tapPromise('precast', async () => {
        const project = await Project.open(options, context)
        build = { project, calls: new CallRewriter(project) }
      })

      if (options.ajv)
        hooks.normalModuleFactory.tap('precast', ({ hooks: { beforeResolve } }) =>
          // Rspack does not say how a module is asked for, and the CommonJS file serves both ways.
          beforeResolve.tap('precast', (data) => {
            data.request = ajvForBundlers(data.request, data.context, true) ?? data.request
          }),
        )

      // A config can change which files are compiled, even in a build that compiles none yet.
      hooks.thisCompilation.tap('precast', ({ fileDependencies, missingDependencies }) => {
        for (const file of build.project.configFiles)
          (existsSync(file) ? fileDependencies : missingDependencies).add(file)
      })

      // This runs after webpack has chosen its defaults, which depend on the user's rules.
      hooks.environment.tap('precast', () => {
        const { cache, module, resolve } = compiler.options
        module.rules = withOwnRules(module.rules, () => build)
        resolve.alias = Array.isArray(resolve.alias)
          ? [...resolve.alias, { name: RUNTIME, onlyModule: true, alias: runtimePath }]
          : { [`${RUNTIME}$`]: runtimePath, ...resolve.alias }
        if (typeof cache === 'object' && cache.type === 'filesystem')
          cache.version = `${cache.version ?? ''}|precast:${fingerprint(options)}`
      })
    },
  }
}

/**
 * webpack applies every rule that matches, so a rule for all YAML files would also get a compiled
 * schema. The user's rules therefore become the last branch of a `oneOf`. Rules with
 * `enforce: 'post'` expect JavaScript, and still apply to compiled modules.
 */
function withOwnRules(userRules: Rules, currentBuild: () => Build): Rules {
  const use = (job: LoaderOptions['job']) => [
    { loader, ident: `precast-${job}`, options: { job, currentBuild } },
  ]
  const isPost = (rule: Rules[number]) => Object(rule).enforce === 'post'
  const compile: RuleSetRule = {
    // webpack tries each condition on the empty path before the first build starts.
    test: (path: string) => path !== '' && !!currentBuild().project.selection.kindOf(path),
    resourceQuery: /^$/,
    type: 'javascript/esm',
    use: use('compile'),
  }
  const otherRules = userRules.filter((rule) => rule !== '...' && !isPost(rule)) as RuleSetRule[]
  const oneOf: RuleSetRule[] = [
    // A dependency that requires a schema expects the data, and `new URL()` expects the file.
    { ...compile, dependency: 'commonjs', issuer: { not: isInstalled } },
    {
      ...compile,
      dependency: { not: ['commonjs', 'url'] },
      with: { type: { not: CONTENT_TYPES } },
    },
    { rules: otherRules },
  ]
  return [
    { oneOf },
    ...userRules.filter(isPost),
    // Calls are replaced after other loaders have turned the module into JavaScript.
    { test: isScript, dependency: { not: 'url' }, enforce: 'post', use: use('rewrite') },
  ]
}
