import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/**
 * Checks out a recipe's `paths` at its commit, and has its `write` turn them into the corpus. The
 * folder `target` appears only once it is whole, because tests take its presence for that.
 */
export function prepareCorpus({ repository, commit, paths, write }, target) {
  mkdirSync(dirname(target), { recursive: true })
  const scratch = mkdtempSync(`${target}.partial-`)
  const [clone, corpus] = [join(scratch, 'clone'), join(scratch, 'corpus')]
  const git = (...args) => execFileSync('git', args, { stdio: 'pipe' })
  try {
    // The history comes without contents, and the checkout fetches only those that it needs.
    git('clone', '--quiet', '--filter=blob:none', '--no-checkout', repository, clone)
    git('-C', clone, '-c', 'core.autocrlf=false', 'checkout', commit, '--', ...paths)
    mkdirSync(corpus)
    write(clone, corpus)
    writeFileSync(join(corpus, 'PREPARED.txt'), `From ${repository} at ${commit}\n`)
    renameSync(corpus, target)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}
