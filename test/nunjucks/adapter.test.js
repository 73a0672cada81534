import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import express from 'express'
import original from 'nunjucks'
import adapter, { engine } from 'precast/nunjucks'
import { describe, expect, it, onTestFinished } from 'vitest'

const FILES = {
  'views/layout.njk': '<h1>{{ site }}</h1>{% block body %}{% endblock %}',
  'views/page.njk':
    '{% extends "layout.njk" %}{% block body %}{% include "parts/a.njk" %}{% endblock %}',
  'views/parts/a.njk': 'a {{ name }} {% include "./b.njk" %} {% include "b.njk" %}',
  'views/parts/b.njk': 'near',
  'views/macros.njk': '{% macro m() %}{{ site }}{% endmacro %}',
  'more/b.njk': 'far',
  'secret.njk': 'secret',
}

function site() {
  const root = mkdtempSync(join(tmpdir(), 'precast-nunjucks-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  for (const [name, text] of Object.entries(FILES)) write(name, text)
  return { root, write, folders: [join(root, 'views'), join(root, 'more')] }
}

async function get(app) {
  const server = app.listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  return (await fetch(`http://127.0.0.1:${server.address().port}/`)).text()
}

// The same tests run on Nunjucks, which shows that they expect the right things.
describe.each(Object.entries({ adapter, original }))('%s', (_, nunjucks) => {
  it('finds templates in its folders, and beside each other only with ./', () => {
    const { folders } = site()
    nunjucks.configure(folders).addGlobal('site', 'S')
    expect(nunjucks.render('page.njk', { name: '<' })).toBe('<h1>S</h1>a &lt; near far')
    expect(nunjucks.renderString('{% include name %}', { name: 'b.njk' })).toBe('far')
    expect(() => nunjucks.render('../secret.njk')).toThrow(/not found/)
    expect(() => nunjucks.render('absent.njk')).toThrow(/not found/)
  })

  it('resolves a relative name from the path of a compiled source', () => {
    const { folders } = site()
    const env = new nunjucks.Environment(new nunjucks.FileSystemLoader(folders))
    const path = join(folders[0], 'parts/new.njk')
    expect(nunjucks.compile('{% include "./b.njk" %}', env, path).render()).toBe('near')
    expect(env.getTemplate('b.njk').render({})).toBe('far')
    expect(() => nunjucks.compile('{% if %}', env, path, true)).toThrow()
  })

  it('keeps filters, tests, globals and data apart', () => {
    const env = new nunjucks.Environment([])
      .addFilter('date', (value) => `filter ${value}`)
      .addFilter('string', () => 'mine')
      .addTest('date', (value) => value === 1)
      .addGlobal('upper', () => 'global')
    const source = '{{ 1 | date }},{{ date }},{{ 1 is date }},{{ "a" is string }},{{ "a" | upper }}'
    expect(env.renderString(`${source},{{ upper() }}`)).toBe('filter 1,,true,true,A,global')
  })

  it('gives a filter its context, keyword arguments and safe strings', () => {
    const env = new nunjucks.Environment([]).addGlobal('site', 'S')
    env.addFilter('show', function (value, options) {
      const isSafe = value instanceof nunjucks.runtime.SafeString
      const parts = [isSafe, value.trim(), value.length, options.k, this.ctx.a, this.lookup('site')]
      return this.env.getFilter('safe')(`<${parts}>`)
    })
    env.addFilter('bold', (text) => new nunjucks.runtime.SafeString(`<b>${env.filters.e(text)}`))
    env.addFilter('nothing', () => undefined)
    expect(
      env.renderString('{{ " x" | safe | show(k=2) }}{{ "<" | bold }}{{ 1 | nothing | d(3) }}', {
        a: 1,
      }),
    ).toBe('<true,x,2,2,1,S><b>&lt;3')
  })

  it('sees filters and globals that are added or changed later, also in macros', () => {
    const env = nunjucks.configure(site().folders)
    const source = '{% from "macros.njk" import m %}{{ m() | trim }}'
    expect(env.renderString(source)).toBe('')
    expect(env.addGlobal('site', 'A').renderString(source)).toBe('A')
    expect(env.addGlobal('site', 'B').renderString(source)).toBe('B')
    expect(env.addFilter('trim', () => 1).renderString(source)).toBe('1')
    expect(env.addFilter('trim', () => 2).renderString(source)).toBe('2')
  })

  it("takes Nunjucks' options", () => {
    const render = (source, options) =>
      new nunjucks.Environment([], options).renderString(source, { a: '<', nil: null })
    expect(render('{{ a }}', { autoescape: false })).toBe('<')
    expect(render(' {% if a %}\nx{% endif %}', { trimBlocks: true, lstripBlocks: true })).toBe('x')
    expect(render('<$ a $>{{', { tags: { variableStart: '<$', variableEnd: '$>' } })).toBe('&lt;{{')
    expect(render('{% if b %}{% endif %}', { throwOnUndefined: true })).toBe('')
    expect(() => render('{{ nil }}', { throwOnUndefined: true })).toThrow()
  })

  it('calls back later, with the text or the error', async () => {
    const env = nunjucks.configure(site().folders)
    const outcome = (name) => new Promise((done) => env.render(name, (...values) => done(values)))
    expect(await outcome('b.njk')).toEqual([null, 'far'])
    expect((await outcome('absent.njk'))[0]).toBeInstanceOf(Error)
  })

  it('reads a changed file again only with noCache', () => {
    const { folders, write } = site()
    const both = [false, true].map((noCache) => nunjucks.configure(folders, { noCache }))
    const ends = () => both.map((env) => env.render('page.njk').split(' ').at(-1))
    expect(ends()).toEqual(['far', 'far'])
    write('views/b.njk', 'new')
    expect(ends()).toEqual(['far', 'new'])
    both[0].invalidateCache()
    expect(ends()).toEqual(['new', 'new'])
  })

  it("takes a user's loader, and forgets what it says has changed", () => {
    const loader = new nunjucks.Loader()
    let src = 'one'
    loader.getSource = (path) => ({ src, path })
    const env = new nunjucks.Environment(loader)
    expect(env.render('a')).toBe('one')
    src = 'two'
    loader.emit('update', 'a')
    expect(env.render('a')).toBe('two')
  })

  it('finds templates in packages', () => {
    const env = new nunjucks.Environment(new nunjucks.NodeResolveLoader())
    const source =
      '{% from "govuk-frontend/dist/govuk/macros/attributes.njk" import govukAttributes %}'
    expect(env.renderString(`${source}{{ govukAttributes({ id: 1 }) }}`)).toContain('id="1"')
  })

  it('renders the views of an Express app', async () => {
    const app = express().set('view engine', 'njk')
    nunjucks.configure(site().folders, { express: app })
    app.locals.site = 'S'
    app.get('/', (_request, response) => response.render('page', { name: 'Ada' }))
    expect(await get(app)).toBe('<h1>S</h1>a Ada near far')
  })
})

it('is a view engine for Express', async () => {
  const app = express().set('views', site().folders).set('view engine', 'njk')
  app.engine(
    'njk',
    engine({}, (env) => env.addGlobal('site', 'G')),
  )
  app.get('/', (_request, response) => response.render('page', { name: 'Ada' }))
  expect(await get(app)).toBe('<h1>G</h1>a Ada near far')
})

it('can be required', () => {
  const { renderString } = createRequire(import.meta.url)('precast/nunjucks')
  expect(renderString('{{ a }}', { a: 1 })).toBe('1')
})

it('follows changed files with watch', () => {
  const { folders, write } = site()
  const env = adapter.configure(folders, { watch: true })
  expect(env.render('b.njk')).toBe('far')
  write('more/b.njk', 'changed')
  expect(env.render('b.njk')).toBe('changed')
})

it.each([
  ['asynchronous filter', (env) => env.addFilter('a', () => {}, true)],
  ['asynchronous loaders', () => new adapter.Environment({ async: true, getSource() {} })],
  ['extension', (env) => env.addExtension('markdown', {})],
  ['precompile', () => adapter.precompile('views')],
  ['installJinjaCompat', () => adapter.installJinjaCompat()],
  ['asyncEach', (env) => env.renderString('{% asyncEach a in b %}{% endeach %}')],
])('names what it does not support: %s', (name, use) => {
  expect(() => use(new adapter.Environment([]))).toThrow(name)
})
