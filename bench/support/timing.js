/**
 * A batch of passes lasts about `batch` milliseconds. Timing ends after `calm` batches in a row
 * without a significant gain, and the fastest batch counts.
 */
const schedules = {
  quick: { batch: 5, calm: 14 },
  standard: { batch: 5, calm: 24 },
  steady: { batch: 8, calm: 28 },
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

/** Windows counts processor time in steps that are longer than a batch. */
const hasProcessorClock = process.platform !== 'win32'

/**
 * Returns the milliseconds that `action` takes, without any time in which another process had its
 * core. Processor time alone would be too long, because it adds up the collector's threads.
 */
function timeOwn(action) {
  const before = process.cpuUsage()
  const { time } = timeOnce(action)
  const { user, system } = process.cpuUsage(before)
  return hasProcessorClock ? Math.min(time, (user + system) / 1000) : time
}

/**
 * Returns `{ value }`, the milliseconds that `action` takes for one input once it is warm. `action`
 * returns a number, and every pass over the inputs must come to the same total.
 *
 * The schedule counts batches rather than time, so that a long pause to optimise a large function
 * does not use it up.
 */
export function timeWarm(action, inputs, mode) {
  const { batch, calm } = schedules[mode]
  const expected = pass(action, inputs)
  const runPasses = (count) => {
    for (let index = 0; index < count; index++) {
      if (pass(action, inputs) !== expected) throw new Error('results changed between passes')
    }
  }

  let best = timeOnce(() => runPasses(1)).time
  let beforeCalm = best
  for (let withoutGain = 0; withoutGain < calm; ) {
    const count = Math.ceil(batch / best)
    best = Math.min(best, timeOwn(() => runPasses(count)) / count)
    if (best < beforeCalm * significantGain) {
      beforeCalm = best
      withoutGain = 0
    } else {
      // A pass that lasts as long as several batches counts as several, but never as all of them.
      withoutGain += Math.min(calm / 4, Math.max(1, best / batch))
    }
  }
  return { value: best / inputs.length }
}
