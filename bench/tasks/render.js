import { loadTemplateEngine } from '../engines/index.js'
import { checkOutput, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { dataFor } from '../workloads/templates/data.js'
import { expectedOutput } from '../workloads/templates/expected.js'

/** Warm time for one rendering. A set is a workload and a mode, such as `page/escaped`. */
export async function measure({ engine, set, quick }) {
  const [workload, mode] = set.split('/')
  const autoescape = mode === 'escaped'
  const { compile, language } = await loadTemplateEngine(engine)
  const sources = await import(`../workloads/templates/${language}.js`)
  const render = compiling(() => compile(sources[workload], { autoescape, workload }))
  const inputs = dataFor(workload)
  for (const data of inputs)
    checkOutput(render(data), expectedOutput(workload, data, autoescape), autoescape)
  // Counting the bytes flattens the string, as writing it anywhere would.
  return timeWarm((data) => Buffer.byteLength(render(data)), inputs, quick)
}
