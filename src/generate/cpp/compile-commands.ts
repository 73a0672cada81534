// Takes the flags for a header from a compilation database, or from a `compile_flags.txt`.
import { dirname, extname, join, parse, resolve, sep } from 'node:path'
import { Source } from '../../compiler/diagnostics/source.js'
import { entry } from '../../compiler/shared/collections.js'
import { parseJsonSource } from '../../io/data/json.js'
import { FileError } from '../../io/file-error.js'
import { isFile } from '../../io/host.js'
import { commonFolder, isInside } from '../../io/paths.js'
import { readText } from '../../io/text.js'
import { isJsonObject } from '../../json/members.js'
import type { Run } from '../run.js'

const DATABASE = 'compile_commands.json'
const PATH_FLAG = /^(-I|-isystem|-iquote|-idirafter|-isysroot|--sysroot=?|-include(?!-pch))(.*)/s
const VALUE_FLAG = /^(-D|-U|-target$)(.*)/s
const JOINED_FORMS = { '-target': '--target=', '--sysroot': '--sysroot=' }
const WHOLE_FLAG = /^(?:-std=|-stdlib=|--target=|-nostdinc|-m(?:32|64)$|-f(?:un)?signed-char$)/

interface Command {
  file: string
  /** Only the flags that affect parsing. Each is joined to its value, and paths are absolute. */
  flags: string[]
}

/** Returns a function that gives the flags for a header. */
export function readCompileCommands(run: Run, manifestFolder: string): (file: string) => string[] {
  const path = findDatabase(run, manifestFolder)
  if (path === undefined) return () => []
  run.addSources([path])
  const text = readText(path)
  if (extname(path) === '.txt') {
    const flags = parsingFlags(text.split(/\r?\n/), dirname(path), run)
    return () => flags
  }
  const commands = entriesOf(text, path).map((each): Command => {
    const folder = resolve(dirname(path), each.directory)
    const words = each.arguments ?? splitShellWords(each.command ?? '')
    return { file: resolve(folder, each.file), flags: parsingFlags(asGcc(words), folder, run) }
  })
  return (header) => closestCommand(header, commands)?.flags ?? []
}

function findDatabase(run: Run, manifestFolder: string): string | undefined {
  const { cpp: { compileCommands } = {}, binaryDir } = run.options
  if (compileCommands === false) return undefined
  if (compileCommands !== undefined) {
    const path = run.path(compileCommands)
    return isFile(join(path, DATABASE)) ? join(path, DATABASE) : path
  }
  const folders = [manifestFolder, join(manifestFolder, 'build')]
  const candidates = [...(binaryDir ? [run.path(binaryDir)] : []), ...folders].map((folder) =>
    join(folder, DATABASE),
  )
  for (const path of candidates) run.dependencies.add(path)
  return candidates.find(isFile)
}

interface Entry {
  directory: string
  file: string
  command?: string
  arguments?: string[]
}

function entriesOf(text: string, path: string): Entry[] {
  const isText = (value: unknown) => typeof value === 'string'
  const isEntry = (entry: unknown) =>
    isJsonObject(entry) &&
    isText(entry.directory) &&
    isText(entry.file) &&
    (entry.arguments === undefined
      ? isText(entry.command)
      : Array.isArray(entry.arguments) && entry.arguments.every(isText))
  const { value } = parseJsonSource(new Source(path, text), {})
  if (Array.isArray(value) && value.every(isEntry)) return value
  const hint = "it must list objects with 'directory', 'file', and 'command' or 'arguments'"
  throw new FileError('invalid-option', path, `'${path}' is not a compilation database`, hint)
}

/** A backslash escapes only quotes, spaces and itself, so that Windows paths stay whole. */
function splitShellWords(command: string): string[] {
  const unescaped = (text: string) => text.replace(/\\(["'\\ $`])/g, '$1')
  const words = command.match(/(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\S)+/gs) ?? []
  return words.map((word) =>
    word.replace(
      /"((?:\\.|[^"\\])*)"|'([^']*)'|\\./gs,
      (match, double?: string, single?: string) => single ?? unescaped(double ?? match),
    ),
  )
}

/** Drops the program from a command. If it is MSVC, its flags are translated. */
function asGcc([program = '', ...args]: string[]): string[] {
  if (!/(?:^|[\\/-])cl(?:\.exe)?$/i.test(program)) return args
  return args.map((arg) =>
    arg
      .replace(/^[/-]std:(.*)/, (_, name) => `-std=${name.replace('latest', '2b')}`)
      .replace(/^[/-]external:I/, '-isystem')
      .replace(/^\/(?=[IDU])/, '-'),
  )
}

/** The other flags are about warnings and code generation, and clang may not know those of GCC. */
function parsingFlags(words: string[], folder: string, run: Run): string[] {
  const flags: string[] = []
  const pending = words
    .flatMap((word) => {
      const file = resolve(folder, word.slice(1))
      if (!word.startsWith('@') || !isFile(file)) return word
      run.addSources([file])
      return splitShellWords(readText(file))
    })
    .filter((word) => word !== '' && word !== '-Xclang')
    .values()
  for (const word of pending) {
    const [, flag, joined] = PATH_FLAG.exec(word) ?? VALUE_FLAG.exec(word) ?? []
    if (flag === undefined) {
      if (WHOLE_FLAG.test(word))
        flags.push(word.replace(/^-std=(.*)/, (_, name) => standardFlag(name)))
      continue
    }
    const value = joined || pending.next().value
    if (!value) continue
    // A forced include may also be found on the include path.
    const isPath = flag === '-include' ? isFile(resolve(folder, value)) : PATH_FLAG.test(word)
    flags.push((entry(JOINED_FORMS, flag) ?? flag) + (isPath ? resolve(folder, value) : value))
  }
  return flags
}

/** The names `2b` and `2c` work in every clang that has those standards, unlike `23` and `26`. */
export const standardFlag = (name: string): string =>
  `-std=${name
    .replace(/^(?=\d)/, 'c++')
    .replace('++23', '++2b')
    .replace('++26', '++2c')}`

/**
 * A database lists source files and rarely headers. In order of preference, a header takes the
 * flags of a C++ file that has it on its include path, has its name, and is near it.
 */
function closestCommand(header: string, commands: readonly Command[]): Command | undefined {
  const score = ({ file, flags }: Command) => {
    const isOnPath = flags.some((flag) => flag.startsWith('-I') && isInside(flag.slice(2), header))
    const isSibling = dirname(file) === dirname(header)
    const tests = [file === header, isOnPath || isSibling, parse(file).name === parse(header).name]
    const nearness = commonFolder([file, header]).split(sep).length
    return tests.reduce((sum, isMet) => sum * 2 + Number(isMet), 0) * 1000 + nearness
  }
  const scored = commands
    .filter(({ file }) => !/\.(?:c|m|[sS]|asm|rc)$/.test(file))
    .map((command) => ({ command, score: score(command) }))
  return scored.sort((a, b) => b.score - a.score)[0]?.command
}
