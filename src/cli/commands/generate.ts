import { resolve } from 'node:path'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import type { GenerateOptions } from '../../generate/options.js'
import { runManifest } from '../../generate/pipeline.js'
import type { Run } from '../../generate/run.js'
import { shownPath } from '../../io/describe.js'
import { isFile } from '../../io/host.js'
import { watchFiles } from '../../io/watch.js'
import { configCandidates } from '../../project/config.js'
import { printable } from '../../runtime/printable.js'
import { command, counted } from '../command.js'
import { FLAGS, optionsOf, rewriteArgs } from '../generate/flags.js'
import { loadSettings } from '../settings.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'

/** One typo in a config can fail a thousand items. The summary counts them all. */
const ERRORS_SHOWN = 20

export default command({
  usage: '[<manifest>] [options]',
  about: `Renders the files that a manifest asks for: codegen.json or codegen.yml, with 'steps' or
'stages' of input files, or a manifest of 'items'. Files that would not change are left alone.`,
  flags: FLAGS,
  rewriteArgs,
  examples: [
    '--watch --prune',
    '-I include --cpp-standard 17 --dump-ast ast',
    'input.json --config config.json --binary-dir build',
    "--reformat 'clang-format -i' --check",
  ],

  async run([manifest, extra], flags, terminal) {
    if (extra !== undefined)
      throw new UsageError(`expected one manifest, but '${extra}' follows it`)
    const config = flags['precast-config']
    const options: GenerateOptions = {
      ...optionsOf(flags),
      onProgress: ({ step, done, total, output }) =>
        terminal.progress(`[${step} ${done + 1}/${total}] ${shownPath(output)}`),
      onDebug: flags.debug ? (message) => terminal.say(printable(message)) : undefined,
    }

    async function runOnce(): Promise<Run> {
      const settings = await loadSettings({ ...flags, schema: undefined, config }, terminal)
      const { template, schema, data, configPath } = settings
      const { encoding } = template
      const all = { ...options, template, schema, data, encoding }
      return runManifest(manifest, all, configPath === undefined ? [] : [configPath])
    }

    if (!flags.watch) return report(await runOnce(), terminal)
    let hadErrors = false
    await watchFiles(async (changed) => {
      const brokenConfigs: string[] = []
      const run = await runOnce().catch((error) => {
        if (!(error instanceof CompileError)) throw error
        brokenConfigs.push(resolve(error.file))
        terminal.error(error)
      })
      // Writing an output wakes the watcher, and the run that follows has nothing to report.
      if (run && (changed.size === 0 || hadErrors || didWork(run))) report(run, terminal)
      else if (run) terminal.warnOnce(run.result.warnings)
      hadErrors = !run || run.errors.length > 0
      if (changed.size === 0) terminal.say('Watching for changes. Ctrl+C stops.')
      const configs = config === false ? [] : configCandidates({ file: config })
      const files = run
        ? [...run.dependencies, ...run.changed, ...run.unchanged, ...run.cached]
        : []
      return [...configs, ...brokenConfigs, ...files]
    })
  },
})

const didWork = ({ errors, changed, unchanged, pruned }: Run) =>
  [errors, changed, unchanged, pruned].some((list) => list.length > 0)

function report({ errors, result, options: { check } }: Run, terminal: Terminal): void {
  const { changed, unchanged, cached, stale, pruned, warnings } = result
  const isFailure = ({ code }: { code: string }) => check && code === 'stale-output'
  terminal.warnOnce(warnings.filter((warning) => !isFailure(warning)))
  for (const error of errors.slice(0, ERRORS_SHOWN)) terminal.error(error)
  for (const path of check ? changed : []) {
    const reason = `'${shownPath(path)}' is ${isFile(path) ? 'out of date' : 'missing'}`
    terminal.error({ code: 'stale-output', reason })
  }
  for (const warning of warnings.filter(isFailure)) terminal.error(warning)

  const outputs = check
    ? `${counted(changed.length + stale.length, 'file')} stale`
    : `${counted(changed.length, 'file')} written`
  const deleted = pruned.length > 0 ? `, ${pruned.length.toLocaleString('en')} deleted` : ''
  const kept = (unchanged.length + cached.length).toLocaleString('en')
  terminal.say(
    errors.length > 0
      ? `Stopped by ${counted(errors.length, 'error')}: ${outputs}${deleted}.`
      : `${outputs}${deleted}, ${kept} unchanged.`,
  )
}
