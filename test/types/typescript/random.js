import { expect, it } from 'vitest'
import { numRuns, randomCases } from './random-schemas.js'
import { checkCases, unsound } from './support.js'

it('the type of a random schema admits every value that its validator accepts', () => {
  const cases = randomCases()
  expect(cases.flatMap(({ valid }) => valid).length).toBeGreaterThan(numRuns * 5)
  expect(unsound(checkCases(cases))).toEqual([])
})
