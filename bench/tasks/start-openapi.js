import { startGuard } from '../engines/openapi.js'
import { checkVerdicts } from '../support/checks.js'
import { loadOpenApi } from '../workloads/openapi.js'

/** Time from the first import of a new process to its first checked request. */
export async function measure({ engine, set }) {
  const workload = loadOpenApi(set)

  const start = performance.now()
  const guard = await startGuard[engine](workload, set)
  guard(workload.valid[0])
  const value = performance.now() - start

  checkVerdicts(guard, workload.valid, true)
  checkVerdicts(guard, workload.invalid, false)
  return { value }
}
