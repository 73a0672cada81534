import { spawnSync } from 'node:child_process'
import { compileTemplate, Environment } from 'precast'
import { describe, expect, it } from 'vitest'
import { engines, errorOf } from './engines.js'

describe('Environment', () => {
  it('shares options, functions and named templates', () => {
    const env = new Environment({ expression: ['<<', '>>'], templates: { a: '<< url(n) >>' } })
    env.addTemplate('b', '[{% include "a" %}]').addFunction('url', function (path) {
      return `${this.context}/${path}`
    })
    expect(env.render('{% include "b" %}', { n: 1 }, 'host')).toBe('[host/1]')
    expect(env.renderTemplate('a', { n: 2 }, 'other')).toBe('other/2')
    expect(errorOf(() => env.template('c')).code).toBe('template-not-found')
  })

  it('escapes a named template by its name', () => {
    const env = new Environment({ templates: { 'a.html': '{{ a }}', 'a.txt': '{{ a }}' } })
    expect(['a.html', 'a.txt'].map((name) => env.renderTemplate(name, { a: '<' }))).toEqual([
      '&lt;',
      '<',
    ])
  })

  it("puts a call's options over its own, and keeps them out of the cache", () => {
    const env = new Environment({ functions: { a: () => '<' } })
    expect(env.compile('{{ a }}{{ b }}', { autoescape: true, functions: { b: () => 1 } })()).toBe(
      '&lt;1',
    )
    expect(env.render('{{ a }}{{ b }}', { b: 2 })).toBe('<2')
    expect(env.compile('{{ a }}{{ b }}', { filename: 'a.html' })({ b: 3 })).toBe('&lt;3')
  })

  it('keeps the templates that were used last', () => {
    const env = new Environment({ cacheSize: 2 })
    const [a, b] = [env.compile('a'), env.compile('b')]
    expect(env.compile('a')).toBe(a)
    env.compile('c')
    expect(env.compile('a')).toBe(a)
    expect(env.compile('b')).not.toBe(b)
  })

  it('keeps none with a size of 0, and refuses a negative one', () => {
    const env = new Environment({ cacheSize: 0 })
    expect(env.compile('a')).not.toBe(env.compile('a'))
    expect(errorOf(() => new Environment({ cacheSize: -1 })).code).toBe('invalid-option')
  })

  it('compiles again after a change, or after clearCache', () => {
    let version = 0
    const env = new Environment({ load: () => `${++version}` })
    const render = () => env.render('{% include "a" %}')
    expect([render(), render()]).toEqual(['1', '1'])
    env.clearCache()
    expect(render()).toBe('2')
    env.addTemplate('a', 'registered')
    expect(render()).toBe('registered')
  })

  it('writes in chunks', () => {
    const chunks = []
    new Environment().renderTo(
      (chunk) => chunks.push(chunk),
      '{% for i in range(n) %}0123456789{% endfor %}',
      {
        n: 9000,
      },
    )
    expect(chunks.length).toBeGreaterThan(1)
    expect(chunks.join('')).toBe('0123456789'.repeat(9000))
  })
})

describe.each(['module', 'api', 'evaluator'])('chunks: %s', (engine) => {
  const compile = engines[engine]

  it('are short, also from loops in includes and macros', () => {
    const templates = {
      part: '{% macro m() %}{% for i in range(9000) %}{{ i }},{% endfor %}{% endmacro %}{{ m() }}',
    }
    const render = compile('a{% include "part" %}{% include "part" %}z', {
      templates,
      autoescape: true,
    })
    const chunks = [...render.chunks()]
    expect(chunks.join('')).toBe(render())
    expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(17_000)
  })

  it('are made only when they are asked for', () => {
    let turns = 0
    const source =
      '{% for a in range(100000) %}{% for b in range(100000) %}{{ turn() }}{% endfor %}{% endfor %}'
    const [first] = compile(source, {
      functions: { turn: () => ++turns && 'x'.repeat(100) },
    }).chunks()
    expect(first).toHaveLength(turns * 100)
  })

  it('may add up to more than a string is allowed, unless limits.output is set', () => {
    const source = '{% for i in range(100) %}{{ text }}{% endfor %}'
    const data = { text: 'x'.repeat(1e6) }
    expect([...compile(source).chunks(data)]).toHaveLength(100)
    expect(errorOf(() => compile(source)(data)).code).toBe('limit-exceeded')
    expect(errorOf(() => [...compile(source, { limits: { output: 5e6 } }).chunks(data)]).code).toBe(
      'limit-exceeded',
    )
  })

  it('are none for no output', () => expect([...compile('{{ null }}').chunks()]).toEqual([]))
})

it('renders where code generation is forbidden', () => {
  const source = '{% for n in [1, 2] %}{{ n / 2 }} {% endfor %}'
  const script = `import { compileTemplate } from 'precast'; process.stdout.write(compileTemplate(process.argv[1])())`
  const flags = [
    '--disallow-code-generation-from-strings',
    '--input-type=module',
    '--eval',
    script,
    source,
  ]
  const { stdout } = spawnSync(process.execPath, flags, {
    cwd: import.meta.dirname,
    encoding: 'utf8',
  })
  expect([stdout, compileTemplate(source)()]).toEqual(['0.5 1.0 ', '0.5 1.0 '])
})
