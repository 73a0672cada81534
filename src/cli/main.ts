import { didYouMean } from '../compiler/diagnostics/suggest.js'
import { entry } from '../compiler/shared/collections.js'
import { precastVersion } from '../io/package.js'
import { commands } from './commands/index.js'
import { GENERAL_FLAGS, parseFlags } from './flags.js'
import { commandHelp, mainHelp } from './help.js'
import { OutputClosed } from './output.js'
import type { Terminal } from './terminal.js'
import { UsageError } from './usage-error.js'

/** The status that a shell reports for a program that SIGPIPE stopped. */
const BROKEN_PIPE = 141

/** Runs a command line, and returns its exit status. */
export async function main(args: string[], terminal: Terminal): Promise<number> {
  try {
    await dispatch(args, terminal).catch((error) => {
      const name = entry(commands, args[0] ?? '') ? `precast ${args[0]}` : 'precast'
      if (error instanceof UsageError) error.hint ??= `see '${name} --help'`
      terminal.error(error)
    })
    terminal.finish()
    return terminal.status
  } catch (error) {
    // The output is closed or broken. Work that was cut short must not look like a success.
    return terminal.status || (error instanceof OutputClosed ? BROKEN_PIPE : 2)
  }
}

async function dispatch([name, ...args]: string[], terminal: Terminal): Promise<void> {
  const overview = () =>
    mainHelp(Object.entries(commands).map(([each, { summary }]) => [each, summary]))
  if (name === undefined) {
    terminal.stderr.write(`${overview()}\n`)
    throw new UsageError('name a command')
  }
  if (name === 'help' && args[0] !== undefined) return dispatch([args[0], '--help'], terminal)
  if (['help', '--help', '-h'].includes(name)) return terminal.write(overview())
  if (['--version', '-v', '-V'].includes(name)) {
    return terminal.write(`${precastVersion()}\n`)
  }

  const found = entry(commands, name)
  if (!found) {
    const reason = name.startsWith('-')
      ? `expected a command before '${name}'`
      : `unknown command '${name}'`
    throw new UsageError(reason, didYouMean(name, Object.keys(commands)))
  }
  const { default: command } = await found.load()
  const flags = { ...command.flags, ...GENERAL_FLAGS }
  const { operands, values } = parseFlags(command.rewriteArgs?.(args) ?? args, flags)
  if (values.help) return terminal.write(commandHelp(name, { ...command, flags }))
  terminal.options = values
  await command.run(operands, values, terminal)
}
