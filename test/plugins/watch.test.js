import { rmSync } from 'node:fs'
import json from '@rollup/plugin-json'
import { context } from 'esbuild'
import precast from 'precast/rollup'
import precastForVite from 'precast/vite'
import { watch } from 'rollup'
import { build } from 'vite'
import { describe, expect, it, onTestFinished } from 'vitest'
import webpack from 'webpack'
import { esbuildConfig, runBundle, serve, webpackConfig } from './bundlers.js'
import { app, eventually } from './support.js'

/** Leaving the runtime out makes each rebuild quick. */
const external = ['precast/runtime']

function follow(watcher) {
  let error
  watcher.on('event', (event) => {
    if (event.code === 'ERROR' || event.code === 'BUNDLE_END') error = event.error?.message
  })
  onTestFinished(() => watcher.close())
  return () => error ?? runBundle()
}

// Each starts to watch. It returns a function that gives the program's current output or error.
const WATCHERS = {
  rollup: () =>
    follow(
      watch({
        input: 'main.js',
        output: { file: 'out/main.js' },
        plugins: [precast(), json()],
        external,
      }),
    ),

  async 'vite build'() {
    const options = {
      watch: {},
      rollupOptions: { external },
      outDir: 'out',
      lib: { entry: 'main.js', formats: ['es'], fileName: 'main' },
    }
    return follow(
      await build({
        configFile: false,
        logLevel: 'silent',
        plugins: [precastForVite()],
        build: options,
      }),
    )
  },

  async esbuild() {
    let error
    const config = await esbuildConfig()
    const record = ({ errors }) => {
      error = errors[0]?.text
    }
    config.plugins.push({ name: 'record', setup: (build) => build.onEnd(record) })
    const watcher = await context({ ...config, external })
    await watcher.watch()
    onTestFinished(() => watcher.dispose())
    return () => error ?? runBundle()
  },

  async webpack() {
    let error
    const config = { ...(await webpackConfig()), cache: true, externals: external }
    const watcher = webpack(config).watch({}, (_, stats) => {
      error = stats.compilation.errors[0]?.message
    })
    onTestFinished(() => new Promise((done) => watcher.close(done)))
    return () => error ?? runBundle()
  },

  async 'Vite SSR'() {
    const server = await serve({ ssr: { external: ['precast'] } })
    return () =>
      server.ssrLoadModule('/text.js').then(
        ({ text }) => text,
        ({ message }) => message,
      )
  },
}

describe.each(Object.entries(WATCHERS))('%s', (_, start) => {
  it('follows every file that a module was made from, and recovers from errors', async () => {
    const { write } = app({
      'main.js': "import { text } from './text.js'\nconsole.log(text)",
      'text.js': `import render from './page.inja'
        import { is } from './a.schema.json'
        export const text = render({ x: 1 }) + ' ' + is(1)`,
      'a.schema.json': { $ref: 'defs/b.json' },
      'defs/b.json': { type: 'string' },
      'data.json': {
        type: 'object',
        properties: { x: {} },
        required: ['x'],
        additionalProperties: false,
      },
      'page.inja':
        '{# schema "data.json" #}{% extends "base.txt" %}{% block a %}{% include "part.txt" %}{% endblock %}',
      'base.txt': '({% block a %}{% endblock %})',
      'part.txt': '{{ uper(x) }}',
    })
    const current = await start()
    const shows = (text) => eventually(async () => expect(await current()).toContain(text))
    await shows('uper')
    const steps = [
      ['part.txt', '{{ x }}', '(1) false'],
      ['base.txt', '[{% block a %}{% endblock %}]', '[1] false'],
      ['defs/b.json', { type: 'number' }, '[1] true'],
      ['data.json', { type: 'objekt' }, 'objekt'],
      ['data.json', true, '[1] true'],
      ['part.txt', '{% include "new.txt" %}', 'new.txt'],
      ['new.txt', '<< x >>', '[<< x >>] true'],
      ['precast.config.json', '{ "template": ]', 'invalid-json'],
      ['precast.config.json', { template: { expression: ['<<', '>>'] } }, '[1] true'],
      ['precast.config.json', undefined, '[<< x >>] true'],
    ]
    for (const [file, content, expected] of steps) {
      await settled()
      if (content === undefined) rmSync(file)
      else write(file, content)
      await shows(expected)
    }
  })
})

it.each(['rollup', 'Vite SSR'])('%s notices a new config above the root', async (name) => {
  const { write, path } = app({
    'web/main.js': "import { text } from './text.js'\nconsole.log(text)",
    'web/text.js': `import schema from './a.schema.json'
      export const text = 'is' in schema ? 'compiled' : 'data'`,
    'web/a.schema.json': {},
  })
  process.chdir(path('web'))
  const current = await WATCHERS[name]()
  await eventually(async () => expect(await current()).toContain('compiled'))
  await settled()
  write('precast.config.cjs', "module.exports = { exclude: '**/*.json' }")
  await eventually(async () => expect(await current()).toContain('data'))
})

/** Watchers start on new files a moment after the build ends, and tell no one when. */
const settled = () => new Promise((done) => setTimeout(done, 200))
