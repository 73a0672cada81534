import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { basename } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { packageRoot, project } from '../node/support.js'
import { startServer } from './client.js'
import { NON_ASCII, SHOP, withCursor } from './support.js'

const HEAD = `{# schema "shop.schema.json" #}\r\n${NON_ASCII}`
const LANGUAGES = { inja: 'inja', json: 'json', yaml: 'yaml', jinja: 'jinja', njk: 'nunjucks' }
const SOON = { timeout: 20_000 }

let server
beforeAll(async () => {
  server = await startServer(packageRoot)
})
afterAll(async () => expect(await server.stop()).toBe(0))

/** A project with the shop's schema. `open` gives the server a text that is not on disk. */
function workspace(files = {}) {
  const folder = project({ 'shop.schema.json': SHOP, ...files })
  const open = async (name, text = folder.read(name)) => {
    const uri = pathToFileURL(folder.path(name)).href
    const opened = await server.open(uri, LANGUAGES[name.split('.').at(-1)], text)
    onTestFinished(() => opened.close())
    return opened
  }
  const ask = async (method, name, marked) => {
    const { text, offset } = withCursor(marked)
    const opened = await open(name, text)
    return { opened, answer: await opened.requestAt(method, offset) }
  }
  return { ...folder, open, ask }
}

const shown = ({ diagnostics, document }) =>
  diagnostics.map(({ severity, code, range }) =>
    [severity === 1 ? 'error' : 'warning', code, document.getText(range)].join(' '),
  )

describe('diagnostics', () => {
  it('follow the edits of a file that is not saved', async () => {
    const page = await workspace().open('page.inja', `${HEAD}{{ owner.emial }} {{ titel }}`)
    expect(shown(page)).toEqual([
      'error unknown-variable owner.emial',
      'error unknown-variable titel',
    ])
    expect(page.diagnostics[0].message).toMatch(/shop.schema.json; did you mean 'owner.email'/)
    await page.replace('emial', 'email')
    await page.replace('titel', 'owner.größe')
    expect(shown(page)).toEqual([expect.stringMatching(/^warning \S+ owner.größe$/)])
    await page.replace('größe', 'name')
    expect(shown(page)).toEqual([])
  })

  it('cover a text that has no file', async () => {
    const page = await server.open('untitled:Untitled-1', 'inja', `${NON_ASCII}{{ uper(a) }}`)
    expect(shown(page)).toEqual([expect.stringMatching(/^error unknown-function uper/)])
    await page.close()
    expect(shown(page)).toEqual([])
  })

  it('follow a schema that is edited, closed, and changed on disk', async () => {
    const { open, write, read } = workspace()
    const page = await open('page.inja', `${HEAD}{{ owner.name }}`)
    const schema = await open('shop.schema.json')
    await schema.replace('"owner": {', '"boss": {')
    await schema.replace('"owner",', '"boss",')
    await expect.poll(() => shown(page), SOON).toEqual([expect.stringMatching(/^error.* owner/)])
    await schema.close()
    await expect.poll(() => shown(page), SOON).toEqual([])
    write('shop.schema.json', read('shop.schema.json').replaceAll('"name"', '"nick"'))
    await expect.poll(() => shown(page), SOON).toEqual(['error unknown-variable owner.name'])
  })

  it('follow an include that appears, and show its errors at its name', async () => {
    const { open, write } = workspace()
    const page = await open('page.inja', `${HEAD}{% include "part.inja" %}`)
    expect(shown(page)).toEqual([expect.stringMatching(/^error .*part.inja/)])
    write('part.inja', `\n${NON_ASCII}{{ titel }}`)
    await expect.poll(() => shown(page), SOON).toEqual(['error unknown-variable part.inja'])
    const [{ location }] = page.diagnostics[0].relatedInformation
    expect(location.range.start).toEqual({ line: 1, character: NON_ASCII.length + 3 })
    await (await open('part.inja')).replace('titel', 'title')
    await expect.poll(() => shown(page), SOON).toEqual([])
  })

  it('follow the config', async () => {
    const config = (expression) => ({ template: { expression } })
    const { open, write } = workspace({ 'precast.config.json': config(['<<', '>>']) })
    const page = await open('page.inja', `${HEAD}<< titel >> [[ onwer ]]`)
    expect(shown(page)).toEqual(['error unknown-variable titel'])
    write('precast.config.json', config(['[[', ']]']))
    await expect.poll(() => shown(page), SOON).toEqual(['error unknown-variable onwer'])
    write('precast.config.json', '{,')
    await expect.poll(() => page.diagnostics[0].message, SOON).toMatch(/precast.config.json/)
    write('precast.config.json', {})
    await expect.poll(() => shown(page), SOON).toEqual([])
  })

  it.each([
    ['a.schema.json', `{ "title": "${NON_ASCII}", "type": "objekt" }`, '"objekt"'],
    ['a.schema.yaml', `{ title: ${NON_ASCII}, type: objekt }`, 'objekt'],
  ])('cover %s', async (name, text, marked) => {
    const schema = await workspace().open(name, text)
    expect(shown(schema)).toEqual([expect.stringMatching(`^error \\S+ ${marked}$`)])
  })

  it('leave other files alone', async () => {
    const { open } = workspace()
    expect(shown(await open('package.json', '{ "type": "module" }'))).toEqual([])
    expect(shown(await open('ansible.jinja', '{{ a | b64encode }}'))).toEqual([])
  })

  it('name a file that cannot be read', async () => {
    const { open, path } = workspace()
    rmSync(path('shop.schema.json'))
    mkdirSync(path('shop.schema.json'))
    const page = await open('page.inja', `${HEAD}{{ a }}`)
    expect(page.diagnostics[0].message).toContain('shop.schema.json')
  })
})

it.each([
  ['page.inja', `${HEAD}{{ owner.emial }}`, 'emial', 'email'],
  ['page.inja', `${HEAD}{{ first(orders).totla }}`, 'totla', 'total'],
  ['page.inja', `${HEAD}{{ uper(title) }}`, 'uper', 'upper'],
  ['page.inja', `${HEAD}{% if orders.0.state == "piad" %}{% endif %}`, 'piad', 'paid'],
  ['a.schema.json', `{ "title": "${NON_ASCII}", "type": "objekt" }`, 'objekt', 'object'],
  ['a.schema.json', `{ "title": "${NON_ASCII}", "minLenght": 1 }`, 'minLenght', 'minLength'],
])('a quick fix in %s mends %j', async (name, text, typo, meant) => {
  const opened = await workspace().open(name, text)
  const { diagnostics, document } = opened
  const { range } = diagnostics.at(-1)
  const actions = await opened.request('codeAction', { range, context: { diagnostics } })
  expect(actions).toMatchObject([{ kind: 'quickfix', title: expect.stringContaining(meant) }])
  await opened.apply(actions[0].edit.changes[document.uri][0])
  expect(document.getText()).toBe(text.replace(typo, meant))
})

it.each([
  ['page.jinja', '{# dialect "jinja" #}', {}],
  ['page.jinja', '', { dialect: 'huggingface' }],
  ['page.njk', '', { dialect: 'nunjucks' }],
])('serves %s that starts with %j, under the options %j', async (name, comment, template) => {
  const { ask } = workspace({ 'precast.config.json': { template } })
  const head = `${comment}${HEAD}{% for o in orders | sort(attribute="total") %}`
  const { opened, answer } = await ask('completion', name, `${head}{{ o.▮sttae }}{% endfor %}`)
  expect(answer.map(({ label }) => label)).toEqual(['buyer', 'state', 'total'])
  expect(shown(opened)).toEqual(['error unknown-variable o.sttae'])
  const [{ edit }] = await opened.request('codeAction', opened.diagnostics[0])
  await opened.apply(edit.changes[opened.document.uri][0])
  expect(shown(opened)).toEqual([])
  const offset = opened.document.getText().indexOf('state')
  expect((await opened.requestAt('hover', offset)).contents.value).toContain('"open" | "paid"')
  expect(await opened.requestAt('definition', offset)).toMatchObject([
    { uri: expect.stringContaining('shop.schema.json') },
  ])
})

it("checks a file without comments once the config names the file's dialect", async () => {
  const { open, write } = workspace({ 'precast.config.json': {} })
  const page = await open('page.njk', `${NON_ASCII}{{ a | uper }}`)
  expect(shown(page)).toEqual([])
  write('precast.config.json', { template: { dialect: 'nunjucks' } })
  await expect.poll(() => shown(page), SOON).toEqual([expect.stringMatching(/^error .* uper$/)])
})

describe('completion', () => {
  it('replaces the half-typed word, and describes each item', async () => {
    const marked = `${HEAD}{% for order in orders %}{{ upper(order.buyer.em▮`
    const { opened, answer } = await workspace().ask('completion', 'page.inja', marked)
    expect(answer).toMatchObject([
      { label: 'name', detail: 'string' },
      { label: 'email', documentation: { value: 'Where receipts go.' } },
      { label: 'größe', detail: 'number', tags: [1] },
    ])
    await opened.apply(answer[1].textEdit)
    expect(opened.document.getText()).toBe(marked.replace('em▮', 'email'))
  })

  it('lists templates and folders', async () => {
    const { ask } = workspace({ 'parts/head.inja': '', 'parts/mail/foot.inja': '' })
    const { answer } = await ask('completion', 'page.inja', `${HEAD}{% include "parts/▮`)
    expect(answer.map(({ label }) => label)).toEqual(['head.inja', 'mail/'])
  })

  it.each([
    ['inja', ''],
    ['jinja', '{# dialect "jinja" #}'],
  ])('gives an included .%s file the variables of its open includer', async (ending, comment) => {
    const row = `row.${ending}`
    const { open, ask } = workspace({ [row]: '' })
    const loop = `{% for o in orders %}{% include "${row}" %}{% endfor %}`
    await open(`page.${ending}`, comment + HEAD + loop)
    const { answer } = await ask('completion', row, `${NON_ASCII}{{ o.▮`)
    expect(answer.map(({ label }) => label)).toEqual(['buyer', 'state', 'total'])
  })

  it('lists the definitions that a $ref can name', async () => {
    const marked = `{ "title": "${NON_ASCII}", "$ref": "shop.schema.json#▮" }`
    const { answer } = await workspace().ask('completion', 'a.schema.json', marked)
    expect(answer.map(({ label }) => label)).toEqual([
      'shop.schema.json#/$defs/person',
      'shop.schema.json#/$defs/order',
    ])
  })
})

it.each([
  ['page.inja', `${HEAD}{{ owner.em▮ail }}`, 'email', /email: string.*Where receipts go/s],
  ['page.inja', `${HEAD}{{ ro▮und(1.5) }}`, 'round', /round\(number: number, digits\?/],
  [
    'a.schema.json',
    `{ "title": "${NON_ASCII}", "$ref": "shop.schema.json#/$defs/per▮son" }`,
    'shop.schema.json#/$defs/person',
    /person: object.*Somebody with an account/s,
  ],
])('hover in %s explains %j', async (name, marked, word, expected) => {
  const { opened, answer } = await workspace().ask('hover', name, marked)
  expect(answer.contents.value).toMatch(expected)
  expect(opened.document.getText(answer.range)).toBe(word)
})

it.each([
  ['page.inja', `${HEAD}{{ owner.em▮ail }}`, 'shop.schema.json', '"email"'],
  ['page.inja', `${HEAD}{% include "ba▮se.inja" %}`, 'base.inja', ''],
  ['page.inja', '{# schema "sh▮op.schema.json" #}', 'shop.schema.json', ''],
  ['page.inja', `{% extends "base.inja" %}${NON_ASCII}{% block bo▮dy %}`, 'base.inja', 'body'],
  ['page.inja', `${HEAD}{% from "base.inja" import row %}{{ ro▮w(1) }}`, 'base.inja', 'row'],
  [
    'a.schema.json',
    `{ "title": "${NON_ASCII}", "$ref": "shop.schema.json#/$defs/or▮der" }`,
    'shop.schema.json',
    '"order"',
  ],
])('go to definition in %s follows %j', async (name, marked, file, target) => {
  const base = `${NON_ASCII}{% block body %}{% endblock %}{% macro row(a) %}{% endmacro %}`
  const { answer } = await workspace({ 'base.inja': base }).ask('definition', name, marked)
  const found = answer.map(({ uri, range }) => {
    const path = fileURLToPath(uri)
    const document = TextDocument.create(uri, '', 1, readFileSync(path, 'utf8'))
    return [basename(path), document.getText(range)]
  })
  expect(found).toEqual([[file, target]])
})
