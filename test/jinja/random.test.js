import { expect, it } from 'vitest'
import { engines } from '../template/engines.js'
import { python, renderWithJinja2 } from './oracle.js'
import { randomCase } from './random.js'
import { agrees, resultOf } from './support.js'

const runs = Number(process.env.PRECAST_FUZZ_RUNS ?? 300)
const compilers = Object.values(engines)

it('renders random templates as Jinja2 does', { timeout: 60_000 + runs * 100 }, ({ skip }) => {
  if (!python && !process.env.PRECAST_REQUIRE_CORPORA) skip('no Python has Jinja2')
  const cases = Array.from({ length: runs }, (_, seed) => randomCase(seed))
  const expected = renderWithJinja2(cases)
  const results = cases.map((each, seed) => resultOf(compilers[seed % compilers.length], each))
  const isRefused = (result) => result.code === 'unsupported'
  const differences = results.flatMap((result, seed) =>
    agrees(result, expected[seed]) || isRefused(result)
      ? []
      : { seed, source: cases[seed].source, result, expected: expected[seed] },
  )
  expect(differences.slice(0, 3)).toEqual([])
  expect(results.filter(isRefused).length).toBeLessThan(runs / 50)
  expect(results.filter(({ output }) => output !== undefined).length).toBeGreaterThan(runs / 2)
})
