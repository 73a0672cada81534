import { dirname } from 'node:path'
import { type BunResolving, redirectAjvInBun } from './ajv-redirect.js'
import type { Options } from './options.js'
import { packageFolder, readManifest, usesPrecast } from './packages.js'
import { Project, RUN_DEFAULTS } from './project.js'
import { isInstalled } from './selection.js'
import { withInlineMap } from './source-maps.js'

/** The part of Bun's plugin API that is used here, so that the package needs no types from Bun. */
export interface BunPlugin {
  name: string
  setup(
    build: BunResolving & {
      /** It is set in `Bun.build`, and absent where Bun runs a program. */
      config?: object
      onLoad(
        constraints: { filter: RegExp },
        callback: (args: { path: string }) => { contents: string; loader: 'js' } | undefined,
      ): unknown
    },
  ): void
}

export const bunPlugin = (options: Options): BunPlugin => ({
  name: 'precast',
  setup(build) {
    const project = Project.openSync(options, process.cwd(), build.config ? {} : RUN_DEFAULTS)
    if (options.ajv) redirectAjvInBun(build)
    build.onLoad({ filter: project.selection.namePattern }, ({ path }) => {
      if (!project.selection.kindOf(path) || isDataOfDependency(path)) return undefined
      const { code, map } = project.compileOrThrow(path)
      return { contents: withInlineMap(code, map), loader: 'js' }
    })
  },
})

/**
 * Bun does not tell a plugin whether a file is imported or required. A dependency that does not
 * know precast can only want its JSON as data.
 */
const isDataOfDependency = (path: string) =>
  /\.json$/i.test(path) &&
  isInstalled(path) &&
  !usesPrecast(readManifest(packageFolder(dirname(path)) ?? dirname(path)))
