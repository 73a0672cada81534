import { isAbsolute, resolve } from 'node:path'
import {
  type DevEnvironment,
  type EnvironmentOptions,
  isFileLoadingAllowed,
  normalizePath,
  type Plugin,
  type Rollup,
  type ViteDevServer,
} from 'vite'
import { isInside } from '../src/io/paths.js'
import { esbuildPlugin } from './core/esbuild-hooks.js'
import { fingerprint } from './core/fingerprint.js'
import { type DiagnosticLike, frameAndOthers, fullMessage, headline } from './core/messages.js'
import { MissingFiles } from './core/missing-files.js'
import type { Options } from './core/options.js'
import { hasInstalledPrecast, packagesWithSources } from './core/packages.js'
import { Project } from './core/project.js'
import { rollupHooks, rollupHost, sourceOf } from './core/rollup-hooks.js'
import { RUNTIME } from './core/runtime.js'

export type { Options }

/**
 * Lets Vite and Vitest import schemas and templates.
 *
 *     export default { plugins: [precast()] }
 */
export default function precast(options: Options = {}): Plugin {
  let root = process.cwd()
  let server: ViteDevServer | undefined
  let missingFiles: MissingFiles | undefined
  /** The server already watches everything below its root. */
  const watchInServer = (files: string[]) => {
    const outside = files.filter((file) => !isInside(root, file))
    server?.watcher.add(missingFiles?.add(outside) ?? [])
  }
  const hooks = rollupHooks(options, {
    root: () => root,
    toLog,
    devServer(context) {
      const { environment } = context as { environment?: DevEnvironment }
      if (environment?.mode !== 'dev') return undefined
      return {
        watch(id, files) {
          watchInServer(files)
          return linkToSources(environment, id, files)
        },
      }
    },
    // The config also decides which imports are compiled at all, so any module may be stale.
    onConfigChange() {
      for (const { moduleGraph, hot } of Object.values(server?.environments ?? {})) {
        moduleGraph.invalidateAll()
        hot.send({ type: 'full-reload' })
      }
    },
  })
  /** Dependencies and workers are bundled separately, without the project's plugins. */
  const nestedPlugin = () => asVitePlugin(rollupHooks(options, { ...rollupHost, root: () => root }))
  /** The compiled modules that some module imports. These are served from outside `fs.allow`. */
  const imported = new Set<string>()

  return {
    ...asVitePlugin(hooks),

    config(config) {
      root = resolve(config.root ?? '')
      return {
        resolve: { dedupe: hasInstalledPrecast(root) ? ['precast'] : [] },
        worker: { plugins: () => [nestedPlugin()] },
      }
    },

    async configEnvironment(name, config): Promise<EnvironmentOptions> {
      const isClient = (config.consumer ?? (name === 'client' ? 'client' : 'server')) === 'client'
      // Vite bundles the dependencies again when the name of a plugin changes.
      const cacheKey = `precast:${fingerprint((await Project.open(options, root)).options, options.ajv)}`
      const optimizeDeps = {
        include: isClient && hasInstalledPrecast(root) ? [RUNTIME] : [],
        ...(this?.meta && 'rolldownVersion' in this.meta
          ? { rolldownOptions: { plugins: [{ ...nestedPlugin(), name: cacheKey }] } }
          : { esbuildOptions: { plugins: [{ ...esbuildPlugin(options, root), name: cacheKey }] } }),
      }
      if (isClient || config.resolve?.noExternal === true) return { optimizeDeps }
      // Node cannot load a package that imports templates, so Vite has to process it.
      return { optimizeDeps, resolve: { noExternal: packagesWithSources(root) } }
    },

    configResolved(config) {
      root = config.root
    },

    async configureServer(started) {
      server = started
      missingFiles = new MissingFiles((file) => started.watcher.add(file).emit('add', file))
      watchInServer((await Project.open(options, root)).configFiles)
    },

    closeBundle() {
      missingFiles?.close()
    },

    // Vite takes an HTML file that is not a module for a page, and reloads only the browsers that
    // show that page. An included HTML file must update the templates that include it.
    hotUpdate({ file, modules }) {
      if (!file.endsWith('.html')) return undefined
      const importers = modules.flatMap(({ importers }) => [...importers])
      return [...modules, ...importers.filter(({ id }) => id && sourceOf(id))]
    },

    resolveId: {
      order: 'pre',
      async handler(specifier, importer, how) {
        const { handler } = hooks.resolveId
        const resolved = await handler.call(this as never, specifier, importer, how as never)
        // Vite gives a request from the network the page as its importer.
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

/** With `post`, calls are replaced after TypeScript, JSX and components have become JavaScript. */
const asVitePlugin = (hooks: { name: string }): Plugin => ({ ...hooks, enforce: 'post' })

/**
 * Adds the files to the module graph as dependencies of the module `id`. The dev server's own
 * `addWatchFile` treats each file as an import, which fails for a missing file.
 */
async function linkToSources({ moduleGraph }: DevEnvironment, id: string, files: string[]) {
  const module = moduleGraph.getModuleById(id) ?? (await moduleGraph.ensureEntryFromUrl(id))
  // Updates stop at a module that Vite has never analysed, such as one that failed to compile.
  module.isSelfAccepting ??= false
  for (const file of files) moduleGraph.createFileOnlyEntry(file).importers.add(module)
}

/** Vite shows the location and the code frame itself. */
function toLog(diagnostic: DiagnosticLike): Rollup.RollupLog {
  const { file, line, column = 1, frame, hint } = diagnostic
  if (file === undefined || line === undefined || !isAbsolute(file))
    return { message: fullMessage(diagnostic) }
  const id = normalizePath(file)
  return {
    message: headline({ ...diagnostic, hint: hint && frame?.includes(hint) ? undefined : hint }),
    id,
    loc: { file: id, line, column },
    frame: frameAndOthers(diagnostic),
  }
}
