import nunjucks from 'nunjucks'

export const language = 'nunjucks'

export function compile(templates, { autoescape }) {
  const loader = { getSource: (name) => ({ src: templates[name], path: name, noCache: false }) }
  const template = new nunjucks.Environment(loader, { autoescape }).getTemplate('main', true)
  return (data) => template.render(data)
}
