#!/usr/bin/env node
import { main } from './main.js'
import { standardOutput } from './output.js'
import { Terminal } from './terminal.js'

// Node's status for a top-level `await` that never settles, which CommonJS cannot express.
process.exitCode = 13
main(process.argv.slice(2), new Terminal(standardOutput(1), standardOutput(2))).then((status) => {
  process.exitCode = status
})
