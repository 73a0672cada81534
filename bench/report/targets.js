import { formatRatio } from './units.js'

export const atLeast = (bound, format = formatRatio) => ({
  text: `≥ ${format(bound)}`,
  holds: (x) => x >= bound,
})
export const atMost = (bound, format = formatRatio) => ({
  text: `≤ ${format(bound)}`,
  holds: (x) => x <= bound,
})
export const under = (bound, format) => ({ text: `< ${format(bound)}`, holds: (x) => x < bound })

/** A headline figure. With `complete` false some of precast's measurements failed, which misses the target. */
export function finding({
  label,
  value,
  format = formatRatio,
  target,
  detail = '',
  complete = true,
}) {
  const measured = value !== undefined
  return {
    label,
    figure: measured ? format(value) : 'none',
    target: target?.text,
    met: measured && complete && target?.holds(value),
    detail,
  }
}
