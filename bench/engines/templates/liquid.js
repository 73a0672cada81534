import { Liquid } from 'liquidjs'

export const language = 'liquid'

export function compile({ main, ...templates }, { autoescape }) {
  const liquid = new Liquid({
    templates,
    cache: true,
    outputEscape: autoescape ? 'escape' : undefined,
  })
  const template = liquid.parse(main)
  return (data) => liquid.renderSync(template, data)
}
