import { Eta } from 'eta'

export const language = 'eta'

export function compile({ main, ...templates }, { autoescape }) {
  const eta = new Eta({ autoEscape: autoescape, autoTrim: false, cache: true })
  for (const [name, source] of Object.entries(templates)) eta.loadTemplate(`@${name}`, source)
  // Calling the compiled function avoids the look-up and the options object of `eta.render`.
  const render = eta.compile(main)
  const options = { async: false }
  return (data) => render.call(eta, data, options)
}
