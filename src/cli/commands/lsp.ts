import { Console } from 'node:console'
import { serve } from '../../lsp/server.js'
import { command } from '../command.js'
import { UsageError } from '../usage-error.js'

export default command({
  usage: '--stdio',
  about: `Runs the language server for templates and schemas. An editor starts it, and talks to it
over the standard streams. Options come from the precast.config file nearest to each text.`,
  flags: {
    stdio: { help: 'use the standard streams, which is the only transport' },
    clientProcessId: { value: 'id', help: 'exit when this process does' },
  },
  examples: ['--stdio'],
  async run(operands, { stdio }) {
    if (!stdio || operands.length > 0) throw new UsageError("write 'precast lsp --stdio'")
    // What a config script prints must not get between the protocol's messages.
    globalThis.console = new Console(process.stderr)
    serve(process.stdin, process.stdout)
    // The server ends the process itself, with the status that the protocol asks for.
    await new Promise(() => {})
  },
})
