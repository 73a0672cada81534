import { describe, expect, inject, it } from 'vitest'
import { bin, EXAMPLE, EXAMPLE_OUTPUT, userProject } from './support.js'

const PRECAST = 'node_modules/.bin/precast'
const REGISTER = ['--import', 'precast/register']

it("Node runs the README's example, without a warning", async () => {
  const { stdout, stderr } = await userProject(EXAMPLE).exec(
    process.execPath,
    ...REGISTER,
    'main.js',
  )
  expect([stdout.trimEnd(), stderr]).toEqual([EXAMPLE_OUTPUT, ''])
})

it('tsx runs it as TypeScript', async () => {
  const { run } = userProject({ ...EXAMPLE, 'main.ts': `${EXAMPLE['main.js']}\nenum Used {}` })
  expect(await run(bin('tsx'), ...REGISTER, 'main.ts')).toBe(EXAMPLE_OUTPUT)
})

it('pnpm installs a precast that runs it', async () => {
  const { run, node, path } = userProject(EXAMPLE, { install: false })
  const registry = await run('npm', 'config', 'get', 'registry')
  const flags = [`--registry=${registry}`, `--store-dir=${path('store')}`]
  await run(bin('pnpm'), 'add', ...flags, inject('tarball'))
  expect(await node(...REGISTER, 'main.js')).toBe(EXAMPLE_OUTPUT)
})

describe('Bun', () => {
  const FILES = {
    ...EXAMPLE,
    'others.js': `import './main.js'
      import type from 'old'
      import raw from './raw.schema.json'
      console.log(type, raw.type)`,
    'precast.config.json': { exclude: 'raw.*' },
    'raw.schema.json': { type: 'null' },
    'node_modules/old/package.json': { main: 'index.js' },
    'node_modules/old/index.js': "module.exports = require('./options.schema.json').type",
    'node_modules/old/options.schema.json': { type: 'object' },
  }
  const OUTPUT = `${EXAMPLE_OUTPUT}\nobject null`

  it('runs it, and leaves data as it is', async () => {
    const { run } = userProject(FILES)
    expect(
      await run(bin('bun'), '--no-install', '--preload', 'precast/register', 'others.js'),
    ).toBe(OUTPUT)
  })

  it('bundles it', async () => {
    const { run, node } = userProject({
      ...FILES,
      'build.js': `import precast from 'precast/bun'
        await Bun.build({ entrypoints: ['others.js'], outdir: 'out', plugins: [precast()] })`,
    })
    await run(bin('bun'), '--no-install', 'build.js')
    expect(await node('out/others.js')).toBe(OUTPUT)
  })

  it('reports an error at its place', async () => {
    const { run } = userProject({ ...EXAMPLE, 'hello.html.inja': '\n{{ uper(name) }}' })
    const running = run(bin('bun'), '--no-install', '--preload', 'precast/register', 'main.js')
    await expect(running).rejects.toThrow(/hello\.html\.inja:2:4.*did you mean 'upper'/s)
  })
})

describe('Deno', () => {
  const built = EXAMPLE['main.js'].replace('.inja', '.js').replace('.schema.json', '.schema.js')

  it('runs the built modules, and checks their types', async () => {
    const { run } = userProject({
      ...EXAMPLE,
      'main.js': built,
      'typed.ts': `import { assert } from './user.schema.js'
        export const name: string = assert({}).name
        // @ts-expect-error
        export const wrong: number = assert({}).name`,
    })
    await run(PRECAST, 'build', 'user.schema.json', 'hello.html.inja')
    expect(await run(bin('deno'), 'run', '--no-remote', 'main.js')).toBe(EXAMPLE_OUTPUT)
    await run(bin('deno'), 'check', '--no-remote', 'typed.ts')
  })
})

it('workerd runs a bundle of it, and the runtime API, without eval', async () => {
  const files = {
    ...EXAMPLE,
    'worker.js': `import './main.js'
      import { compileSchema } from 'precast'
      export default { test: () => console.log(compileSchema(JSON.parse('{ "minimum": 1 }')).is(0)) }`,
    'build.js': `import { build } from 'esbuild'
      import precast from 'precast/esbuild'
      await build({ entryPoints: ['worker.js'], bundle: true, format: 'esm', outdir: 'out', plugins: [precast()] })`,
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker", esModule = embed "out/worker.js")],
        compatibilityDate = "2025-01-01",
      ))]);`,
  }
  const { run, node } = userProject(files, { links: { esbuild: 'esbuild' } })
  await node('build.js')
  expect(await run(bin('workerd'), 'test', 'config.capnp')).toBe(`${EXAMPLE_OUTPUT}\nfalse`)
})
