import { spawnSync } from 'node:child_process'
import { cpSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, it } from 'vitest'
import { workspace } from '../cli/support.js'
import { packageRoot } from '../node/support.js'

export const examplePath = (...names) => join(packageRoot, 'examples', ...names)

/** A copy of an example to write in, without what running it in place may have left. */
export function copyOf(name) {
  const made = workspace()
  const filter = (path) => !/^(?:build|public|.*\.cache)$/.test(basename(path))
  cpSync(examplePath(name), made.root, { recursive: true, filter })
  return made
}

export function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' })
  return { status, stdout, stderr }
}

/** Declares a suite that cannot run where `lack` says what is missing. There it is skipped, or fails in CI. */
export function describeUnless(lack, title, suite) {
  if (!lack) return describe(title, suite)
  return it(title, ({ skip }) => {
    if (process.env.PRECAST_REQUIRE_EXAMPLES) throw new Error(lack)
    console.warn(`Skipped '${title}': ${lack}`)
    skip(lack)
  })
}
