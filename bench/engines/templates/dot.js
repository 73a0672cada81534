import doT from 'dot'

export const language = 'dot'

export function compile(templates, { autoescape }) {
  // doT has no switch for escaping: `{{=` is the raw form of `{{!`.
  const sources = Object.entries(templates).map(([name, text]) => [
    name,
    autoescape ? text : text.replaceAll('{{!', '{{='),
  ])
  const { main, ...partials } = Object.fromEntries(sources)
  return doT.template(
    main,
    { ...doT.templateSettings, strip: false, doNotSkipEncoded: true },
    partials,
  )
}
