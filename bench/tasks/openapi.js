import { startGuard } from '../engines/openapi.js'
import { checkVerdicts } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadOpenApi } from '../workloads/openapi.js'

/** Warm time to find the operation of one valid request, and to check the request. */
export async function measure({ engine, set, mode }) {
  const workload = loadOpenApi(set)
  const guard = await startGuard[engine](workload, set)
  checkVerdicts(guard, workload.valid, true)
  const result = timeWarm((request) => (guard(request) ? 1 : 0), workload.valid, mode)
  checkVerdicts(guard, workload.invalid, false)
  return result
}
