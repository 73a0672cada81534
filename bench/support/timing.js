import { times } from './random.js'

/**
 * A batch of passes lasts about `batch` milliseconds. Warm-up ends after `calm` batches in a row
 * without a significant gain, and then `samples` batches are timed.
 */
const schedules = {
  quick: { batch: 5, calm: 10, samples: 5 },
  standard: { batch: 5, calm: 22, samples: 5 },
  steady: { batch: 8, calm: 20, samples: 8 },
}
const significantGain = 0.9

/** Calls `action` once, and returns its result and the milliseconds that it took. */
export function timeOnce(action) {
  const start = performance.now()
  const result = action()
  return { result, time: performance.now() - start }
}

/** Adds up what `action` returns for each input, so that no call can be optimised away. */
export function pass(action, inputs) {
  let total = 0
  for (let index = 0; index < inputs.length; index++) total += action(inputs[index])
  return total
}

/**
 * Returns `{ value }`, the milliseconds that `action` takes for one input once it is warm. `action`
 * returns a number, and every pass over the inputs must come to the same total.
 *
 * Warm-up counts batches rather than time, so that a long pause to optimise a large function does
 * not use it up.
 */
export function timeWarm(action, inputs, mode) {
  const { batch, calm, samples } = schedules[mode]
  const expected = pass(action, inputs)
  const timePasses = (count) => {
    const start = performance.now()
    for (let index = 0; index < count; index++) {
      if (pass(action, inputs) !== expected) throw new Error('results changed between passes')
    }
    return (performance.now() - start) / count
  }

  let best = timePasses(1)
  const timeBatch = () => timePasses(Math.ceil(batch / best))
  // A pass that lasts as long as several batches counts as that many.
  for (let withoutGain = 0; withoutGain < calm; withoutGain += Math.max(1, best / batch)) {
    const time = timeBatch()
    if (time < best * significantGain) {
      best = time
      withoutGain = 0
    }
  }
  return { value: Math.min(...times(samples, () => timeBatch() / inputs.length)) }
}
