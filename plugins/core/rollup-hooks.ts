import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { Plugin, PluginContext, ResolveIdHook, RollupLog } from 'rollup'
import { isFile } from '../../src/io/host.js'
import { ajvForBundlers } from './ajv-redirect.js'
import { CallRewriter, importsPrecast } from './calls/index.js'
import { type DiagnosticLike, fullMessage, stacklessError } from './messages.js'
import { MissingFiles, RebuildTrigger } from './missing-files.js'
import type { Options } from './options.js'
import { Project } from './project.js'
import { RUNTIME, runtimePath } from './runtime.js'
import { asksForContent, requiresData } from './selection.js'

/**
 * The id of each compiled module ends in this suffix. Otherwise a JSON plugin would parse the
 * module again, and Vitest would leave the file for Node to load.
 */
const SUFFIX = '.precast'

/** Returns the source file of a compiled module, or `undefined` for any other id. */
export const sourceOf = (id: string): string | undefined =>
  id.endsWith(SUFFIX) ? id.slice(0, -SUFFIX.length) : undefined

/** What Vite does differently from Rollup. */
export interface Host {
  root(): string
  toLog(diagnostic: DiagnosticLike): RollupLog
  /** Returns the dev server that is running the hook, if this is not a build. */
  devServer?(context: PluginContext): DevServer | undefined
  /** Runs after a config file was created, changed or deleted. */
  onConfigChange?(): void
}

export interface DevServer {
  /** Updates the module `id` whenever one of `files` changes. */
  watch(id: string, files: string[]): Promise<void>
}

export const rollupHost: Host = {
  root: () => process.cwd(),
  toLog: (diagnostic) => ({ message: fullMessage(diagnostic) }),
}

type ResolveOptions = Parameters<ResolveIdHook>[2] & { kind?: string }

/** The plugin in terms of Rollup's hooks, which Rolldown and Vite also use. */
export function rollupHooks(options: Options, host: Host) {
  let opened: Promise<{ project: Project; calls: CallRewriter }> | undefined
  const open = () =>
    (opened ??= Project.open(options, host.root()).then((project) => ({
      project,
      calls: new CallRewriter(project),
    })))

  let missingFiles: MissingFiles | undefined
  const watchInBuild = (context: PluginContext, files: string[]) => {
    if (context.meta.watchMode) {
      const trigger = new RebuildTrigger(host.root())
      missingFiles ??= new MissingFiles(() => trigger.fire())
      files = [...missingFiles.add(files), trigger.path]
    }
    for (const file of files) context.addWatchFile(file)
  }

  return {
    name: 'precast',

    async buildStart() {
      opened = undefined
      const { project } = await open()
      if (this.meta.watchMode && !host.devServer?.(this)) watchInBuild(this, project.configFiles)
    },

    async watchChange(id: string) {
      if (!(await opened)?.project.configFiles.includes(resolve(id))) return
      opened = undefined
      host.onConfigChange?.()
    },

    closeWatcher() {
      missingFiles?.close()
      missingFiles = undefined
    },

    resolveId: {
      order: 'pre',
      async handler(specifier: string, importer: string | undefined, how: ResolveOptions) {
        if (specifier === RUNTIME) return resolveRuntime(this, host.root(), how)
        if (options.ajv) {
          const folder = importer ? dirname(importer.replace(/^\0/, '')) : host.root()
          const standIn = ajvForBundlers(specifier, folder, isRequire(importer, how))
          if (standIn) return { id: standIn }
        }
        const { selection } = (await open()).project
        // A browser asks the dev server for a compiled module by its id, which has the suffix.
        const source = sourceOf(specifier)
        if (!selection.mayMatch(source ?? specifier) || asksForContent(how.attributes)) return null
        if (source === undefined && requiresData(importer, isRequire(importer, how))) return null
        const found = await this.resolve(source ?? specifier, importer, { ...how, skipSelf: true })
        const isSelected =
          found && !found.external && isAbsolute(found.id) && selection.kindOf(found.id)
        if (!isSelected) return source === undefined ? found : null
        return isFile(found.id) ? { id: found.id + SUFFIX, attributes: {} } : found
      },
    },

    load: {
      order: 'pre',
      filter: { id: /\.precast$/ },
      async handler(id: string) {
        const file = sourceOf(id)
        const { project } = await open()
        if (file === undefined || !project.selection.kindOf(file)) return null
        const result = project.compile(file)
        const server = host.devServer?.(this)
        if (server) await server.watch(id, result.watchFiles)
        else watchInBuild(this, result.watchFiles)
        for (const warning of result.warnings) this.warn(host.toLog(warning))
        if (result.error)
          return this.error(Object.assign(stacklessError(result.error), host.toLog(result.error)))
        return { code: result.code, map: result.map, moduleType: 'js' }
      },
    },

    // Rollup caches each module's code and where its imports lead. The code of a script with calls
    // depends on the config and on other scripts, and any import may depend on the selection.
    async shouldTransformCachedModule({ meta }) {
      const { selection } = (await open()).project
      // `null` leaves the decision to other plugins.
      return meta.precast || this.cache.get('selection') !== selection.key ? true : null
    },

    async buildEnd(error) {
      // Rolldown has no cache.
      if (!error && opened) this.cache?.set('selection', (await opened).project.selection.key)
    },

    transform: {
      filter: { code: 'precast' },
      async handler(code: string, id: string) {
        if (!importsPrecast(code)) return null
        const isLive = host.devServer?.(this) !== undefined
        const { edit, warnings } = (await open()).calls.rewrite(code, id, { isLive })
        for (const warning of warnings) this.warn(host.toLog(warning))
        return { ...edit, meta: { precast: { importsPrecast: true } } }
      },
    },
  } satisfies Plugin
}

/**
 * Rolldown reports a `require` by its `kind`. The CommonJS plugin first sets `isRequire`, and
 * then imports the file from a proxy module.
 */
const isRequire = (importer: string | undefined, { kind, custom }: ResolveOptions): boolean =>
  kind === 'require-call' ||
  !!custom?.['node-resolve']?.isRequire ||
  !!importer?.endsWith('?commonjs-proxy')

/** The whole build gets the runtime that the project's own `precast` uses. */
async function resolveRuntime(context: PluginContext, root: string, how: ResolveOptions) {
  const resolveFromRoot = (specifier: string) =>
    context.resolve(specifier, join(root, 'index.html'), { ...how, skipSelf: true })
  const found = await resolveFromRoot(RUNTIME)
  if (found?.external) return found
  if ((await resolveFromRoot('precast'))?.external) return { id: RUNTIME, external: true }
  return found ?? { id: runtimePath, moduleSideEffects: false }
}
