import { describe, expect, it } from 'vitest'
import { EXAMPLE, EXAMPLE_OUTPUT, inFolder, userProject } from './support.js'

const likeWebpack = (name) => `import bundler from '${name}'
  import precast from 'precast/webpack'
  const output = { path: process.cwd() + '/out', filename: 'main.js', chunkFormat: false }
  bundler({ mode: 'production', entry: './main.js', output, plugins: [precast()] }, (error, stats) => {
    if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString())
  })`

const likeRollup = (name) => `import { ${name} } from '${name}'
  import precast from 'precast/rollup'
  const bundle = await ${name}({ input: 'main.js', plugins: [precast()] })
  await bundle.write({ dir: 'out' })`

it.each([
  ['rollup', likeRollup('rollup')],
  ['rolldown', likeRollup('rolldown')],
  ['webpack', likeWebpack('webpack')],
  ['@rspack/core', likeWebpack('@rspack/core')],
  [
    'esbuild',
    `import { build } from 'esbuild'
    import precast from 'precast/esbuild'
    await build({ entryPoints: ['main.js'], bundle: true, outdir: 'out', plugins: [precast()] })`,
  ],
])("%s builds the README's example, and compiles a call away", async (name, script) => {
  const call = "import { compileTemplate } from 'precast'\ncompileTemplate('{{ 1 }}')()"
  const files = { ...EXAMPLE, 'main.js': EXAMPLE['main.js'] + call, 'build.js': script }
  const { node, read } = userProject(files, { links: { [name]: name } })
  await node('build.js')
  expect(await node('out/main.js')).toBe(EXAMPLE_OUTPUT)
  expect(read('out/main.js')).not.toContain('CompileError')
})

describe.each(['vite6', 'vite7', 'vite'])('%s, with a root below the working folder', (name) => {
  const FILES = {
    ...inFolder('web', EXAMPLE),
    'web/index.html': '<script type="module" src="/page.js"></script>',
    'web/page.js': "import './main.js'\nimport card from 'cards'\nwindow.card = card",
    'web/precast.config.json': { template: { trimBlocks: true } },
    'web/vite.config.js': `import precast from 'precast/vite'
      export default { plugins: [precast()], build: { modulePreload: false } }`,
    'node_modules/cards/package.json': { name: 'cards', type: 'module', main: 'index.js' },
    'node_modules/cards/index.js': "export { default } from './card.inja'",
    'node_modules/cards/card.inja': '{{ upper("a card") }}',
  }
  const links = { vite: name }

  it("builds the README's example", async () => {
    const { node, list } = userProject(FILES, { links })
    await node('node_modules/vite/bin/vite.js', 'build', 'web')
    const script = `./web/dist/assets/${list('web/dist/assets')[0]}`
    expect(await node('-e', `globalThis.window = {}; import('${script}')`)).toBe(EXAMPLE_OUTPUT)
  })

  it('serves it, with its dependencies bundled ahead of time', async () => {
    const serve = `import { createServer } from 'vite'
      const options = { host: '127.0.0.1', port: 0 }
      const server = await createServer({ root: 'web', logLevel: 'error', server: options })
      await server.listen()
      const served = new Map()
      async function visit(url) {
        if (served.has(url)) return
        const response = await fetch(url)
        if (!response.ok) throw new Error(response.status + ' for ' + url)
        served.set(url, await response.text())
        for (const [, path] of served.get(url).matchAll(/^import (?:[^"']* from )?["'](.+?)["']/gm))
          await visit(new URL(path, url).href)
      }
      await visit(server.resolvedUrls.local[0] + 'page.js')
      await server.ssrLoadModule('/main.js')
      console.log([...served].some(([url, code]) => url.includes('/deps/') && code.includes('A CARD')))
      await server.close()`
    const { node } = userProject({ ...FILES, 'serve.js': serve }, { links })
    expect(await node('serve.js')).toBe(`${EXAMPLE_OUTPUT}\ntrue`)
  })
})

it("Next.js builds the README's example with Turbopack, as a JavaScript project", async () => {
  const files = {
    ...inFolder('app', EXAMPLE),
    'jsconfig.json': {},
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    'app/page.js': `import './main.js'
      import Form from './form.js'
      export default () => <Form />`,
    'app/form.js': `'use client'
      import { is } from './user.schema.json'
      export default () => <p>{'valid: ' + is({ name: 'Ada' })}</p>`,
    'next.config.js': `const rule = { condition: { not: 'foreign' }, loaders: ['precast/loader'], as: '*.js' }
      export default {
        turbopack: {
          root: ${JSON.stringify(import.meta.dirname)},
          rules: { '*.inja': rule, '*.schema.{json,jsonc,yaml,yml}': rule },
        },
      }`,
  }
  // Turbopack follows no link out of its root, so this project stands beside the toolchains.
  const { node, read, list } = userProject(files, { parent: `${import.meta.dirname}/.tmp` })
  const log = await node(`${import.meta.dirname}/node_modules/next/dist/bin/next`, 'build')
  expect(log).toContain('Turbopack')
  expect(log).toContain(EXAMPLE_OUTPUT)
  expect(read('.next/server/app/index.html')).toContain('valid: true')
  expect(list('app').filter((name) => name.endsWith('.ts'))).toEqual([])
})
