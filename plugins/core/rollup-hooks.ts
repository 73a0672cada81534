import { isAbsolute, join } from 'node:path'
import type { Plugin, PluginContext, ResolveIdHook, RollupLog } from 'rollup'
import { isFile } from '../../src/io/host.js'
import type { Options } from './options.js'
import { type Problem, plainError, wording } from './problems.js'
import { Project } from './project.js'
import { RUNTIME, runtimePath } from './runtime.js'
import { requiresData } from './selection.js'

/** Ends the id of each compiled module, so that no plugin takes it for JSON, nor Vitest for a file that Node loads. */
const SUFFIX = '.precast'

export const sourceOf = (id: string): string | undefined =>
  id.endsWith(SUFFIX) ? id.slice(0, -SUFFIX.length) : undefined

/** Where Vite's dev server differs from a build. */
export interface Driver {
  root(): string
  watch(context: PluginContext, id: string, files: string[]): void | Promise<void>
  toLog(problem: Problem): RollupLog
}

type Resolving = Parameters<ResolveIdHook>[2] & { kind?: string }

export const building: Driver = {
  root: () => process.cwd(),
  watch(context, _, files) {
    for (const file of files) context.addWatchFile(file)
  },
  toLog: (problem) => ({ message: wording(problem) }),
}

/** The plugin in the terms of Rollup, which are also those of Rolldown and Vite. */
export function rollupHooks(options: Options, driver: Driver) {
  let opened: Promise<Project> | undefined
  const project = () => (opened ??= Project.open(options, driver.root()))

  return {
    name: 'precast',

    async watchChange(id: string) {
      if (/precast\.config\.\w+$/.test(id) || id === (await opened)?.configFile) opened = undefined
    },

    resolveId: {
      order: 'pre',
      async handler(specifier: string, importer: string | undefined, how: Resolving) {
        if (specifier === RUNTIME) return resolveRuntime(this, driver.root(), how)
        const { selection } = await project()
        // A browser asks the dev server for a module by its id.
        const wanted = sourceOf(specifier) ?? specifier
        if (
          !selection.mayName(wanted) ||
          (wanted === specifier && requiresData(importer, isRequire(importer, how)))
        )
          return null
        const resolved = await this.resolve(wanted, importer, { ...how, skipSelf: true })
        if (
          !resolved ||
          resolved.external ||
          !isAbsolute(resolved.id) ||
          !selection.kindOf(resolved.id)
        ) {
          return wanted === specifier ? resolved : null
        }
        return isFile(resolved.id) ? { id: resolved.id + SUFFIX, attributes: {} } : resolved
      },
    },

    load: {
      order: 'pre',
      filter: { id: /\.precast$/ },
      async handler(id: string) {
        const [file, current] = [sourceOf(id), await project()]
        if (file === undefined || !current.selection.kindOf(file)) return null
        const outcome = current.compile(file)
        await driver.watch(this, id, outcome.watched)
        for (const warning of outcome.warnings) this.warn(driver.toLog(warning))
        if (outcome.error)
          return this.error(Object.assign(plainError(outcome.error), driver.toLog(outcome.error)))
        return { code: outcome.code, map: outcome.map, moduleType: 'js' }
      },
    },

    transform: {
      filter: { code: 'precast' },
      async handler(code: string, id: string) {
        const rewritten = (await project()).rewrite(code, id)
        if (!rewritten) return null
        for (const warning of rewritten.warnings) this.warn(driver.toLog(warning))
        return { code: rewritten.code, map: rewritten.map.toString() }
      },
    },
  } satisfies Plugin
}

/** Rolldown says so itself. The CommonJS plugin does at first, and then imports the file from a proxy. */
const isRequire = (importer: string | undefined, { kind, custom }: Resolving): boolean =>
  kind === 'require-call' ||
  !!custom?.['node-resolve']?.isRequire ||
  !!importer?.endsWith('?commonjs-proxy')

/** One copy for the whole build, and the one that the project's own `precast` uses, so that `instanceof` holds. */
async function resolveRuntime(context: PluginContext, root: string, how: Resolving) {
  const resolve = (specifier: string) =>
    context.resolve(specifier, join(root, 'index.html'), { ...how, skipSelf: true })
  const found = await resolve(RUNTIME)
  if (found?.external) return found
  if ((await resolve('precast'))?.external) return { id: RUNTIME, external: true }
  return found ?? { id: runtimePath, moduleSideEffects: false }
}
