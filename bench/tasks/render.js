import { loadTemplateEngine } from '../engines/index.js'
import { checkOutput, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { thenEncode, utf8 } from '../support/utf8.js'
import { dataFor } from '../workloads/templates/data.js'
import { expectedOutput } from '../workloads/templates/expected.js'

/**
 * Warm time for one rendering. A set is a workload and a way of escaping, such as `page/escaped` or
 * `page/raw`. If it ends in `/bytes`, the result must be UTF-8.
 */
export async function measure({ engine, set, mode }) {
  const [workload, escaping, form] = set.split('/')
  const autoescape = escaping === 'escaped'
  const { compile, language } = await loadTemplateEngine(engine)
  const sources = await import(`../workloads/templates/${language}.js`)
  const render = compiling(() => compile(sources[workload], { autoescape, workload }))
  const inputs = dataFor(workload)
  const check = (output, data) =>
    checkOutput(output, expectedOutput(workload, data, autoescape), autoescape)

  if (form === 'bytes') {
    const encode = render.encode ?? thenEncode(render)
    for (const data of inputs) check(utf8.decode(encode(data)), data)
    return timeWarm((data) => encode(data).length, inputs, mode)
  }
  for (const data of inputs) check(render(data), data)
  // Counting the bytes flattens the string, as writing it anywhere would.
  return timeWarm((data) => Buffer.byteLength(render(data)), inputs, mode)
}
