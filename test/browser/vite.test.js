import precast from 'precast/vite'
import { expect, it } from 'vitest'
import { app, install } from '../plugins/support.js'
import { deploy, develop, open } from './support.js'

const PAGE = {
  'index.html': '<p></p><script type="module" src="/main.js"></script>',
  'main.js': `import { is } from './a.schema.json' with { type: 'json' }
    import render from './page.inja'
    document.querySelector('p').textContent = render({ x: 1 }) + ' ' + is(1)`,
  'a.schema.json': { $ref: 'b.json' },
  'b.json': { type: 'string' },
  'page.inja': '{% extends "base.txt" %}{% block a %}{% include "part.html" %}{% endblock %}',
  'base.txt': '({% block a %}{% endblock %})',
  'part.html': '{{ x }}',
}
const OVERLAY = 'vite-error-overlay'
const config = () => ({ configFile: false, plugins: [precast()] })

it('brings an edit to an include, a parent, a template or a schema to the page', async () => {
  const { write } = app(PAGE)
  const { shows, errors } = await open(await develop(config()))
  await shows('p', '(1) false')
  for (const [file, content, expected] of [
    ['part.html', '{{ x + 1 }}', '(2) false'],
    ['b.json', { type: 'number' }, '(2) true'],
    ['base.txt', '[{% block a %}{% endblock %}]', '[2] true'],
    ['page.inja', 'plain', 'plain true'],
    ['a.schema.json', { type: 'null' }, 'plain false'],
  ]) {
    write(file, content)
    await shows('p', expected)
  }
  expect(errors).toEqual([])
})

it('updates a module that accepts it without a reload', async () => {
  const { write } = app({ ...PAGE, 'main.js': `${PAGE['main.js']}\nimport.meta.hot.accept()` })
  const { page, shows } = await open(await develop(config()))
  await shows('p', '(1) false')
  await page.evaluate('window.kept = true')
  write('part.html', 'hot')
  await shows('p', '(hot) false')
  expect(await page.evaluate('window.kept')).toBe(true)
})

it('shows errors in the overlay at their place, and clears it once they are mended', async () => {
  const { write } = app({ ...PAGE, 'part.html': 'one\n{{ uper(x) }}' })
  const { page, shows } = await open(await develop(config()))
  await shows(`${OVERLAY} .file`, /part\.html:2:4/)
  await shows(`${OVERLAY} .frame`, "^^^^ did you mean 'upper'")
  for (const [file, content, selector, expected] of [
    ['part.html', 'mended', 'p', '(mended) false'],
    ['b.json', '{\n  "type": "strin"\n}', `${OVERLAY} .file`, /b\.json:2:11/],
    ['b.json', { type: 'number' }, 'p', '(mended) true'],
    ['part.html', '{% include "new.txt" %}', `${OVERLAY} .message-body`, "'new.txt' not found"],
    ['new.txt', 'made', 'p', '(made) true'],
  ]) {
    write(file, content)
    await shows(selector, expected)
    expect(await page.locator(OVERLAY).count()).toBe(selector === 'p' ? 0 : 1)
  }
})

it('compiles what a bundled dependency imports, with one runtime for all', async () => {
  const { root } = app(
    {
      'index.html': PAGE['index.html'],
      'node_modules/cards/package.json': { name: 'cards', type: 'module', main: 'index.js' },
      'node_modules/cards/index.js':
        "export { default as card } from './a.inja'\nexport { is } from './a.schema.json'",
      'node_modules/cards/a.inja': 'card {{ x }}',
      'node_modules/cards/a.schema.json': { type: 'string' },
      'own.inja': '{{ x }}',
      'main.js': `import { card, is } from 'cards'
        import direct from 'cards/a.inja'
        import { compileTemplate, RenderError } from 'precast'
        import own from './own.inja'
        const fails = (render) => { try { render({}) } catch (error) { return error instanceof RenderError } }
        const late = compileTemplate(['{{ x }}'].join())
        document.querySelector('p').textContent = [card({ x: 1 }), is(1), ...[card, direct, own, late].map(fails)]`,
    },
    [],
  )
  install(root)
  const { shows, errors } = await open(await develop(config()))
  await shows('p', 'card 1,false,true,true,true,true')
  expect(errors).toEqual([])
})

it("runs a production build and the runtime API under script-src 'self'", async () => {
  app({
    ...PAGE,
    'main.js': `${PAGE['main.js']}
      import { compileSchema, compileTemplate } from 'precast'
      const [schema, source] = JSON.parse('[{ "minimum": 2 }, "{{ x * 3 }}"]')
      let refusal
      try { new Function('') } catch (error) { refusal = error.name }
      const { is: isLarge, validate } = compileSchema(schema)
      const results = [refusal, isLarge(2), validate(1).errors[0].keyword, compileTemplate(source)({ x: 2 })]
      document.querySelector('p').append(' ' + results)`,
  })
  const { shows, errors } = await open(await deploy(config()))
  await shows('p', '(1) false EvalError,true,minimum,6')
  expect(errors).toEqual([])
})
