import { readFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild'
import type { Options } from './core/options.js'
import { headline, lineAt, type Problem, wording } from './core/problems.js'
import { Project } from './core/project.js'
import { RUNTIME, runtimePath } from './core/runtime.js'
import { requiresData } from './core/selection.js'
import { chainMaps, withInlineMap } from './core/source-maps.js'

export type { Options }

/** Marks what this plugin has resolved itself, and leaves to esbuild from there on. */
const PASSED = { precast: 'passed' }
const isPassed = (pluginData?: typeof PASSED) => pluginData?.precast === PASSED.precast

export default function precast(options: Options = {}): Plugin {
  return {
    name: 'precast',
    setup(build) {
      const root = build.initialOptions.absWorkingDir ?? process.cwd()
      let project: Project
      build.onStart(async () => {
        project = await Project.open(options, root)
      })

      build.onResolve({ filter: /^precast\/runtime$/ }, async ({ kind, pluginData }) => {
        if (isPassed(pluginData)) return undefined
        const found = await build.resolve(RUNTIME, { kind, resolveDir: root, pluginData: PASSED })
        return found.errors.length === 0 ? found : { path: runtimePath, sideEffects: false }
      })

      build.onResolve(
        { filter: /\.schema(\.json)?$/i },
        async ({ path, kind, importer, resolveDir, pluginData }) => {
          if (isPassed(pluginData) || !requiresData(importer, kind === 'require-call'))
            return undefined
          return {
            ...(await build.resolve(path, { kind, importer, resolveDir, pluginData: PASSED })),
            suffix: '?data',
          }
        },
      )

      build.onLoad({ filter: /./, namespace: 'file' }, async ({ path, suffix }) => {
        if (suffix) return undefined
        if (project.selection.kindOf(path)) return loadCompiled(project, path)
        const mayCall =
          /\.[cm]?[jt]sx?$/.test(path) && project.mayCall(await readFile(path, 'utf8'), path)
        return mayCall ? loadRewritten(project, path, build) : undefined
      })
    },
  }
}

function loadCompiled(project: Project, path: string): OnLoadResult {
  const outcome = project.compile(path)
  const { error, watched: watchFiles } = outcome
  const warnings = outcome.warnings.map(toMessage)
  if (error)
    return { errors: [error, ...(error.others ?? [])].map(toMessage), warnings, watchFiles }
  const { code, map } = outcome
  return { contents: withInlineMap(code, map), loader: 'js', warnings, watchFiles }
}

/** esbuild hands its plugins the source as it is. A build of the one file makes JavaScript of it, by its tsconfig. */
async function loadRewritten(
  project: Project,
  path: string,
  build: PluginBuild,
): Promise<OnLoadResult | undefined> {
  const inherited = Object.entries(build.initialOptions).filter(([name]) =>
    /^(?:jsx|tsconfig|loader|absW)/.test(name),
  )
  const built = await build.esbuild
    .build({
      ...Object.fromEntries(inherited),
      entryPoints: [path],
      outdir: dirname(path),
      outExtension: { '.js': '.precast' },
      sourcemap: 'external',
      legalComments: 'inline',
      logLevel: 'silent',
      write: false,
    })
    // The main build reports the same errors.
    .catch(() => undefined)
  const [map, script] = built?.outputFiles ?? []
  const rewritten = script && project.rewrite(script.text, path)
  if (!map || !rewritten) return undefined
  const contents = withInlineMap(rewritten.code, chainMaps(JSON.parse(map.text), rewritten.map))
  return { contents, loader: 'js', warnings: rewritten.warnings.map(toMessage) }
}

/** esbuild draws the frame itself, from the whole line, and counts columns in bytes from 0. */
function toMessage(problem: Problem): PartialMessage {
  const { file, line, column = 1 } = problem
  const lineText = lineAt(problem)
  if (lineText === undefined) return { text: wording({ ...problem, others: [] }) }
  const text = headline(problem)
  return {
    text,
    location: { file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText },
  }
}
