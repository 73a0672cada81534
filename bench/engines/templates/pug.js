import pug from 'pug'

export const language = 'pug'

/** Pug has no switch for escaping: `!=` and `!{…}` are the raw forms of `=` and `#{…}`. */
const withoutEscaping = (source) =>
  source.replace(/(?<=[\w)])=(?=[ \w`])/g, '!=').replaceAll('#{', '!{')

export function compile(templates, { autoescape }) {
  const read = (name) => (autoescape ? templates[name] : withoutEscaping(templates[name]))
  return pug.compile(read('main'), {
    filename: 'main.pug',
    doctype: 'html',
    self: true,
    compileDebug: false,
    plugins: [{ resolve: (path) => path, read: (path) => read(path.replace(/\.pug$/, '')) }],
  })
}
