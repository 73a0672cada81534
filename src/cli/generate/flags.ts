import { delimiter } from 'node:path'
import { type GenerateOptions, PAGE_STYLES } from '../../generate/options.js'
import { type Flags, splitPair, type Values, wholeNumber } from '../flags.js'
import { SCHEMA_FLAGS, SHARED_FLAGS, TEMPLATE_FLAGS } from '../option-flags.js'

const macroFlag = (name: string) => ({
  value: 'DIR',
  group: 'Macros',
  help: `\${${name}} (default: the manifest's folder)`,
})

const { schema: _, 'template-path': __, ...templateFlags } = TEMPLATE_FLAGS
const { config: settingsFlag, ...sharedFlags } = SHARED_FLAGS
const [CPP, BUILD] = ['C++', 'Build systems']

export const FLAGS = {
  config: { short: 'c', value: 'FILE', help: 'the { templates, data } for a manifest of items' },
  output: { short: 'o', value: 'DIR', help: "default: .codegen, or the manifest's 'out'" },
  'base-dir': { value: 'DIR', help: "where the manifest's paths start (default: its folder)" },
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
    help: 'another folder to find templates in',
  },
  templates: { value: 'DIR', repeats: true, help: 'the same as --template-paths' },
  schema: { value: 'FILE', help: 'checks each input for which the manifest names no schema' },
  parser: {
    value: '[NAME=]MODULE',
    repeats: true,
    help: "replaces a step's parser, or serves steps with none",
  },
  'dump-ast': { value: 'DIR', help: 'write the data of each input file there, as JSON' },
  reformat: {
    short: 'r',
    value: 'COMMAND',
    help: "reformats a file in place, such as 'clang-format -i'",
  },
  force: { short: 'f', help: 'render everything, whatever the cache says' },
  cache: {
    short: 'C',
    value: 'FILE',
    negates: true,
    help: 'default: .<manifest>.cache, beside the manifest',
  },
  'max-pages': { value: 'NUMBER', help: 'how many pages link_to_page may add (default: 25000)' },
  'page-style': { choices: PAGE_STYLES, help: 'how pages are named (default: precast)' },
  check: { help: 'write nothing, and fail if any output is stale' },
  prune: { help: 'delete the outputs that the manifest no longer produces' },
  watch: { short: 'w', help: 'keep running, and redo whatever a change affects' },
  sequential: { short: 'S', help: 'run one clang or formatter at a time' },
  debug: { short: 'd', help: 'show each command, and what happens to each output' },

  includes: { short: 'I', value: 'DIR', repeats: true, group: CPP, help: 'a folder of headers' },
  definitions: { value: 'NAME[=VALUE]', repeats: true, group: CPP, help: 'defines a macro' },
  'cpp-standard': { short: 's', value: 'NAME', group: CPP, help: 'default: c++20' },
  cpp: { value: 'ARG', repeats: true, group: CPP, help: 'an argument for clang; also --cpp:ARG' },
  'compile-commands': {
    value: 'FILE',
    negates: true,
    group: CPP,
    help: 'default: a compile_commands.json beside the manifest or in build/',
  },
  clang: { value: 'PROGRAM', group: CPP, help: 'default: PRECAST_CLANG, or the one on the PATH' },

  depfile: { value: 'FILE', group: BUILD, help: 'write a Makefile rule with all that was read' },
  digest: { value: 'FILE', group: BUILD, help: 'write a header that changes when an output does' },
  'source-dir': macroFlag('sourceDir'),
  'binary-dir': macroFlag('binaryDir'),
  'current-source-dir': macroFlag('currentSourceDir'),
  'current-binary-dir': macroFlag('currentBinaryDir'),
  ...SCHEMA_FLAGS,
  ...templateFlags,
  'precast-config': { ...settingsFlag, short: undefined },
  ...sharedFlags,
} as const satisfies Flags

/** spore-codegen writes an argument for clang as `--cpp:-std=c++20`. */
export const rewriteArgs = (args: string[]): string[] =>
  args.map((arg) => arg.replace(/^--cpp:/, '--cpp='))

export function optionsOf(flags: Values<typeof FLAGS>): GenerateOptions {
  const { config, output, reformat, force, cache, check, prune, sequential } = flags
  const { depfile, digest, parser = [], 'max-pages': maxPages } = flags
  const pairs = (flag: string, given: string[]) =>
    Object.fromEntries(given.map((pair) => splitPair(flag, pair)))
  const folders = (given: string[] = []) => given.flatMap((list) => list.split(delimiter))
  const isNamed = (given: string) => /^[\w-]+=/.test(given)
  return {
    ...{ config, output, reformat, force, cache, check, prune, sequential, depfile, digest },
    baseDir: flags['base-dir'],
    userData: flags['user-data'] && pairs('user-data', flags['user-data']),
    templatePaths: [...folders(flags['template-paths']), ...folders(flags.templates)],
    inputSchema: flags.schema,
    parser: parser.findLast((given) => !isNamed(given)),
    parsers: pairs('parser', parser.filter(isNamed)),
    dumpAst: flags['dump-ast'],
    maxPages: maxPages === undefined ? undefined : wholeNumber('max-pages', maxPages),
    pageStyle: flags['page-style'],
    cpp: {
      clang: flags.clang,
      includes: flags.includes,
      definitions: flags.definitions,
      standard: flags['cpp-standard'],
      args: flags.cpp,
      compileCommands: flags['compile-commands'],
    },
    sourceDir: flags['source-dir'],
    binaryDir: flags['binary-dir'],
    currentSourceDir: flags['current-source-dir'],
    currentBinaryDir: flags['current-binary-dir'],
  }
}
