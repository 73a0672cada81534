import { loadTemplateEngine } from '../engines/index.js'
import { checkOutput } from '../support/checks.js'
import { dataFor } from '../workloads/templates/data.js'
import { expectedOutput } from '../workloads/templates/expected.js'

/** Time from the first import of a new process to its first rendering, with escaping. */
export async function measure({ engine, set }) {
  const language = engine === 'precast' ? 'inja' : engine
  const sources = await import(`../workloads/templates/${language}.js`)
  const [data] = dataFor(set)

  const start = performance.now()
  const { compile } = await loadTemplateEngine(engine)
  const output = compile(sources[set], { autoescape: true })(data)
  const value = performance.now() - start

  checkOutput(output, expectedOutput(set, data, true), true)
  return { value }
}
