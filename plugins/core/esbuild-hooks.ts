import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import type { BuildOptions, OnLoadResult, PartialMessage, Plugin } from 'esbuild'
import { isFile } from '../../src/io/host.js'
import { ajvForBundlers } from './ajv-redirect.js'
import { DisabledFiles } from './browser-field.js'
import { CallRewriter } from './calls/index.js'
import { type Language, languageOf } from './calls/script.js'
import { type DiagnosticLike, fullMessage, headline, sourceLine } from './messages.js'
import type { Options } from './options.js'
import { Project } from './project.js'
import { RUNTIME, runtimePath } from './runtime.js'
import { asksForContent, requiresData } from './selection.js'
import { throughLinkedMap, withInlineMap } from './source-maps.js'

/** Marks the plugin's own calls of `build.resolve`, so that it does not handle them again. */
const NESTED = { precast: 'nested' }
const isNested = (pluginData?: typeof NESTED) => pluginData?.precast === NESTED.precast

/** Vite passes `projectRoot`, because its builds must keep the process's working folder. */
export const esbuildPlugin = (options: Options, projectRoot?: string): Plugin => ({
  name: 'precast',
  setup(build) {
    const root = projectRoot ?? build.initialOptions.absWorkingDir ?? process.cwd()
    let project: Project
    let calls: CallRewriter
    let disabled: DisabledFiles
    const scriptWarnings: DiagnosticLike[] = []
    build.onStart(async () => {
      project = await Project.open(options, root)
      calls = new CallRewriter(project)
      disabled = new DisabledFiles(build)
    })

    build.onResolve({ filter: /^precast\/runtime$/ }, async ({ kind, pluginData }) => {
      if (isNested(pluginData)) return undefined
      const found = await build.resolve(RUNTIME, { kind, resolveDir: root, pluginData: NESTED })
      return found.errors.length === 0 ? found : { path: runtimePath, sideEffects: false }
    })

    if (options.ajv)
      build.onResolve({ filter: /^ajv/ }, ({ path, resolveDir, kind }) => {
        const standIn = ajvForBundlers(path, resolveDir, kind === 'require-call')
        return standIn ? { path: standIn } : undefined
      })

    // The suffix makes the data a separate module from the compiled schema.
    build.onResolve({ filter: /\.(schema|openapi)(\.json)?$/i }, async (request) => {
      const { path, kind, importer, resolveDir, pluginData } = request
      if (isNested(pluginData) || !requiresData(importer, kind === 'require-call')) return undefined
      const found = await build.resolve(path, { kind, importer, resolveDir, pluginData: NESTED })
      const isCompiled = !found.external && project.selection.kindOf(found.path)
      if (!isCompiled || (await disabled.includes(found.path))) return undefined
      return { ...found, suffix: '?data' }
    })

    build.onLoad({ filter: /./, namespace: 'file' }, async ({ path, suffix, with: attributes }) => {
      if ((await disabled.includes(path)) || suffix || asksForContent(attributes)) return undefined
      if (project.selection.kindOf(path) && isFile(path)) return loadCompiled(project, path)
      const contents = await rewriteScript(calls, path, build.initialOptions, scriptWarnings)
      if (contents === undefined) return undefined
      return { contents, loader: 'default', watchFiles: project.configFiles }
    })

    // Returning warnings from `onLoad` would keep an unchanged script from later plugins.
    build.onEnd(() => ({ warnings: scriptWarnings.splice(0).map(toMessage) }))
  },
})

function loadCompiled(project: Project, path: string): OnLoadResult {
  const result = project.compile(path)
  const { error, watchFiles } = result
  const warnings = result.warnings.map(toMessage)
  if (error)
    return { errors: [error, ...(error.others ?? [])].map(toMessage), warnings, watchFiles }
  return { contents: withInlineMap(result.code, result.map), loader: 'js', warnings, watchFiles }
}

/**
 * Replaces the calls in the user's source, which then goes to its usual loader. esbuild applies
 * every build option to it, just as it would without the plugin.
 */
async function rewriteScript(
  calls: CallRewriter,
  path: string,
  { loader, sourcemap }: BuildOptions,
  allWarnings: DiagnosticLike[],
): Promise<string | undefined> {
  const language = scriptLanguage(path, loader)
  // Another plugin may supply a module whose path is not on disk.
  const code = language && (await readFile(path, 'utf8').catch(() => undefined))
  if (!code) return undefined
  const { edit, warnings } = calls.rewrite(code, path, { language })
  allWarnings.push(...warnings)
  if (!edit || !sourcemap) return edit?.code
  return withInlineMap(edit.code, throughLinkedMap(edit.map, code, path))
}

/** Returns the language that esbuild reads the file in, or `undefined` if it is not a script. */
function scriptLanguage(path: string, loaders: BuildOptions['loader'] = {}): Language | undefined {
  // As in esbuild, the longest extension that has a loader wins.
  const parts = basename(path).split('.')
  const extensions = parts.map((_, index) => `.${parts.slice(index).join('.')}`).slice(1)
  const loader = extensions.map((extension) => loaders[extension]).find(Boolean)
  if (loader === undefined)
    return /\.(?:[cm]?[jt]s|[jt]sx)$/.test(path) ? languageOf(path) : undefined
  return /^[jt]sx?$/.test(loader) ? (loader as Language) : undefined
}

/** esbuild draws the code frame itself, and counts columns in bytes from 0. */
function toMessage(diagnostic: DiagnosticLike): PartialMessage {
  const { file, line, column = 1 } = diagnostic
  const lineText = sourceLine(diagnostic)
  if (lineText === undefined) return { text: fullMessage({ ...diagnostic, others: [] }) }
  return {
    text: headline(diagnostic),
    location: { file, line, column: Buffer.byteLength(lineText.slice(0, column - 1)), lineText },
  }
}
