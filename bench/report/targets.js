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

/**
 * A headline figure. `complete` is false if any of precast's measurements failed, which misses the
 * target. A figure that is `onlyForTarget` is left out of the manual, where another implies it.
 */
export function finding({
  label,
  value,
  format = formatRatio,
  target,
  detail = '',
  complete = true,
  onlyForTarget = false,
}) {
  const measured = value !== undefined
  return {
    label,
    figure: measured ? format(value) : 'none',
    target: target?.text,
    met: measured && complete && target?.holds(value),
    detail,
    onlyForTarget,
  }
}
