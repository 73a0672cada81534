import precast from 'precast/vite'
import { build, createBuilder, createServerModuleRunner } from 'vite'
import { expect, it } from 'vitest'
import { project } from '../node/support.js'
import { BUNDLERS, runBundle, serve } from './bundlers.js'
import { app, node } from './support.js'

const DEPENDENCY = {
  'package.json': { type: 'module', dependencies: { cards: '*' } },
  'node_modules/cards/package.json': {
    type: 'module',
    main: 'index.js',
    peerDependencies: { precast: '*' },
  },
  'node_modules/cards/index.js':
    "export { default as card } from './card.inja'\nexport { is } from './a.schema.json'",
  'node_modules/cards/card.inja': 'card {{ x }}',
  'node_modules/cards/a.schema.json': { type: 'string' },
}

it('keeps the meaning of ?raw and ?url', async () => {
  app({
    'a.inja': '{{ 1 }}',
    'a.schema.json': '{}',
    'values.js': `export { default as raw } from './a.inja?raw'
      export { default as rawSchema } from './a.schema.json?raw'
      export { default as url } from './a.inja?url'
      import render from './a.inja'
      export const text = render()`,
    'main.js': "import * as values from './values.js'\nconsole.log(JSON.stringify(values))",
  })
  const values = { raw: '{{ 1 }}', rawSchema: '{}', text: '1' }
  expect({ ...(await (await serve()).ssrLoadModule('/values.js')) }).toEqual({
    ...values,
    url: '/a.inja',
  })
  await BUNDLERS.vite()
  expect(JSON.parse(await runBundle())).toEqual({ ...values, url: expect.stringMatching(/^data:/) })
})

it('works in SSR, by each way to load, for a dependency too', async () => {
  app({
    ...DEPENDENCY,
    'a.inja': 'own',
    'main.js': `import { card, is } from 'cards'
      import own from './a.inja'
      export const text = [own(), card({ x: 1 }), is('')].join()`,
  })
  const server = await serve()
  const runner = createServerModuleRunner(server.environments.ssr, { hmr: false })
  expect((await runner.import('/main.js')).text).toBe('own,card 1,true')
  expect((await server.ssrLoadModule('/main.js')).text).toBe('own,card 1,true')
  expect((await server.ssrLoadModule('/a.inja')).default()).toBe('own')
  await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [precast()],
    build: { ssr: 'main.js' },
  })
  expect((await node(['-p', "require('./dist/main.js').text"])).stdout).toBe('own,card 1,true\n')
})

it('bundles a dependency that ships templates in a server environment of any name', async () => {
  app({ ...DEPENDENCY, 'main.js': "import { card } from 'cards'\nconsole.log(card({ x: 1 }))" })
  const rollupOptions = { input: 'main.js', output: { entryFileNames: 'main.js' } }
  const builder = await createBuilder({
    configFile: false,
    logLevel: 'silent',
    plugins: [precast()],
    environments: {
      edge: { build: { outDir: 'out', rollupOptions } },
    },
  })
  await builder.build(builder.environments.edge)
  expect(await runBundle()).toBe('card 1\n')
})

it('keeps output() in the dev server, where any script may start to call it', async () => {
  app({
    'a.js': "import { compileSchema } from 'precast'\nexport default compileSchema({ minimum: 1 })",
  })
  const server = await serve({ ssr: { external: ['precast'] } })
  const validator = (await server.ssrLoadModule('/a.js')).default
  expect(validator.output(0, 'flag')).toEqual({ valid: false })
})

it('follows aliases, globs and dynamic imports with variables', async () => {
  const { path } = app({
    'views/a.inja': 'A',
    'views/b.inja': 'B',
    'user.schema.json': { type: 'null' },
    'main.js': `import a from '@/a.inja'
      import { is } from './user.schema'
      const all = import.meta.glob('./views/*.inja', { eager: true, import: 'default' })
      const load = async (name) => (await import(\`./views/\${name}.inja\`)).default()
      export const text = load('b').then((b) => [a(), is(null), ...Object.values(all).map((render) => render()), b].join())`,
  })
  const resolve = { alias: { '@': path('views') } }
  expect(await (await (await serve({ resolve })).ssrLoadModule('/main.js')).text).toBe(
    'A,true,A,B,B',
  )
  await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [precast()],
    resolve,
    build: { ssr: 'main.js' },
  })
  expect((await node(['-e', "require('./dist/main.js').text.then(console.log)"])).stdout).toBe(
    'A,true,A,B,B\n',
  )
})

it('works in Vitest', async () => {
  const files = {
    ...DEPENDENCY,
    'vite.config.js': "import precast from 'precast/vite'\nexport default { plugins: [precast()] }",
    'a.inja': '{{ x }}',
    'a.test.js': `import { expect, it } from 'vitest'
      import { RenderError } from 'precast'
      import { card } from 'cards'
      import render from './a.inja'
      it('renders', () => {
        expect(render({ x: 1 }) + card({ x: 2 })).toBe('1card 2')
        expect(() => render({})).toThrow(RenderError)
      })`,
  }
  app(files, ['precast', 'vitest', 'vite'])
  const { stdout } = await node(['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'])
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 1, success: true })
})

it('compiles what a worker imports', async () => {
  const { list, read } = app({
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })",
    'worker.js': "import render from './a.inja'\npostMessage(render())",
    'a.inja': '{{ upper("in a worker") }}',
  })
  await build({ configFile: false, logLevel: 'silent', plugins: [precast()] })
  expect(read(`dist/${list('dist').find((name) => name.includes('worker'))}`)).toContain(
    'IN A WORKER',
  )
})

it('gives the overlay the place and the frame', async () => {
  const { path } = app({ 'a.inja': '{% include "b.txt" %}', 'b.txt': 'one\n{{ uper(x) }}' })
  await expect((await serve()).transformRequest('/a.inja')).rejects.toMatchObject({
    id: path('b.txt'),
    loc: { file: path('b.txt'), line: 2, column: 4 },
    frame: expect.stringContaining('2 | {{ uper(x) }}'),
  })
})

it('serves a file outside server.fs.allow only if a module imports it', async () => {
  const outside = project({ 'used.inja': 'used', 'private.inja': 'private' })
  app({ 'main.js': `import ${JSON.stringify(outside.path('used.inja'))}` })
  const server = await serve()
  await server.transformRequest('/main.js')
  const request = (name) => server.transformRequest(`/@fs${outside.path(name)}`)
  expect((await request('used.inja.precast')).code).toContain('"used"')
  await expect(request('private.inja.precast')).rejects.toThrow('Failed to load')
  await expect(request('private.inja')).rejects.toThrow('Failed to load')
})
