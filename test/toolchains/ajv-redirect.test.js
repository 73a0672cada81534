import { describe, expect, it } from 'vitest'
import { FILES, MAKER, REDIRECTED } from '../plugins/ajv-project.js'
import { bin, toolchain, userProject } from './support.js'

const withAjv = (files, links, options) =>
  userProject({ ...FILES, ...files }, { links: { ajv: 'ajv', ...links }, ...options })

it('Rollup needs no other plugin for the redirect', async () => {
  const files = {
    'main.js': `import Ajv from 'ajv'
      import { Ajv2020 } from 'ajv/dist/2020.js'
      ${MAKER}console.log([Ajv, Ajv.default, Ajv2020].map(makerOf).join())`,
    'build.js': `import { rollup } from 'rollup'
      import precast from 'precast/rollup'
      const onwarn = (warning) => { throw new Error(warning.message) }
      const bundle = await rollup({ input: 'main.js', plugins: [precast({ ajv: true })], onwarn })
      await bundle.write({ dir: 'out' })`,
  }
  const { node } = withAjv(files, { rollup: 'rollup' })
  await node('build.js')
  expect(await node('out/main.js')).toBe('precast,precast,precast')
})

it.each([
  [
    'rolldown',
    `import { rolldown } from 'rolldown'
    import precast from 'precast/rollup'
    const bundle = await rolldown({ input: 'main.js', plugins: [precast({ ajv: true })] })
    await bundle.write({ dir: 'out' })`,
  ],
  [
    '@rspack/core',
    `import rspack from '@rspack/core'
    import precast from 'precast/webpack'
    const output = { path: process.cwd() + '/out', filename: 'main.js', chunkFormat: false }
    const plugins = [precast({ ajv: true })]
    rspack({ mode: 'production', entry: './main.js', output, plugins }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString())
    })`,
  ],
])('%s redirects Ajv', async (name, script) => {
  const { node } = withAjv({ 'build.js': script }, { [name]: name })
  await node('build.js')
  expect(JSON.parse(await node('out/main.js'))).toEqual(REDIRECTED)
})

it.each(['vite6', 'vite7', 'vite'])("%s's dev server redirects Ajv", async (name) => {
  // Each module that a browser would ask for is saved, so that Node can run the page.
  const serve = `import { mkdirSync, writeFileSync } from 'node:fs'
    import precast from 'precast/vite'
    import { createServer } from 'vite'
    const options = { host: '127.0.0.1', port: 0 }
    const plugins = [precast({ ajv: true })]
    const server = await createServer({ logLevel: 'error', server: options, plugins })
    await server.listen()
    const names = new Map()
    async function save(url) {
      if (names.has(url)) return names.get(url)
      const name = './' + names.size + '.js'
      names.set(url, name)
      const response = await fetch(url)
      if (!response.ok) throw new Error(response.status + ' for ' + url)
      let code = await response.text()
      for (const [quoted, path] of code.matchAll(/(?<=\\b(?:from|import) )["']([./].+?)["']/g))
        code = code.replace(quoted, JSON.stringify(await save(new URL(path, url).href)))
      writeFileSync('out/' + name, code)
      return name
    }
    mkdirSync('out')
    await save(server.resolvedUrls.local[0] + 'main.js')
    await server.close()`
  const files = {
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': FILES['main.js'].replace('./required.cjs', 'required'),
    'node_modules/required/package.json': { name: 'required' },
    'node_modules/required/index.js': FILES['required.cjs'],
    'serve.js': serve,
  }
  const { node } = withAjv(files, { vite: name })
  await node('serve.js')
  expect(JSON.parse(await node('out/0.js'))).toEqual(REDIRECTED)
})

describe('Bun', () => {
  it('redirects Ajv in a bundle', async () => {
    const { run, node } = withAjv({
      'build.js': `import precast from 'precast/bun'
        const plugins = [precast({ ajv: true })]
        await Bun.build({ entrypoints: ['main.js'], outdir: 'out', plugins })`,
    })
    await run(bin('bun'), '--no-install', 'build.js')
    expect(JSON.parse(await node('out/main.js'))).toEqual(REDIRECTED)
  })

  it.each(['precast/register-ajv', './preload.js'])('redirects it with %s', async (preload) => {
    const { run } = withAjv({
      'preload.js': "import precast from 'precast/bun'\nBun.plugin(precast({ ajv: true }))",
    })
    const printed = await run(bin('bun'), '--no-install', '--preload', preload, 'main.js')
    expect(JSON.parse(printed)).toEqual(REDIRECTED)
  })
})

describe('Jest', () => {
  async function passedTests(config, files, ...flags) {
    const { node, path } = withAjv({ 'jest.config.json': config, ...files })
    const args = ['--json', '--no-watchman', '--cacheDirectory', path('.cache')]
    return JSON.parse(await node(...flags, toolchain('jest/bin/jest.js'), ...args)).numPassedTests
  }

  it('redirects Ajv with its resolver', async () => {
    const test = `test('the project', async () => {
      let printed
      console.log = (line) => { printed = line }
      await import('./main.js')
      expect(JSON.parse(printed)).toEqual(${JSON.stringify(REDIRECTED)})
    })`
    const config = { resolver: 'precast/jest-ajv', transform: {} }
    expect(await passedTests(config, { 'a.test.js': test }, '--experimental-vm-modules')).toBe(1)
  })

  it('does so beside the resolver for schemas', async () => {
    const config = { resolver: './resolver.js', transform: { '\\.precast$': 'precast/jest' } }
    const files = {
      'package.json': {},
      'resolver.js': `const { sync } = require('precast/jest')
        const { redirect } = require('precast/jest-ajv')
        exports.sync = (specifier, options) => sync(redirect(specifier, options), options)`,
      'id.schema.json': { type: 'integer' },
      'a.test.js': `test('both', () => {
        expect([require('modern'), require('./id.schema.json').is(1)]).toEqual(['precast', true])
      })`,
    }
    expect(await passedTests(config, files)).toBe(1)
  })
})

it("Next.js replaces Ajv by Turbopack's alias", async () => {
  const files = {
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    'app/page.js': `'use client'
      import maker from 'modern'
      export default () => <p>{'made by ' + maker}</p>`,
    'next.config.js': `export default {
      turbopack: {
        root: ${JSON.stringify(import.meta.dirname)},
        resolveAlias: { ajv: 'precast/ajv' },
      },
    }`,
  }
  // Turbopack follows no link out of its root, so this project stands beside the toolchains.
  const parent = `${import.meta.dirname}/.tmp`
  const { node, read } = userProject({ ...FILES, ...files }, { parent })
  await node(toolchain('next/dist/bin/next'), 'build')
  expect(read('.next/server/app/index.html')).toContain('made by precast')
})
