import { join } from 'node:path'
import { schemaToModule } from 'precast/compiler'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'
import { inFolder, loadModule } from '../support/engines.js'

const sku = "(text) => text.startsWith('A-')"
const transpiled = (source) => ts.transpile(source, { module: 'commonjs', target: 'es2022' })

/** Builds a schema of one format, with the first of `files` as the module of formats. */
const build = (format, files) =>
  inFolder(files, (folder) =>
    schemaToModule(
      { format },
      {
        assertFormats: true,
        formatsFrom: `./${Object.keys(files)[0]}`,
        filename: join(folder, 'a.schema.json'),
      },
    ),
  )
const warningsOf = (format, files) => build(format, files).warnings.map(({ code }) => code)

function expectChecked(files) {
  const { code, warnings } = build('sku', files)
  expect(warnings).toEqual([])
  // Node 20 cannot run TypeScript.
  if (Object.keys(files)[0].endsWith('ts')) expect(code).toContain('"sku"')
  else expect(['A-1', 'B-1'].map(loadModule(code, files).is)).toEqual([true, false])
}

describe('a module of formats whose text lists its exports', () => {
  it.each([
    ['f.js', `export const { sku, ...others } = { sku: ${sku} }`],
    ['f.js', `const all = {}\nall.sku = ${sku}\nexport { all as default }`],
    ['f.js', `const base = { sku: ${sku} }\nexport default Object.freeze({ ...base })`],
    ['f.js', "export * from './other.js'", { 'other.js': `export const sku = ${sku}` }],
    ['f.cjs', `module.exports = { sku: ${sku} }`],
    ['f.cjs', `exports = module.exports = {}\nexports['sku'] = ${sku}`],
    ['f.cjs', `const all = { 'sku': ${sku} }\nmodule.exports = all`],
    ['f.cjs', `Object.assign(exports, { sku: ${sku} })`],
    ['f.cjs', `this.sku = ${sku}\nif (require.main === module) console.log(exports.sku('A-'))`],
    ['f.cjs', "module.exports = require('./other.cjs')", { 'other.cjs': `exports.sku = ${sku}` }],
    ['f.cjs', transpiled(`export const sku = ${sku}`)],
    ['f.cjs', transpiled(`export default { sku: ${sku} }`)],
    ['f.ts', 'export type skuu = string\nexport const sku = <T,>(text: T): boolean => !text'],
    ['f.mts', `const all: Checks = { sku: ${sku} }\nexport default all satisfies Checks`],
    ['f.cts', `interface skuu {}\nexport = { sku: ${sku} } as const`],
  ])('%s: %s', (name, text, others) => {
    const files = { [name]: text, ...others }
    expectChecked(files)
    expect(build('skuu', files).warnings).toMatchObject([
      { code: 'unknown-format', hint: "did you mean 'sku'?" },
    ])
  })

  it('depends on the modules that it exports again', () => {
    const files = { 'f.js': "export * from './g.js'", 'g.js': "export * from './f.js'" }
    expect(build('sku', files).dependencies.map((path) => path.slice(-4))).toEqual(['f.js', 'g.js'])
  })
})

describe('a module of formats that adds exports as it runs keeps its checks', () => {
  it.each([
    ['f.js', `const all = {}\nfor (const name of ['sku']) all[name] = ${sku}\nexport default all`],
    ['f.js', `const all = {}\nconst add = (to) => (to.sku = ${sku})\nadd(all)\nexport default all`],
    [
      'f.js',
      "import all from './other.js'\nexport default all",
      { 'other.js': `export default { sku: ${sku} }` },
    ],
    ['f.cjs', `const out = exports\nout.sku = ${sku}`],
    ['f.cjs', `const out = (module.exports = {})\nout.sku = ${sku}`],
    ['f.cjs', `let out\nmodule.exports = out = {}\nout.sku = ${sku}`],
    ['f.cjs', `;((root) => { root.sku = ${sku} })(this)`],
    ['f.cjs', `;((m) => { m.exports = { sku: ${sku} } })(module)`],
    ['f.cjs', `function add() { exports.sku = ${sku} }\nadd()`],
    ['f.cjs', `;[exports.sku] = [${sku}]`],
    ['f.cjs', `module.exports = { __proto__: null, ['s' + 'ku']: ${sku} }`],
    ['f.cjs', `${transpiled('export default {}')}\nexports.default.sku = ${sku}`],
  ])('%s: %s', (name, text, others) => expectChecked({ [name]: text, ...others }))
})

describe('CommonJS is read as sloppy code inside a function', () => {
  it.each([
    "const package = { prefix: 'A-' }, await = 1",
    'const mode = 0644',
    'with (Math) max(1, 2)',
    'if (new.target) return',
  ])('%s', (code) => {
    const text = `${code}\nexports.sku = ${sku}`
    expectChecked({ 'f.cjs': text })
    expect(warningsOf('skuu', { 'f.js': text })).toEqual(['unknown-format'])
  })

  it.each([
    ['f.cjs', 'const package = 1\nexports.sku = ('],
    ['f.js', 'const package = 1\nexports.sku = ('],
    ['f.js', 'export const a = 1\nexport const sku = ('],
  ])('but an error in %s is still reported at its place', (name, text) => {
    expect(() => build('sku', { [name]: text })).toThrow(
      expect.objectContaining({ code: 'invalid-module', line: 2 }),
    )
  })
})
