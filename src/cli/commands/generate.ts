import { delimiter, resolve } from 'node:path'
import { CompileError } from '../../compiler/diagnostics/diagnostic.js'
import type { GenerateOptions } from '../../generate/options.js'
import { runManifest } from '../../generate/pipeline.js'
import type { Run } from '../../generate/run.js'
import { shownPath } from '../../io/describe.js'
import { isFile } from '../../io/host.js'
import { watchFiles } from '../../io/watch.js'
import { CONFIG_NAMES } from '../../project/config.js'
import { command, counted } from '../command.js'
import { type Flags, splitPair, type Values } from '../flags.js'
import { SCHEMA_FLAGS, SHARED_FLAGS, TEMPLATE_FLAGS } from '../option-flags.js'
import { loadSettings } from '../settings.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'

/** One slip in a config can fail a thousand items. The summary counts them all. */
const ERRORS_SHOWN = 20

const macroFlag = (name: string) => ({
  value: 'DIR',
  group: 'Macros',
  help: `\${${name}} (default: the manifest's folder)`,
})

const { schema: _, 'template-path': __, ...templateFlags } = TEMPLATE_FLAGS
const { config: settingsFlag, ...sharedFlags } = SHARED_FLAGS

const FLAGS = {
  config: {
    short: 'c',
    value: 'FILE',
    help: 'the { templates, data } that goes with a manifest of items',
  },
  output: { short: 'o', value: 'DIR', help: "default: .codegen, or the manifest's 'out'" },
  'user-data': {
    short: 'D',
    value: 'KEY=VALUE',
    repeats: true,
    help: 'a string for templates, in user_data',
  },
  'template-paths': {
    short: 't',
    value: 'DIR',
    repeats: true,
    help: 'a further folder to find templates in',
  },
  schema: { value: 'FILE', help: 'checks each input for which the manifest names no schema' },
  parser: {
    value: '[NAME=]MODULE',
    repeats: true,
    help: "the module for a step's parser, or for steps with none",
  },
  reformat: {
    short: 'r',
    value: 'COMMAND',
    help: "reformats a file in place, such as 'clang-format -i'",
  },
  force: { short: 'f', help: 'render everything, whatever the cache says' },
  cache: { value: 'FILE', negates: true, help: 'default: .<manifest>.cache, beside the manifest' },
  'max-pages': { value: 'NUMBER', help: 'how many pages link_to_page may add (default: 25000)' },
  check: { help: 'write nothing, and fail if any output is stale' },
  watch: { short: 'w', help: 'go on, and redo whatever a change affects' },
  'source-dir': macroFlag('sourceDir'),
  'binary-dir': macroFlag('binaryDir'),
  'current-source-dir': macroFlag('currentSourceDir'),
  'current-binary-dir': macroFlag('currentBinaryDir'),
  ...SCHEMA_FLAGS,
  ...templateFlags,
  'precast-config': { ...settingsFlag, short: undefined },
  ...sharedFlags,
} as const satisfies Flags

export default command({
  usage: '[<manifest>] [options]',
  about: `Renders the files that a manifest asks for: codegen.json or codegen.yml, with 'steps' or 'stages'
of input files, or a manifest of 'items'. Files that would not change are left alone.`,
  flags: FLAGS,
  examples: [
    '--watch',
    'input.json --config config.json --binary-dir build',
    "--reformat 'clang-format -i' --check",
  ],

  async run([manifest, extra], flags, terminal) {
    if (extra !== undefined)
      throw new UsageError(`expected one manifest, but '${extra}' follows it`)
    const options = optionsOf(flags, terminal)
    let configs = (flags['precast-config'] ? [flags['precast-config']] : CONFIG_NAMES).map((name) =>
      resolve(name),
    )

    async function round(): Promise<Run> {
      const settings = await loadSettings(
        { ...flags, schema: undefined, config: flags['precast-config'] },
        terminal,
      )
      const { template, schema, data, configPath } = settings
      if (configPath && !configs.includes(configPath)) configs = [...configs, configPath]
      return runManifest(manifest, {
        ...options,
        template,
        schema,
        data,
        encoding: template.encoding,
      })
    }

    if (!flags.watch) return report(await round(), terminal)
    let hadErrors = false
    await watchFiles(async (changed) => {
      const run = await round().catch((error) => {
        if (!(error instanceof CompileError)) throw error
        configs = [...configs, resolve(error.file)]
        terminal.error(error)
      })
      // Writing an output wakes the watcher, and the round that follows has nothing to tell.
      const isNews =
        changed.size === 0 ||
        hadErrors ||
        run?.errors.length ||
        run?.changed.length ||
        run?.unchanged.length
      if (run && isNews) report(run, terminal)
      hadErrors = !run || run.errors.length > 0
      if (changed.size === 0) terminal.say('Watching for changes. Ctrl+C stops.')
      return run
        ? [...configs, ...run.dependencies, ...run.changed, ...run.unchanged, ...run.cached]
        : configs
    })
  },
})

function optionsOf(flags: Values<typeof FLAGS>, terminal: Terminal): GenerateOptions {
  const {
    config,
    output,
    reformat,
    force,
    cache,
    check,
    parser = [],
    'max-pages': maxPages,
  } = flags
  if (maxPages !== undefined && !/^\d+$/.test(maxPages)) {
    throw new UsageError(`--max-pages takes a number, found '${maxPages}'`)
  }
  const pairs = (flag: string, given: string[]) =>
    Object.fromEntries(given.map((pair) => splitPair(flag, pair)))
  const isNamed = (given: string) => /^[\w-]+=/.test(given)
  return {
    ...{ config, output, reformat, force, cache, check },
    userData: flags['user-data'] && pairs('user-data', flags['user-data']),
    templatePaths: flags['template-paths']?.flatMap((paths) => paths.split(delimiter)),
    inputSchema: flags.schema,
    parser: parser.findLast((given) => !isNamed(given)),
    parsers: pairs('parser', parser.filter(isNamed)),
    maxPages: maxPages === undefined ? undefined : Number(maxPages),
    sourceDir: flags['source-dir'],
    binaryDir: flags['binary-dir'],
    currentSourceDir: flags['current-source-dir'],
    currentBinaryDir: flags['current-binary-dir'],
    onProgress: ({ step, done, total, output }) =>
      terminal.progress(`[${step} ${done + 1}/${total}] ${shownPath(output)}`),
  }
}

function report({ errors, result, options: { check } }: Run, terminal: Terminal): void {
  const { changed, unchanged, cached, warnings } = result
  terminal.warn(warnings)
  for (const error of errors.slice(0, ERRORS_SHOWN)) terminal.error(error)
  for (const path of check ? changed : []) {
    terminal.error({
      code: 'stale-output',
      reason: `'${shownPath(path)}' is ${isFile(path) ? 'out of date' : 'missing'}`,
    })
  }
  const outputs = `${counted(changed.length, 'file')} ${check ? 'stale' : 'written'}`
  if (errors.length > 0) terminal.say(`Stopped by ${counted(errors.length, 'error')}: ${outputs}.`)
  else
    terminal.say(
      `${outputs}, ${(unchanged.length + cached.length).toLocaleString('en')} unchanged.`,
    )
}
