import { isDeepStrictEqual } from 'node:util'
import { expect, it } from 'vitest'
import { nunjucksEngines } from './cases.js'
import { outcomeOf, renderWithNunjucks } from './oracle.js'
import { randomData, randomProgram } from './random.js'

const RUNS = Number(process.env.PRECAST_FUZZ_RUNS ?? 300)

/** Renders the program of `seed` with Nunjucks and with an engine of ours. */
async function compare(seed, [engine, compile]) {
  const { source, templates, options } = randomProgram(seed)
  const data = randomData()
  const actual = await outcomeOf(() => compile(source, { templates, ...options })(data))
  // A few programs double a text in a loop, and Nunjucks would run out of memory.
  if (/limits\.(?:output|range)/.test(actual.error?.reason)) return { agrees: true, seed, actual }
  const expected = await outcomeOf(() =>
    renderWithNunjucks(source, randomData(), { templates, ...options }),
  )
  const agrees =
    actual.text === expected.text &&
    (!actual.error || /^(Compile|Render)Error$/.test(actual.error.name)) &&
    isDeepStrictEqual(data, randomData())
  return { agrees, seed, engine, source, templates, options, actual, expected }
}

it('random templates render as in Nunjucks', { timeout: 60_000 + RUNS * 200 }, async () => {
  const differences = []
  let [rendered, limited] = [0, 0]
  for (let seed = 0; seed < RUNS; seed++) {
    const result = await compare(seed, nunjucksEngines[seed % nunjucksEngines.length])
    if (!result.agrees) differences.push(result)
    if (!result.actual.error) rendered++
    else if (!result.expected) limited++
  }
  expect(differences.slice(0, 3), `seeds ${differences.map(({ seed }) => seed)}`).toEqual([])
  expect(limited).toBeLessThan(RUNS / 1000)
  expect(rendered).toBeGreaterThan(RUNS * 0.8)
})

it('lets a loop in a block set a variable that the parent reads later, as in seed 11903', async () => {
  for (const engine of nunjucksEngines)
    expect(await compare(11903, engine)).toMatchObject({
      agrees: true,
      actual: { text: expect.any(String) },
    })
})
