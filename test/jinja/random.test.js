import { expect, it } from 'vitest'
import { engines } from '../template/engines.js'
import { python, renderWithJinja2 } from './oracle.js'
import { randomCase } from './random.js'
import { agrees, resultOf } from './support.js'

const runs = Number(process.env.PRECAST_FUZZ_RUNS ?? 300)
const compilers = Object.values(engines)

/** One Python process renders this many, so that a long run needs little memory. */
const BATCH = 2500

it('renders random templates as Jinja2 does', { timeout: 60_000 + runs * 100 }, ({ skip }) => {
  if (!python && !process.env.PRECAST_REQUIRE_CORPORA) skip('no Python has Jinja2')
  const differences = []
  let [rendered, refused] = [0, 0]
  for (let first = 0; first < runs; first += BATCH) {
    const length = Math.min(BATCH, runs - first)
    const cases = Array.from({ length }, (_, i) => randomCase(first + i))
    for (const [i, expected] of renderWithJinja2(cases).entries()) {
      const seed = first + i
      const result = resultOf(compilers[seed % compilers.length], cases[i])
      if (result.output !== undefined) rendered++
      if (agrees(result, expected)) continue
      if (/^unsupported/.test(result.code)) refused++
      else differences.push({ seed, source: cases[i].source, result, expected })
    }
  }
  expect(differences.slice(0, 3), `seeds ${differences.map(({ seed }) => seed)}`).toEqual([])
  expect(refused).toBeLessThan(runs / 1000)
  expect(rendered).toBeGreaterThan(runs / 2)
})
