import { resolve } from 'node:path'
import { shownPath } from '../../io/describe.js'
import { FileError } from '../../io/file-error.js'
import { isFile } from '../../io/host.js'
import { holds, writeIfChanged } from '../../io/write.js'
import type { Module } from '../../modules.js'
import type { Config } from '../../project/config.js'
import { declarationsBeside } from '../../project/declarations.js'
import { isHandWritten } from '../../project/hand-written.js'
import { modulePaths } from '../build/output-paths.js'
import { outputsOf } from '../build/outputs.js'
import { compileSources, type Job } from '../build/rebuild-loop.js'
import { SOURCE_FLAGS, type Sources } from '../build/sources.js'
import { command, counted } from '../command.js'
import type { Flags, Values } from '../flags.js'
import { SCHEMA_FLAGS, SHARED_FLAGS, TEMPLATE_FLAGS } from '../option-flags.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'

const MODULE_FLAGS = {
  'out-dir': { short: 'o', value: 'DIR', help: 'default: beside each source' },
  'root-dir': { value: 'DIR', help: 'the folder whose layout --out-dir mirrors' },
  format: { choices: ['esm', 'cjs'], help: 'default: esm' },
  extension: {
    choices: ['js', 'mjs', 'cjs'],
    help: "default: js, unless the package's type forbids it",
  },
  standalone: {
    negates: true,
    help: 'inline the helpers, so that modules import nothing of precast',
  },
  types: { negates: true, help: 'write declarations (default: yes)' },
  'source-maps': { negates: true, help: 'write source maps (default: yes)' },
} as const satisfies Flags

const OUTPUT_FLAGS = {
  ...MODULE_FLAGS,
  'plugin-types': { help: 'write only what the bundler plugins do, such as user.schema.d.json.ts' },
  check: { help: 'write nothing, and fail if any output is stale' },
  force: { help: 'replace a file that precast did not write' },
} as const satisfies Flags

export default command({
  usage: '<files, folders or globs> [options]',
  about: `Turns user.schema.json into user.schema.js and page.html.inja into page.html.js, each with
its declarations and source map. Files that would not change are left alone.`,
  flags: { ...OUTPUT_FLAGS, ...SOURCE_FLAGS, ...SCHEMA_FLAGS, ...TEMPLATE_FLAGS, ...SHARED_FLAGS },
  examples: [
    'src --watch',
    "'schemas/*.schema.json' --out-dir dist --standalone",
    'src --check',
    'src --plugin-types',
  ],
  run: (operands, flags, terminal) =>
    compileSources(operands, flags, terminal, (config, sources) =>
      startBuild(config, sources, flags, terminal),
    ),
})

type Given = Values<typeof OUTPUT_FLAGS>

/** How sources are compiled, and the output files of each, by path. */
interface Plan extends Pick<Job, 'format' | 'standalone'> {
  outputs(source: string, module: Module): Map<string, string>
}

function planModules(config: Config, sources: Sources, flags: Given): Plan {
  const {
    'out-dir': outDir = config.outDir,
    'root-dir': rootDir = config.rootDir ?? sources.root,
  } = flags
  const {
    extension = config.extension,
    standalone = config.standalone,
    types = config.types,
  } = flags
  const { format = config.format ?? (extension === 'cjs' ? 'cjs' : 'esm') } = flags
  const { 'source-maps': sourceMaps = config.sourceMaps } = flags
  if (extension === (format === 'cjs' ? 'mjs' : 'cjs')) {
    throw new UsageError(`a module in the format ${format} cannot have the extension .${extension}`)
  }
  const layout = { outDir: outDir && resolve(outDir), rootDir: resolve(rootDir), format, extension }
  const paths = modulePaths(sources.files.keys(), { ...layout, dialect: config.template?.dialect })
  return {
    format,
    standalone,
    outputs: (source, module) =>
      outputsOf(module, source, paths.get(source) as string, { format, types, sourceMaps }),
  }
}

/** Like the plugins, this ignores the config's options for modules, such as `format`. */
function planPluginTypes(flags: Given): Plan {
  const other = Object.keys(MODULE_FLAGS).find((name) => name in flags)
  if (other)
    throw new UsageError(`--plugin-types writes no modules, so --${other} does not go with it`)
  return {
    format: 'esm',
    standalone: false,
    outputs: (source, { types }) => new Map([declarationsBeside(source, types)]),
  }
}

function startBuild(config: Config, sources: Sources, flags: Given, terminal: Terminal): Job {
  const plan = flags['plugin-types'] ? planPluginTypes(flags) : planModules(config, sources, flags)
  let changed = 0
  let unchanged = 0

  function isFresh(path: string, content: string): boolean {
    if (holds(path, content)) return true
    const reason = `'${shownPath(path)}' is ${isFile(path) ? 'out of date' : 'missing'}`
    terminal.error({ code: 'stale-output', reason })
    return false
  }

  return {
    format: plan.format,
    standalone: plan.standalone,
    take(source, module) {
      const outputs = plan.outputs(source, module)
      if (!flags.check && !flags.force) refuseToReplaceHandWritten([...outputs.keys()])
      for (const [path, content] of outputs) {
        if (flags.check ? isFresh(path, content) : !writeIfChanged(path, content)) unchanged++
        else changed++
      }
    },
    summary({ compiled, failed }) {
      const sources = `${counted(compiled, 'source')}${failed ? `, ${failed} failed` : ''}`
      const outputs = `${counted(changed, 'file')} ${flags.check ? 'stale' : 'written'}`
      const advice = flags.check && changed > 0 ? ' Run the same command without --check.' : ''
      return `Compiled ${sources}: ${outputs}, ${unchanged} unchanged.${advice}`
    },
  }
}

/**
 * `page.inja` becomes `page.js`, a name that the user's own code may have. An output that lost its
 * header, say to a minifier, is recognised by the other outputs beside it.
 */
function refuseToReplaceHandWritten(paths: string[]): void {
  const present = paths.filter((each) => !each.endsWith('.map') && isFile(each))
  const path = present.at(-1)
  if (path === undefined || !present.every(isHandWritten)) return
  const reason = `'${shownPath(path)}' was not written by precast`
  throw new FileError('unwritable-file', path, reason, 'move it, or use --force to replace it')
}
