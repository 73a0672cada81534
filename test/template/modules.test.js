import { spawnSync } from 'node:child_process'
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import { compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { inFolder, loadModule } from '../support/engines.js'
import { errorOf } from './engines.js'

const site = {
  'parts/list.inja': '<ul>\r\n{% for item in items %}\r\n  {% include "row.inja" %}{% endfor %}',
  'parts/row.inja': '<li>\n\n   {{ upper(item.name) }}',
}
const page = 'Title\n{% include "parts/list.inja" %}'
const moduleIn = (folder, options) =>
  templateToModule(page, { filename: join(folder, 'page.inja'), ...options })

describe.each([
  ['esm', false, 'page.js'],
  ['esm', true, 'page.js'],
  ['cjs', false, 'page.cjs'],
  ['cjs', true, 'page.cjs'],
])('format %s, standalone %s', (format, standalone, name) => {
  it('renders, streams and fails', () => {
    const source =
      '{% macro m(a) %}{{ a / 2 }}{% endmacro %}{% for a in list %}{{ m(a) | pad(4) }}{% endfor %}'
    const { code } = templateToModule(source, { format, standalone, autoescape: true })
    const loaded = loadModule(code, {}, name)
    expect(code.includes('precast/runtime')).toBe(!standalone)
    expect(typeof loaded).toBe(format === 'cjs' ? 'function' : 'object')
    expect(loaded.default({ list: [1, 4] })).toBe(' 0.5 2.0')
    expect([...loaded.chunks({ list: [1] })]).toEqual([' 0.5'])
    expect(errorOf(() => loaded.default({ list: ['a'] }))).toMatchObject({
      name: 'RenderError',
      code: 'wrong-type',
    })
  })

  it('is the same from any folder', () => {
    const built = (folder) => {
      const { code, map, types } = moduleIn(folder, { format, standalone })
      return { code, map, types }
    }
    const deeper = Object.fromEntries(
      Object.entries(site).map(([path, text]) => [`é a/b/${path}`, text]),
    )
    expect(inFolder(deeper, (folder) => built(join(folder, 'é a/b')))).toEqual(
      inFolder(site, built),
    )
  })

  it('maps the line that throws to the included file', () => {
    const { code, map } = inFolder(site, (folder) => moduleIn(folder, { format, standalone }))
    const { stack } = errorOf(() => loadModule(code, {}, name).default({ items: [{ name: 1 }] }))
    const [, line, column] = /at includeRow \(.*:(\d+):(\d+)\)/.exec(stack)
    const found = new SourceMap(map).findEntry(line - 1, column - 1)
    expect(found).toMatchObject({
      originalSource: 'parts/row.inja',
      originalLine: 2,
      originalColumn: 6,
    })
    expect(map.sourcesContent[map.sources.indexOf('parts/row.inja')]).toBe(site['parts/row.inja'])
  })
})

it('gives Node a stack that runs through the templates', () => {
  const { code, map } = inFolder(site, moduleIn)
  const files = {
    'page.js': `${code}//# sourceMappingURL=page.js.map\n`,
    'page.js.map': JSON.stringify(map),
    'main.js': "import render from './page.js'\nrender({ items: [{}] })",
  }
  const { stderr } = inFolder(files, (cwd) =>
    spawnSync(process.execPath, ['--enable-source-maps', 'main.js'], { cwd, encoding: 'utf8' }),
  )
  expect(stderr.match(/(?<=^ +at .*[\\/])\w+\.inja:\d+:\d+/gm)).toEqual([
    'row.inja:3:13',
    'list.inja:3:14',
    'page.inja:2:12',
  ])
})

describe('finding templates', () => {
  it('lists the files that were read, and the paths of the data', () => {
    inFolder(site, (folder) => {
      for (const { dependencies, variables } of [
        moduleIn(folder),
        compileTemplate(page, { filename: join(folder, 'page.inja') }),
      ]) {
        expect(dependencies).toEqual(
          Object.keys(site).map((path) => join(folder, path).replaceAll('\\', '/')),
        )
        expect(variables).toContain('items')
      }
    })
  })

  it('tries a registered name, then a file, then the loader', () => {
    const load = (name, from) => `loaded for ${from.slice(-9)}: ${name}`
    inFolder({ a: 'file', b: 'file' }, (folder) => {
      const options = { filename: join(folder, 'page.inja'), templates: { a: 'registered' }, load }
      const render = compileTemplate(
        '{% include "a" %},{% include "b" %},{% include "c" %}',
        options,
      )
      expect(render()).toBe('registered,file,loaded for page.inja: c')
    })
  })

  it('sends the includes of a loaded template to the loader alone', () => {
    inFolder({ b: 'file' }, (folder) => {
      const load = (name) =>
        name === 'a' ? { source: '{% include "b" %}', filename: join(folder, 'a') } : 'loaded'
      expect(compileTemplate('{% include "a" %}', { load })()).toBe('loaded')
    })
  })
})

describe('functionsFrom', () => {
  const shout = '(text) => text + "!"'
  const build = (file, text, source, options) =>
    inFolder({ [file]: text }, (folder) =>
      templateToModule(source, {
        filename: join(folder, 'page.inja'),
        functionsFrom: `./${file}`,
        ...options,
      }),
    )

  describe.each(['esm', 'cjs'])('for the format %s', (format) => {
    it.each([
      ['f.js', `export const shout = ${shout}, trim = shout\nexport function now() { return 1 }`],
      ['f.js', `const a = ${shout}, b = () => 1\nexport { a as shout, a as trim, b as now }`],
      ['f.js', `export default { shout: ${shout}, trim: ${shout}, now() { return 1 } }`],
      [
        'f.js',
        `const all = { shout: ${shout}, trim: ${shout}, now() { return 1 } }\nexport default all`,
      ],
      [
        'f.cjs',
        `exports.shout = ${shout}\nexports.trim = exports.shout\nmodule.exports.now = () => 1`,
      ],
      [
        'f.cjs',
        `const shout = ${shout}\nmodule.exports = { shout, trim: shout, now() { return 1 } }`,
      ],
    ])('reads %s: %s', (file, text) => {
      const { code } = build(file, text, '{{ shout(a) }} {{ a | trim }} {{ now() }} {{ now }}', {
        format,
      })
      const loaded = loadModule(code, { [file]: text }, format === 'cjs' ? 'page.cjs' : 'page.js')
      expect(loaded.default({ a: 'a' })).toBe('a! a! 1 1')
    })
  })

  it('refuses a name that the module plainly lacks, without running it', () => {
    const error = errorOf(() =>
      build('f.js', `throw 1\nexport const shout = ${shout}`, '{{ shuot(1) }}'),
    )
    expect(error).toMatchObject({ code: 'unknown-function', hint: "did you mean 'shout'?" })
  })

  it('finds at run time that a module lacks a name, where its text does not tell', () => {
    const text = 'module.exports = Object.fromEntries([])'
    const { code } = build('f.cjs', text, '{{ toString(1) }}')
    expect(errorOf(() => loadModule(code, { 'f.cjs': text }).default())).toMatchObject({
      code: 'unknown-function',
      column: 4,
    })
  })

  it('is named where functions are given as values', () => {
    expect(errorOf(() => templateToModule('', { functions: { f() {} } })).hint).toContain(
      'functionsFrom',
    )
  })
})

it.each([
  ['hello.inja', 'Hello {{ name }}'],
  [
    'list.html.inja',
    '{% for row in rows %}<li>{{ loop.index1 }}. {{ row.title }}</li>{% else %}{{ 6 * 7 }}{% endfor %}',
  ],
  [
    'macro.inja',
    '{% macro item(label="-") %}{{ label }}{% endmacro %}{% set n = a + 1 %}{{ item(n) }}',
  ],
])('emits readable code for %s', async (filename, source) => {
  await expect(templateToModule(source, { filename }).code).toMatchFileSnapshot(
    `__snapshots__/${filename}.js`,
  )
})
