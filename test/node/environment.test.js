import { symlinkSync } from 'node:fs'
import { Writable } from 'node:stream'
import { Environment } from 'precast'
import { describeError, FileEnvironment, folderLoader, mapLoader } from 'precast/node'
import { expect, it } from 'vitest'
import { project, SAVED_AS, thrownBy } from './support.js'

function site(files, options) {
  const made = project(files)
  return {
    ...made,
    env: new FileEnvironment({
      inputRoot: made.path('in'),
      outputRoot: made.path('out'),
      ...options,
    }),
  }
}

it.each(Object.entries(SAVED_AS))('renders and writes files that are saved as %s', (_, save) => {
  const { env, read } = site({
    'in/mes pages/A.HTML.INJA': save(
      '{% extends "base" %}{% block b %}{% include "é" %}{% endblock %}',
    ),
    'in/mes pages/é': save('{{ n }} {{ s }}'),
    'in/base': save('<p>\r\n{% block b %}{% endblock %}</p>'),
    'in/DATA.JSON': save('{\r\n"n": 3.0, "s": "é<"}'),
  })
  const page = '<p>\r\n3.0 é&lt;</p>'
  expect(env.renderFileWithJsonFile('mes pages/A.HTML.INJA', 'DATA.JSON')).toBe(page)
  const write = () => env.writeWithJsonFile('mes pages/A.HTML.INJA', 'DATA.JSON', 'deep/a.html')
  expect([write(), write(), read('out/deep/a.html')]).toEqual([true, false, page])
})

it('keeps functions, named templates, the context and a further loader', () => {
  const files = { 'in/a': '{{ who() }}{% include "named" %}{% include "loaded" %}' }
  const { env } = site(files, { load: mapLoader({ loaded: 'l' }) })
  env.addTemplate('named', 'n').addFunction('who', function () {
    return this.context
  })
  expect(env.renderFile('a', {}, 'c')).toBe('cnl')
})

it('reads and writes nothing outside its roots', () => {
  const { env, path, list } = site({
    'in/a': '',
    'in/b': '{% include "../c" %}',
    c: '1',
    'out/keep': '',
  })
  symlinkSync(path('in'), path('out/link'))
  const before = list()
  for (const call of [
    () => env.renderFile('../c'),
    () => env.loadJson(path('c')),
    () => env.write('a', {}, '../new'),
    () => env.write('a', {}, 'link/new/file'),
  ]) {
    expect(thrownBy(call).code).toBe('outside-root')
  }
  expect(thrownBy(() => env.renderFile('b'))).toMatchObject({
    code: 'template-not-found',
    file: path('in/b'),
    line: 1,
  })
  expect(() => env.renderFile('nothing')).toThrow('no such file')
  expect(list()).toEqual(before)
})

it("a loader's template includes nothing outside the loader's folders", () => {
  const { path } = project({ 'views/a': '{% include "../private" %}', private: '' })
  const env = new Environment({ load: folderLoader(path('views')) })
  expect(thrownBy(() => env.renderTemplate('a')).code).toBe('template-not-found')
})

it('says that a name is outside the root, or that the folder is missing', () => {
  const { env, path } = site({
    'in/a': '{# schema "../u.schema.json" #}',
    'in/b': '{% include "../c" %}',
    'u.schema.json': {},
    c: '',
  })
  const loading = (folder) => new Environment({ load: folderLoader(path(folder)) })
  for (const each of [env, loading('in')]) {
    for (const name of ['a', 'b'])
      expect(() => each.renderTemplate(name)).toThrow(/it is outside the root '.*in'/)
  }
  expect(() => loading('ni').renderTemplate('a')).toThrow(/not found; there is no folder '.*ni'/)
})

it('notices a changed include, unless told not to', () => {
  const { env, write, path } = site({ 'in/a': '{% include "b" %}', 'in/b': 'old' })
  const fixed = new FileEnvironment({ inputRoot: path('in'), reload: false })
  const results = () => [
    env.renderFile('a'),
    env.render('{% include "b" %}'),
    fixed.renderFile('a'),
  ]
  expect(results()).toEqual(['old', 'old', 'old'])
  expect(env.template('a')).toBe(env.template('a'))
  write('in/b', 'newer')
  expect(results()).toEqual(['newer', 'newer', 'old'])
})

it('leaves the old file where a render fails, and describes the error with a frame', () => {
  const { env, read } = site({ 'in/a': 'x\n{{ missing }}', 'out/a': 'old' })
  expect(describeError(thrownBy(() => env.write('a', {}, 'a')))).toMatch(
    /in\/a:2:4\n {2}2 \| \{\{ missing \}\}\n.*\^{7}/,
  )
  expect(read('out/a')).toBe('old')
})

const LONG = { 'in/a': `{% for i in range(2000) %}{{ count() }}${'x'.repeat(1000)}{% endfor %}` }

it('renders no faster than a stream takes the output, and leaves it open', async () => {
  let rendered = 0
  let taken = 0
  let lead = 0
  const { env } = site(LONG, { functions: { count: () => void rendered++ } })
  const slow = new Writable({
    write(chunk, _, done) {
      taken += chunk.length / 1000
      lead = Math.max(lead, rendered - taken)
      setImmediate(done)
    },
  })
  await env.renderFileTo(slow, 'a')
  expect(slow.writableEnded).toBe(false)
  await new Promise((done) => slow.end(done))
  expect(Math.round(taken)).toBe(2000)
  expect(lead).toBeLessThan(300)
})

it('stops rendering when the stream fails', async () => {
  let rendered = 0
  const { env } = site(LONG, { functions: { count: () => void rendered++ } })
  const broken = new Writable({ write: (_chunk, _, done) => done(new Error('gone')) })
  await expect(env.renderFileTo(broken, 'a')).rejects.toThrow('gone')
  expect(rendered).toBeLessThan(2000)
})

it('does not write outside outputRoot through a link to a missing file', () => {
  const { path, list } = project({ 'in/a.inja': 'a', 'out/keep': '' })
  symlinkSync('../escaped', path('out/link'))
  const env = new FileEnvironment({ inputRoot: path('in'), outputRoot: path('out') })
  expect(thrownBy(() => env.write('a.inja', {}, 'link')).code).toBe('outside-root')
  expect(list()).not.toContain('escaped')
})
