import { expect, it } from 'vitest'
import { realWorldSets } from '../../bench/support/corpora.js'
import { geometricMean } from '../../bench/support/statistics.js'
import { measure as measureSet } from '../../bench/tasks/size.js'
import { measure as measureSmallest } from '../../bench/tasks/smallest.js'
import { describeCorpus } from '../support/corpora.js'

it.each([
  ['three-fields', 300],
  ['greeting', 1500],
])('bundles %s in under %i gzipped bytes', async (set, limit) => {
  expect((await measureSmallest({ set })).gzipped).toBeLessThan(limit)
})

describeCorpus('real-world', "bundles of real schemas, beside Ajv's standalone code", () => {
  async function typicalSize(engine) {
    const sizes = []
    for (const set of realWorldSets()) sizes.push((await measureSet({ engine, set })).value)
    return geometricMean(sizes)
  }

  it('are at most 0.3 of it for `is`, and 0.9 with `validate`', async () => {
    const ajv = await typicalSize('ajv')
    expect((await typicalSize('precast')) / ajv).toBeLessThanOrEqual(0.3)
    expect((await typicalSize('precast-validate')) / ajv).toBeLessThanOrEqual(0.9)
  }, 180_000)
})
