// node --max-old-space-size=512 run-stress.js ENGINE GROUP [NAME] prints a line of JSON for each case.
import { engines } from './engines.js'
import { stressCases } from './stress.js'

const [engine, group, only] = process.argv.slice(2)

const verdict = (isValid) => (isValid ? 'valid' : 'invalid')

function* callsOf(schema, data, options) {
  let validator
  yield [
    'compile',
    () => {
      validator = engines[engine](schema, options)
      return 'done'
    },
  ]
  if (!validator) return
  yield ['is', () => verdict(validator.is(data))]
  yield ['validate', () => verdict(!validator.validate(data).errors?.length)]
  yield ['defaults', () => validator.defaults(data) && 'done']
  if (engine !== 'api') return
  for (const format of ['basic', 'verbose'])
    yield [format, () => verdict(validator.output(data, format).valid)]
}

for (const [name, build] of Object.entries(stressCases[group])) {
  if (only && name !== only) continue
  const [outcomes, ms] = [{}, {}]
  for (const [step, run] of callsOf(...build())) {
    const before = performance.now()
    try {
      outcomes[step] = run()
    } catch (error) {
      outcomes[step] = error.code ?? String(error).slice(0, 200)
    }
    ms[step] = Math.round(performance.now() - before)
  }
  console.log(JSON.stringify({ name, outcomes, ms }))
}
