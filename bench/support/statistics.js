export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length)

/**
 * Other work on the machine and late optimisation can only add time, so the best sample is the
 * figure. `noise` is how far the median lies above it.
 */
export function bestOf(samples) {
  const value = Math.min(...samples)
  return { value, noise: samples.length > 1 ? median(samples) / value - 1 : undefined }
}
