import { times } from './random.js'

/** Rounds last about `round` milliseconds. Warm-up ends after `steady` of them in a row without a gain. */
const schedules = {
  full: { round: 8, steady: 20, samples: 8 },
  quick: { round: 5, steady: 10, samples: 5 },
}
const significantGain = 0.9

/** Calls `action` once, and gives its result and the milliseconds that it took. */
export function timeOnce(action) {
  const start = performance.now()
  const result = action()
  return { result, time: performance.now() - start }
}

/** Adds up what `action` gives for each input, so that no call can be optimised away. */
export function pass(action, inputs) {
  let total = 0
  for (let index = 0; index < inputs.length; index++) total += action(inputs[index])
  return total
}

/**
 * Warm milliseconds for each input. `action` gives a number, and every pass must come to the same total.
 * Warm-up counts rounds, not time, so that an engine whose large functions take long to optimise still gets there.
 */
export function timeWarm(action, inputs, quick) {
  const { round, steady, samples } = quick ? schedules.quick : schedules.full
  const expected = pass(action, inputs)
  const timePasses = (count) => {
    const start = performance.now()
    for (let index = 0; index < count; index++) {
      if (pass(action, inputs) !== expected) throw new Error('results changed between passes')
    }
    return (performance.now() - start) / count
  }

  let best = timePasses(1)
  const timeRound = () => timePasses(Math.ceil(round / best))
  // A slow pass fills several rounds, and counts for as many.
  for (let calm = 0; calm < steady; calm += Math.max(1, best / round)) {
    const time = timeRound()
    if (time < best * significantGain) {
      best = time
      calm = 0
    }
  }
  return { value: Math.min(...times(samples, () => timeRound() / inputs.length)) }
}
