import { times } from './random.js'
import { bestOf } from './statistics.js'

const schedules = {
  full: { warmUp: 300, rounds: 9, round: 20 },
  quick: { warmUp: 70, rounds: 5, round: 10 },
}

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

/** Warm milliseconds for each input. `action` gives a number, and every pass must come to the same total. */
export function timeWarm(action, inputs, quick) {
  const { warmUp, rounds, round } = quick ? schedules.quick : schedules.full
  const expected = pass(action, inputs)
  const timePasses = (count) => {
    const start = performance.now()
    for (let index = 0; index < count; index++) {
      if (pass(action, inputs) !== expected) throw new Error('results changed between passes')
    }
    return (performance.now() - start) / count
  }
  const passesInRound = (time) => Math.ceil(round / time)

  let time = timePasses(1)
  const warm = performance.now() + warmUp
  // Short batches: a pass may become a hundred times faster, and the estimate has to follow.
  while (performance.now() < warm) time = timePasses(passesInRound(time * 4))
  return bestOf(times(rounds, () => timePasses(passesInRound(time)) / inputs.length))
}
