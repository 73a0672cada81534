import { loadTemplateEngine, loadValidator } from '../engines/index.js'
import { checkOutput, checkVerdicts } from '../support/checks.js'
import { allocatedBy } from '../support/memory.js'
import { throughJson, times } from '../support/random.js'
import { timeWarm } from '../support/timing.js'
import { growthCases } from '../workloads/growth.js'

/** Checks the engine on the case, and returns the step to measure. */
async function prepareSchema(engine, step, { schema, data, valid = true }) {
  const { compileIs, compileErrors } = await loadValidator(engine)
  const compileVerdict = () => {
    if (!step.endsWith('validate')) return compileIs(schema, { formats: false })
    const errorsOf = compileErrors(schema)
    return (value) => errorsOf(value).length === 0
  }
  const is = compileVerdict()
  checkVerdicts(is, [data], valid)
  return step.startsWith('compile') ? () => Number(compileVerdict()(data)) : () => Number(is(data))
}

async function prepareTemplate(engine, step, { templates, data, output }) {
  const { compile } = await loadTemplateEngine(engine)
  const compileRender = () => compile(templates, { autoescape: true })
  const render = compileRender()
  checkOutput(render(data), output, true)
  return step === 'compile'
    ? () => Buffer.byteLength(compileRender()(data))
    : () => Buffer.byteLength(render(data))
}

/** Time and allocation of one step. A set names a case, a step and a size: `enum/is/1000`. */
export async function measure({ engine, set }) {
  const [name, step, size] = set.split('/')
  const { kind, make } = growthCases[name]
  const prepare = kind === 'schema' ? prepareSchema : prepareTemplate
  const action = await prepare(engine, step, throughJson(make(Number(size))))
  // The short schedule is enough, because only the order of growth matters.
  const { value } = timeWarm(action, [undefined], 'quick')
  return { time: value, allocated: Math.min(...times(2, () => allocatedBy(action))) }
}
