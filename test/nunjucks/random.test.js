import { expect, it } from 'vitest'
import { nunjucksEngines } from './cases.js'
import { outcomeOf, renderWithNunjucks } from './oracle.js'
import { randomData, randomProgram } from './random.js'

const RUNS = Number(process.env.PRECAST_FUZZ_RUNS ?? 300)

it('random templates render as in Nunjucks', { timeout: 60_000 + RUNS * 200 }, async () => {
  let rendered = 0
  for (let seed = 0; seed < RUNS; seed++) {
    const { source, templates, options } = randomProgram(seed)
    const [engine, compile] = nunjucksEngines[seed % nunjucksEngines.length]
    const data = randomData()
    const expected = await outcomeOf(() =>
      renderWithNunjucks(source, randomData(), { templates, ...options }),
    )
    const actual = await outcomeOf(() => compile(source, { templates, ...options })(data))
    const program = JSON.stringify({ seed, engine, source, templates, options }, null, 2)
    expect(actual.text, `${program}\n${actual.error ?? expected.error}`).toBe(expected.text)
    if (actual.error) expect(actual.error.name, program).toMatch(/^(Compile|Render)Error$/)
    else rendered++
    expect(data).toEqual(randomData())
  }
  expect(rendered).toBeGreaterThan(RUNS * 0.8)
})
