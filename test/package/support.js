import { execFileSync } from 'node:child_process'
import { inFolder } from '../support/engines.js'

/** What a new Node process prints, in a folder of `files`. */
export const runNode = (files, ...args) =>
  inFolder(files, (cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' }))
