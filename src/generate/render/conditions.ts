import { shownPath } from '../../io/describe.js'
import { fingerprint } from '../fingerprint.js'
import type { Cache } from '../outputs/cache.js'
import type { Condition, Job } from '../plan.js'
import type { Run } from '../run.js'

/** Returns the jobs that have no condition, or whose input meets it. */
export async function selectJobs(jobs: readonly Job[], cache: Cache, run: Run): Promise<Job[]> {
  const keyOf = ({ input }: Job, condition: Condition) =>
    fingerprint(input.fingerprint, condition.fingerprint)

  async function isMet(job: Job, condition: Condition): Promise<boolean> {
    const key = keyOf(job, condition)
    let verdict = cache.findVerdict(key)
    if (!verdict) {
      const { data, reads } = await job.input.load()
      verdict = { isMet: condition.test(data), reads: cache.withHashes(reads) }
    }
    for (const [path] of verdict.reads) run.dependencies.add(path)
    cache.setVerdict(key, verdict.isMet, verdict.reads)
    if (!verdict.isMet)
      run.options.onDebug?.(`skipped ${shownPath(job.output)}: its condition is not met`)
    return verdict.isMet
  }

  for (const job of jobs) {
    if (job.condition && !cache.findVerdict(keyOf(job, job.condition))) job.input.prefetch?.()
  }
  const selected: Job[] = []
  for (const job of jobs) {
    if (!job.condition || (await isMet(job, job.condition).catch((error) => run.fail(error))))
      selected.push(job)
  }
  return selected
}
