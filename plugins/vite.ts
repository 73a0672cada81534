import { isAbsolute, resolve } from 'node:path'
import {
  type DevEnvironment,
  isFileLoadingAllowed,
  normalizePath,
  type Plugin,
  type Rollup,
  type UserConfig,
  type ViteDevServer,
} from 'vite'
import type { Options } from './core/options.js'
import { isInstalledIn, packagesWithSources } from './core/packages.js'
import { frameAndOthers, headline, type Problem, wording } from './core/problems.js'
import { building, type Driver, rollupHooks, sourceOf } from './core/rollup-hooks.js'
import { RUNTIME } from './core/runtime.js'
import esbuild from './esbuild.js'

export type { Options }

export default function precast(options: Options = {}): Plugin {
  let root = process.cwd()
  let server: ViteDevServer | undefined
  const bundling: Driver = { ...building, root: () => root }
  const hooks = rollupHooks(options, {
    ...bundling,
    toLog,
    watch(context, id, files) {
      const { environment } = context as { environment?: DevEnvironment }
      if (environment?.mode !== 'dev') return building.watch(context, id, files)
      server?.watcher.add(files)
      return link(environment, id, files)
    },
  })
  /** The compiled modules that some module imports, which the server may serve wherever they lie. */
  const imported = new Set<string>()

  return {
    ...asVitePlugin(hooks),

    config(config): UserConfig {
      root = resolve(config.root ?? '')
      const nested = () => asVitePlugin(rollupHooks(options, bundling))
      const isInstalled = isInstalledIn(root)
      return {
        resolve: { dedupe: isInstalled ? ['precast'] : [] },
        // Dependencies are bundled ahead, and workers apart, without the project's plugins.
        optimizeDeps: {
          include: isInstalled ? [RUNTIME] : [],
          ...(this?.meta && 'rolldownVersion' in this.meta
            ? { rolldownOptions: { plugins: [nested()] } }
            : { esbuildOptions: { absWorkingDir: root, plugins: [esbuild(options)] } }),
        },
        worker: { plugins: () => [nested()] },
        // Node could not load these itself.
        ssr: config.ssr?.noExternal === true ? {} : { noExternal: packagesWithSources(root) },
      }
    },

    configResolved(config) {
      root = config.root
    },

    configureServer(started) {
      server = started
    },

    // Vite takes an HTML file that is no module for a page, and would reload only a browser that shows that page.
    hotUpdate({ file, modules }) {
      if (!file.endsWith('.html')) return undefined
      return [
        ...modules,
        ...modules.flatMap(({ importers }) =>
          [...importers].filter(({ id }) => id && sourceOf(id)),
        ),
      ]
    },

    resolveId: {
      order: 'pre',
      async handler(specifier, importer, how) {
        const resolved = await hooks.resolveId.handler.call(
          this as never,
          specifier,
          importer,
          how as never,
        )
        // A request from the network counts as an import by the page.
        if (resolved && sourceOf(resolved.id) && importer && !importer.endsWith('.html'))
          imported.add(resolved.id)
        return resolved as Rollup.ResolveIdResult
      },
    },

    load: {
      ...hooks.load,
      async handler(id) {
        const { mode, config } = this.environment
        const isServed = mode === 'dev' && config.consumer === 'client'
        if (isServed && !imported.has(id) && !isFileLoadingAllowed(config, sourceOf(id) ?? id))
          return null
        return hooks.load.handler.call(this as never, id)
      },
    },
  }
}

/** With `post`, calls are read once TypeScript, JSX and components have become JavaScript. */
const asVitePlugin = (hooks: { name: string }): Plugin => ({ ...hooks, enforce: 'post' })

/** The dev server's `addWatchFile` takes each file for an import, which fails for one that is missing. */
async function link({ moduleGraph }: DevEnvironment, id: string, files: string[]): Promise<void> {
  const module = moduleGraph.getModuleById(id) ?? (await moduleGraph.ensureEntryFromUrl(id))
  // Updates stop at a module that was never analysed, as one that failed to compile was not.
  module.isSelfAccepting ??= false
  for (const file of files) moduleGraph.createFileOnlyEntry(file).importers.add(module)
}

/** Vite shows the place and the frame itself. */
function toLog(problem: Problem): Rollup.RollupLog {
  const { file, line, column = 1, frame } = problem
  if (file === undefined || line === undefined || !isAbsolute(file))
    return { message: wording(problem) }
  const id = normalizePath(file)
  const hint = problem.hint && frame?.includes(problem.hint) ? undefined : problem.hint
  return {
    message: headline({ ...problem, hint }),
    id,
    loc: { file: id, line, column },
    frame: frameAndOthers(problem),
  }
}
