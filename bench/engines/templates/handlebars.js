import Handlebars from 'handlebars'

export const language = 'handlebars'

const helpers = { upper: (text) => text.toUpperCase(), increment: (number) => number + 1 }

export function compile({ main, ...partials }, { autoescape }) {
  const handlebars = Handlebars.create()
  handlebars.registerHelper(helpers)
  const options = {
    noEscape: !autoescape,
    knownHelpers: { upper: true, increment: true },
    knownHelpersOnly: true,
    assumeObjects: true,
  }
  for (const [name, source] of Object.entries(partials)) {
    handlebars.registerPartial(name, handlebars.compile(source, options))
  }
  return handlebars.compile(main, options)
}
