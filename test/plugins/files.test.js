import { symlinkSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, it } from 'vitest'
import { SAVED_AS } from '../node/support.js'
import { BUNDLERS, bundled, RUNNERS } from './bundlers.js'
import { app, EXAMPLE_OUTPUT, example } from './support.js'

const printing = (file, data = '{}') =>
  `import render from './${file}'\nconsole.log(render(${data}))`

describe.each(Object.entries(RUNNERS))('%s', (name, run) => {
  it('runs the example', async () => {
    app(example)
    expect(await run()).toEqual({ stdout: expect.stringMatching(EXAMPLE_OUTPUT), warnings: '' })
    if (name in BUNDLERS) expect(bundled()).not.toMatch(/acorn|astring|new Function|CompileError/)
  })

  it('takes a schema with or without an import attribute, by dynamic import, and in YAML', async () => {
    app({
      'a.schema.json': { type: 'string' },
      'b.schema.json': { type: 'number' },
      'c.schema.yaml': 'type: boolean',
      'main.js': `import a, { is } from './a.schema.json'
        import b, { is as isB } from './b.schema.json' with { type: 'json' }
        import c from './c.schema.yaml'
        console.log(a.is(''), is(1), b.is(1), isB(''), c.is(true), c.is(1))
        import('./a.schema.json').then((again) => console.log(again.default === a))`,
    })
    expect((await run()).stdout).toBe('true false true false true false\ntrue\n')
  })

  it('reads files as people save them', async () => {
    const files = {}
    const lines = Object.values(SAVED_AS).map((save, index) => {
      const folder = `mes modèles/v ${index}`
      files[`${folder}/PAGE.HTML.INJA`] = save('é {{ x }}\r\n{% include "fin.txt" %}')
      files[`${folder}/fin.txt`] = save('ü\r\n')
      files[`${folder}/USER.SCHEMA.JSON`] = save('// a comment\r\n{ "$ref": "défs.json", }')
      files[`${folder}/défs.json`] = save('{ "const": "é" }')
      return `import render${index} from './${folder}/PAGE.HTML.INJA'
        import { is as is${index} } from './${folder}/USER.SCHEMA.JSON'
        console.log(JSON.stringify([render${index}({ x: '<' }), is${index}('é'), is${index}('e')]))`
    })
    app({ ...files, 'main.js': lines.join('\n') })
    expect((await run()).stdout).toBe('["é &lt;\\r\\nü\\r\\n",true,false]\n'.repeat(lines.length))
  })

  it('refuses bytes that are not UTF-8 at their place, until the encoding is named', async () => {
    const { write } = app({
      'a.inja': Buffer.from('one\ncafé', 'latin1'),
      'main.js': printing('a.inja'),
    })
    await expect(run()).rejects.toThrow(
      /a\.inja:2:[34][\s\S]*encoding|encoding[\s\S]*a\.inja:2:[34]/,
    )
    write('precast.config.json', { template: { encoding: 'windows-1252' } })
    expect((await run()).stdout).toBe('one\ncafé\n')
  })

  it('reports each of several errors as an error, above its own frame', async () => {
    app({
      'main.js': "import './a.inja'",
      'a.schema.json': {
        type: 'object',
        properties: { name: {}, mail: {} },
        additionalProperties: false,
      },
      'a.inja': '{# schema "a.schema.json" #}\n{{ nmae }}\n\n\n\n{{ mial }}',
    })
    const error = await run().catch((error) => error)
    const text = stripVTControlCharacters(error.message)
    expect(text).not.toContain('warning')
    // esbuild keeps the frames out of its message.
    if (name === 'esbuild')
      expect(error.errors.map(({ location }) => location.line)).toEqual([2, 6])
    else
      expect(text).toMatch(
        /'nmae' is not in.*2 \| \{\{ nmae.*error\[unknown-variable\]: 'mial'.*6 \| \{\{ mial/s,
      )
  })

  it('reports an error at its place in an include, with no stack of ours', async () => {
    app({
      'a.inja': '{% include "b.txt" %}',
      'b.txt': 'one\n{{ uper(x) }}',
      'main.js': printing('a.inja'),
    })
    const { message } = await run().catch((error) => error)
    expect(message).toMatch(/b\.txt:2:[34]/)
    expect(message).toContain("did you mean 'upper'")
    expect(message).not.toMatch(/at .*dist.(src|plugins)/)
  })

  it('passes warnings on', async () => {
    app({
      'a.schema.json': '{ "type": "string",\n "type": "string" }',
      'main.js': "import './a.schema.json'",
    })
    expect((await run()).warnings).toMatch(/\[duplicate-key\]/)
  })

  it('reads the config, whose paths start from its own folder', async () => {
    app({
      'precast.config.js': `export default { format: 'cjs', template: { expression: ['<<', '>>'], functionsFrom: './lib/f.js' } }`,
      'lib/f.js': 'export const twice = (x) => x * 2',
      'deep/er/a.inja': '<< twice(x) >> {{ x }}',
      'main.js': printing('deep/er/a.inja', '{ x: 2 }'),
    })
    expect((await run()).stdout).toBe('4 {{ x }}\n')
  })

  it('warns once of a config that it does not read', async () => {
    app({
      'main.js': "import './a.inja'\nimport './b.inja'",
      'a.inja': '',
      'b.inja': '',
      'precast.config.ts': '',
    })
    expect((await run()).warnings.match(/'precast\.config\.ts' is not read/g)).toHaveLength(1)
  })

  it('reports a faulty config', async () => {
    app({ 'precast.config.json': '{\n"template": }', 'a.inja': '', 'main.js': printing('a.inja') })
    await expect(run()).rejects.toThrow(/precast\.config\.json:2:1[23]/)
  })

  it('compiles what a dependency imports or exports, where that cannot see precast', async () => {
    const { path } = app({
      'main.js': `import { greet } from 'greeter'\nimport card from 'greeter/card'\nconsole.log(greet({ x: 1 }), card())`,
      'node_modules/.pnpm/greeter/node_modules/precast/package.json': {
        name: 'precast',
        exports: {},
      },
      'node_modules/.pnpm/greeter/node_modules/greeter/package.json': {
        type: 'module',
        exports: { '.': './index.js', './card': './card.inja' },
      },
      'node_modules/.pnpm/greeter/node_modules/greeter/index.js':
        "export { default as greet } from './a.inja'",
      'node_modules/.pnpm/greeter/node_modules/greeter/a.inja': 'hi {{ x }}',
      'node_modules/.pnpm/greeter/node_modules/greeter/card.inja': 'card',
    })
    symlinkSync(
      path('node_modules/.pnpm/greeter/node_modules/greeter'),
      path('node_modules/greeter'),
      'junction',
    )
    expect((await run()).stdout).toBe('hi 1 card\n')
  })

  // Rollup reads no CommonJS by itself.
  if (name !== 'rollup')
    it('leaves the data to a dependency that requires a schema', async () => {
      app({
        'main.js': "import type from 'old'\nconsole.log(type)",
        'node_modules/old/package.json': { main: 'index.js' },
        'node_modules/old/index.js': "module.exports = require('./options.schema.json').type",
        'node_modules/old/options.schema.json': { type: 'object' },
      })
      expect((await run()).stdout).toBe('object\n')
    })

  it('maps generated code back to the template, and throws the RenderError that precast exports', async () => {
    app({
      'views/a.inja': '{% include "b.txt" %}',
      'views/b.txt': 'one\ntwo {{ x }}',
      'main.js': `import { RenderError } from 'precast'
        import render from './views/a.inja'
        try { render({}) } catch (error) { console.log(error instanceof RenderError, error.stack) }`,
    })
    expect((await run()).stdout).toMatch(/^true [\s\S]*\n +at .*views.b\.txt:2:\d+/)
    if (name in BUNDLERS) expect(bundled()).not.toMatch(/acorn|astring|CompileError/)
  })
})

describe.each(Object.entries(BUNDLERS))('the options of %s', (name) => {
  it('override the config one by one', async () => {
    app({
      'precast.config.json': { template: { expression: ['<<', '>>'], missing: 'keep' } },
      'a.inja': '<< x >>.<< y >>',
      'main.js': printing('a.inja', '{ x: 1 }'),
    })
    expect((await RUNNERS[name]({ template: { missing: 'empty' } })).stdout).toBe('1.\n')
  })

  it('are checked', async () => {
    app({ 'main.js': '' })
    await expect(RUNNERS[name]({ templates: {} })).rejects.toThrow(
      "no option 'templates'; did you mean 'template'?",
    )
  })

  it('include other extensions, and exclude files', async () => {
    app({
      'views/a.tmpl': '{{ 1 + 1 }}',
      'schemas/a.json': { type: 'string' },
      'schemas/raw.schema.json': { type: 'null' },
      'other/b.schema.json': { type: 'array' },
      'main.js': `import render from './views/a.tmpl'
        import { is } from './schemas/a.json'
        import raw from './schemas/raw.schema.json'
        import other from './other/b.schema.json'
        console.log(render(), is(''), raw.type, other.type)`,
    })
    const options = { include: ['**/*.tmpl', 'schemas/*.json'], exclude: /raw/ }
    expect((await RUNNERS[name](options)).stdout).toBe('2 true null array\n')
  })
})
