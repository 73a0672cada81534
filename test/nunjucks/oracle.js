import nunjucks from 'nunjucks'

/** Renders with Nunjucks itself. `functions` become filters, tests and globals. */
export function renderWithNunjucks(
  source,
  data,
  { templates = {}, functions = {}, ...options } = {},
) {
  const loader = new nunjucks.Loader()
  loader.getSource = (path) =>
    Object.hasOwn(templates, path) ? { src: templates[path], path } : null
  const env = new nunjucks.Environment(loader, options)
  for (const [name, value] of Object.entries(functions))
    env.addFilter(name, value).addTest(name, value).addGlobal(name, value)
  // With a callback, an error inside an include cannot be lost or thrown on a later tick.
  return new Promise((resolve, reject) => {
    env.renderString(source, data, (error, text) => (error ? reject(error) : resolve(text)))
  })
}

/** Resolves to `{ text }`, or to `{ error }` if `render` fails. */
export async function outcomeOf(render) {
  try {
    return { text: await render() }
  } catch (error) {
    return { error }
  }
}
