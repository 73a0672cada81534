import { statSync } from 'node:fs'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { MEMBER_NAMES } from '../../dist/src/compiler/schema/members.js'
import { BIN } from '../cli/support.js'
import { BUNDLERS, runRegistered } from './bundlers.js'
import { app, node } from './support.js'

const USER = {
  title: 'User',
  type: 'object',
  properties: { name: { type: 'string' } },
  required: ['name'],
}
const FILES = {
  'tsconfig.json': {},
  'user.schema.json': USER,
  'page.html.inja': '{# schema "./user.schema.json" #}{{ name }}',
  'main.js': "export * from './user.schema.json'\nexport { default } from './page.html.inja'",
}
const declarationsOf = ({ list }) => list().filter((name) => /^[^/]*\.ts$/.test(name))

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  it('keeps declarations up to date, and rewrites none that is', async () => {
    const made = app(FILES)
    await bundle({ types: false })
    expect(declarationsOf(made)).toEqual([])
    await bundle()
    expect(declarationsOf(made)).toEqual(['page.html.d.inja.ts', 'user.schema.d.json.ts'])
    const written = () => statSync('user.schema.d.json.ts').mtimeMs
    const before = written()
    await bundle()
    expect(written()).toBe(before)
    made.write('user.schema.json', { ...USER, properties: { name: { type: 'number' } } })
    await bundle()
    expect(made.read('user.schema.d.json.ts')).toContain('name: number')
  })
})

it.each([
  ['no config', {}, {}, false],
  ['no config, when asked', {}, { types: true }, true],
  ['a tsconfig', { 'tsconfig.json': {} }, {}, true],
  ['a jsconfig beside the file', { 'web/src/jsconfig.json': {} }, {}, true],
  ['the tsconfig of another package', { 'tsconfig.json': {}, 'web/package.json': {} }, {}, false],
  ['the jsconfig of Next.js', { 'jsconfig.json': {}, 'next.config.mjs': '' }, {}, false],
])('decides whether to write declarations in a project with %s', async (_, files, options, is) => {
  const { list } = app({ ...files, 'web/src/a.inja': '' })
  await BUNDLERS.esbuild(options, 'web/src/a.inja')
  expect(list('web/src').includes('a.d.inja.ts')).toBe(is)
})

it('writes the same declarations as the command does', async () => {
  const made = app(FILES)
  await node([BIN, 'build', '.', '--plugin-types'])
  const texts = () => declarationsOf(made).map(made.read)
  const fromCommand = texts()
  await BUNDLERS.esbuild()
  expect(texts()).toEqual(fromCommand)
})

it('keeps declarations that someone wrote, and writes none into node_modules', async () => {
  const { read, list } = app({
    'main.js':
      "export { default as a } from './a.inja'\nexport { default as b } from 'cards/b.inja'",
    'jsconfig.json': {},
    'a.inja': '',
    'a.d.inja.ts': '// mine',
    'node_modules/cards/b.inja': '',
  })
  expect(await BUNDLERS.esbuild()).toEqual([expect.stringContaining('was not written by precast')])
  expect(read('a.d.inja.ts')).toBe('// mine')
  expect(list('node_modules/cards')).toEqual(['b.inja'])
})

it('writes declarations under precast/register only if the config asks', async () => {
  const made = app(FILES)
  await runRegistered()
  expect(declarationsOf(made)).toEqual([])
  made.write('precast.config.json', { types: true })
  await runRegistered()
  expect(declarationsOf(made)).toHaveLength(2)
})

/** TypeScript's library files are parsed once for all tests. */
const libraryFiles = new Map()

/** Returns TypeScript's errors for `source`, as text. */
function typeCheck({ root, path, write }, compilerOptions, source) {
  const common = {
    strict: true,
    noEmit: true,
    lib: ['es2022'],
    skipDefaultLibCheck: true,
    allowArbitraryExtensions: true,
    types: ['precast/client'],
  }
  write('check.ts', source)
  const { options } = ts.convertCompilerOptionsFromJson({ ...common, ...compilerOptions }, root)
  const host = { ...ts.createCompilerHost(options), getCurrentDirectory: () => root }
  const { getSourceFile } = host
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes('/typescript/lib/')) return getSourceFile(name, ...rest)
    if (!libraryFiles.has(name)) libraryFiles.set(name, getSourceFile(name, ...rest))
    return libraryFiles.get(name)
  }
  const program = ts.createProgram([path('check.ts')], options, host)
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)
}

const USES = `
  export const greet = (value: unknown): string => (is(value) ? render(value) + value.name.trim() : '')
  export const parsed: User = user.parse('')
  export const inferred: User | undefined = user['~standard'].types?.output
  // @ts-expect-error
  user.assert(1).nmae
  // @ts-expect-error
  render({ nmae: 'Ann' })`

const LOOSE_USES = `
  export const members = [${MEMBER_NAMES.map((name) => `user.${name}`)}]
  export const text: string = user.is(1) && user.validate(1).valid ? render({ any: 1 }) : ''
  // @ts-expect-error
  user.iss(1)
  // @ts-expect-error
  export const count: number = render()`

// These are the set-ups of docs/bundlers.md.
describe.each([
  [
    'bundler',
    { module: 'preserve', moduleResolution: 'bundler', resolveJsonModule: false },
    "import user from './user.schema.json'",
    "import { is, type User } from './user.schema.json'",
  ],
  [
    'nodenext',
    { module: 'nodenext', resolveJsonModule: false },
    "import user from './user.schema.json' with { type: 'json' }",
    "const { is } = user\ntype User = import('./user.schema.json').User",
  ],
])('with moduleResolution %s', (_, compilerOptions, importsDefault, importsNames) => {
  const imports = `${importsDefault}\nimport render from './page.html.inja'`

  it('tsc sees the fallbacks before a build, and the exact types after it', async () => {
    const made = app(FILES)
    expect(typeCheck(made, compilerOptions, imports + LOOSE_USES)).toBe('')
    await BUNDLERS.esbuild()
    expect(typeCheck(made, compilerOptions, `${imports}\n${importsNames}${USES}`)).toBe('')
  })
})
