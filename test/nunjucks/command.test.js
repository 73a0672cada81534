import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import plugin from 'precast/esbuild'
import { expect, it } from 'vitest'
import { workspace } from '../cli/support.js'
import { packageRoot } from '../node/support.js'

const SITE = {
  'views/page.njk': '{% include "parts/" + part + ".njk" %} {{ site }}',
  'shared/parts/a.njk': 'A{{ part | upper }}',
  'data.json': '{ "part": "a" }',
}
const template = {
  dialect: 'nunjucks',
  searchPaths: ['shared'],
  includes: 'parts/*.njk',
  globals: { site: 'S' },
}
const config = { 'precast.config.json': JSON.stringify({ template }) }

const load = async (path) => (await import(pathToFileURL(path))).default

it("leaves a dialect's extensions alone unless the dialect is asked for", () => {
  const { precast, list } = workspace({ ...SITE, 'views/chat.j2': '', 'views/old.inja': '' })
  const modules = () => list().filter((name) => name.endsWith('.js'))
  expect(precast('build views').status).toBe(0)
  expect(modules()).toEqual(['views/old.js'])
  expect(precast('build views --dialect jinja').status).toBe(0)
  expect(modules()).toEqual(['views/chat.js', 'views/old.js'])
})

it.each([
  ['check views/page.njk', 'nunjucks'],
  ['render tokenizer_config.json', 'huggingface'],
])("'%s' names the flag that it lacks", (call, dialect) => {
  const { precast } = workspace({ ...SITE, 'tokenizer_config.json': '{}' })
  expect(precast(call).stderr).toContain(`add --dialect ${dialect}`)
})

it('builds with the options of the config', async () => {
  const { precast, path } = workspace({ ...SITE, ...config })
  expect(precast('build views --standalone --extension mjs')).toMatchObject({ status: 0 })
  expect((await load(path('views/page.mjs')))({ part: 'a' })).toBe('AA S')
})

it('renders with the options as flags', () => {
  const { precast } = workspace({ ...SITE, 'a.j2': 'a // note\n' })
  const page = 'views/page.njk data.json --dialect nunjucks --search-path shared'
  expect(precast(`render ${page}`)).toMatchObject({ status: 0, stdout: 'AA ' })
  const flags = '--dialect jinja --keep-trailing-newline --line-comment //'
  expect(precast(`render a.j2 ${flags}`).stdout).toBe('a\n')
})

const CHAT = '{{ bos_token }}{{ messages | length }}{{ eos_token }}'
const tokenizer = (chat_template) =>
  JSON.stringify({ chat_template, bos_token: { content: '<s>' }, eos_token: '</s>' })

it.each([
  [CHAT],
  [
    [
      { name: 'tool_use', template: '' },
      { name: 'default', template: CHAT },
    ],
  ],
])('renders the chat template of a tokenizer_config.json', (given) => {
  const { precast } = workspace({
    'tokenizer_config.json': tokenizer(given),
    'chat.json': '{ "messages": [1], "eos_token": "." }',
  })
  expect(precast('render tokenizer_config.json chat.json --dialect huggingface')).toMatchObject({
    status: 0,
    stdout: '<s>1.',
  })
})

it('says that a tokenizer_config.json has no template', () => {
  const { precast } = workspace({ 'tokenizer_config.json': tokenizer() })
  const { stderr } = precast('render tokenizer_config.json --dialect huggingface')
  expect(stderr).toContain("has no 'chat_template'")
})

it.each([
  ['views/page.njk', template, 'AA S'],
  ['tokenizer_config.json', { dialect: 'huggingface' }, '<s>0</s>'],
])('a plugin compiles %s', async (file, options, expected) => {
  const { path } = workspace({
    ...SITE,
    'tokenizer_config.json': tokenizer(CHAT),
    'main.js': `export { default } from './${file}'`,
  })
  await build({
    absWorkingDir: path('.'),
    entryPoints: ['main.js'],
    outfile: 'out.mjs',
    bundle: true,
    format: 'esm',
    alias: { 'precast/runtime': join(packageRoot, 'dist/src/runtime/index.js') },
    plugins: [plugin({ template: options })],
  })
  expect((await load(path('out.mjs')))({ part: 'a', messages: [] })).toBe(expected)
})
