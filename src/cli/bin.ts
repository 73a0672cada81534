#!/usr/bin/env node
import { main } from './main.js'
import { standardOutput } from './output.js'
import { Terminal } from './terminal.js'

process.exitCode = await main(
  process.argv.slice(2),
  new Terminal(standardOutput(1), standardOutput(2)),
)
