import { symlinkSync } from 'node:fs'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, it } from 'vitest'
import { SAVED_AS } from '../node/support.js'
import { BUNDLERS, bundled, FULL_RUNNERS, RUNNERS } from './bundlers.js'
import { app, EXAMPLE_OUTPUT, example, shared } from './support.js'

const printing = (file, data = '{}') =>
  `import render from './${file}'\nconsole.log(render(${data}))`

const STORE = 'node_modules/.pnpm/greeter/node_modules'

const SAVED_FILES = Object.values(SAVED_AS).map((save, index) => {
  const folder = `mes modèles/v ${index}`
  return {
    [`${folder}/PAGE.HTML.INJA`]: save('é {{ x }}\r\n{% include "fin.txt" %}'),
    [`${folder}/fin.txt`]: save('ü\r\n'),
    [`${folder}/USER.SCHEMA.JSON`]: save('// a comment\r\n{ "$ref": "défs.json", }'),
    [`${folder}/défs.json`]: save('{ "const": "é" }'),
    [`saved${index}.js`]: `import render from './${folder}/PAGE.HTML.INJA'
      import { is } from './${folder}/USER.SCHEMA.JSON'
      export default [render({ x: '<' }), is('é'), is('e')]`,
  }
})

/** Independent samples that share one build. Each NAME.js exports its result. */
const SAMPLES = {
  'a.schema.json': { type: 'string' },
  'b.schema.json': { type: 'number' },
  'c.schema.yaml': 'type: boolean',
  'imports.js': `import a, { is } from './a.schema.json'
    import b, { is as isB } from './b.schema.json' with { type: 'json' }
    import c from './c.schema.yaml'
    export default import('./a.schema.json').then((again) =>
      [a.is(''), is(1), b.is(1), isB(''), c.is(true), c.is(1), again.default === a])`,

  'a.openapi.json': { openapi: '3.1.0', components: { schemas: { Age: { type: 'integer' } } } },
  'b.openapi.yaml': 'openapi: 3.0.3\npaths: { /a: { get: { operationId: getA } } }',
  'openapi.js': `import a, { Age } from './a.openapi.json'
    import { getA, match } from './b.openapi.yaml'
    export default [Age.is(1), a.schemas.Age.is(''), match('GET', '/a') === getA]`,

  ...Object.assign({}, ...SAVED_FILES),

  [`${STORE}/precast/package.json`]: { name: 'precast', exports: {} },
  [`${STORE}/greeter/package.json`]: {
    type: 'module',
    exports: { '.': './index.js', './card': './card.inja' },
  },
  [`${STORE}/greeter/index.js`]: "export { default as greet } from './a.inja'",
  [`${STORE}/greeter/a.inja`]: 'hi {{ x }}',
  [`${STORE}/greeter/card.inja`]: 'card',
  'dependency.js': `import { greet } from 'greeter'
    import card from 'greeter/card'
    export default [greet({ x: 1 }), card()]`,

  'node_modules/old/package.json': { main: 'index.js' },
  'node_modules/old/index.js': "module.exports = require('./options.schema.json').type",
  'node_modules/old/options.schema.json': { type: 'object' },
  'required.js': "export { default } from 'old'",

  'views/a.inja': '{% include "b.txt" %}',
  'views/b.txt': 'one\ntwo {{ x }}',
  'thrown.js': `import { RenderError } from 'precast'
    import render from './views/a.inja'
    let thrown
    try { render({}) } catch (error) { thrown = error }
    export default [thrown instanceof RenderError, thrown.stack]`,

  'precast.config.ts': '',
  'twice.schema.json': '{ "type": "string",\n "type": "string" }',
  'warned.js': "import './twice.schema.json'\nexport default null",
}

async function runSamples(name) {
  const samples = Object.keys(SAMPLES)
    .filter((file) => /^\w+\.js$/.test(file))
    .map((file) => file.slice(0, -'.js'.length))
    // Rollup reads no CommonJS by itself.
    .filter((sample) => name !== 'rollup' || sample !== 'required')
  const main = `${samples.map((sample) => `import ${sample} from './${sample}.js'`).join('\n')}
    imports.then((imports) => console.log(JSON.stringify({ ${samples} })))`
  const { path } = app({ ...SAMPLES, 'main.js': main })
  symlinkSync(path(STORE, 'greeter'), path('node_modules/greeter'), 'junction')
  const { stdout, warnings } = await FULL_RUNNERS[name]()
  return { ...JSON.parse(stdout), warnings, bundle: name in BUNDLERS ? bundled() : '' }
}

describe.each(Object.keys(RUNNERS))('%s', (name) => {
  const results = shared(() => runSamples(name))

  it('takes a schema with or without an attribute, by dynamic import, and in YAML', async () => {
    expect((await results()).imports).toEqual([true, false, true, false, true, false, true])
  })

  it('takes OpenAPI documents', async () => {
    expect((await results()).openapi).toEqual([true, false, true])
  })

  it('reads files as people save them', async () => {
    for (const index of SAVED_FILES.keys())
      expect((await results())[`saved${index}`]).toEqual(['é &lt;\r\nü\r\n', true, false])
  })

  it('passes warnings on', async () => {
    expect((await results()).warnings).toMatch(/\[duplicate-key\]/)
  })

  it('warns once of a config that it does not read', async () => {
    expect((await results()).warnings.match(/'precast\.config\.ts' is not read/g)).toHaveLength(1)
  })

  it('compiles what a dependency imports or exports, where that cannot see precast', async () => {
    expect((await results()).dependency).toEqual(['hi 1', 'card'])
  })

  if (name !== 'rollup')
    it('leaves the data to a dependency that requires a schema', async () => {
      expect((await results()).required).toBe('object')
    })

  it('maps generated code back to the template, and throws the exported RenderError', async () => {
    const { thrown, bundle } = await results()
    expect(thrown).toEqual([true, expect.stringMatching(/\n +at .*views.b\.txt:2:\d+/)])
    expect(bundle).not.toMatch(/acorn|astring|CompileError/)
  })
})

describe.each(Object.entries(RUNNERS))('%s', (name, run) => {
  it('runs the example', async () => {
    app(example)
    expect(await FULL_RUNNERS[name]()).toEqual({
      stdout: expect.stringMatching(EXAMPLE_OUTPUT),
      warnings: '',
    })
    if (name in BUNDLERS) expect(bundled()).not.toMatch(/acorn|astring|new Function|CompileError/)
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

  it('reads the config, whose paths start from its own folder', async () => {
    app({
      'precast.config.js': `export default { format: 'cjs', template: { expression: ['<<', '>>'], functionsFrom: './lib/f.js' } }`,
      'lib/f.js': 'export const twice = (x) => x * 2',
      'deep/er/a.inja': '<< twice(x) >> {{ x }}',
      'main.js': printing('deep/er/a.inja', '{ x: 2 }'),
    })
    expect((await run()).stdout).toBe('4 {{ x }}\n')
  })

  it('reports an error in the config', async () => {
    app({ 'precast.config.json': '{\n"template": }', 'a.inja': '', 'main.js': printing('a.inja') })
    await expect(run()).rejects.toThrow(/precast\.config\.json:2:1[23]/)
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

it.each([
  [{ include: ['**/*.json', '!raw/**'] }, 'function undefined'],
  [{ include: '!raw' }, 'function undefined'],
  [{ exclude: ['*/*.json', '!raw/*'] }, 'undefined function'],
])('obeys the negated globs in %j', async (options, expected) => {
  app({
    'own/a.schema.json': {},
    'raw/a.schema.json': {},
    'main.js': `import own from './own/a.schema.json'
      import raw from './raw/a.schema.json'
      console.log(typeof own.is, typeof raw.is)`,
  })
  expect((await RUNNERS.esbuild(options)).stdout).toBe(`${expected}\n`)
})
