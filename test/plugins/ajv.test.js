import { promisify } from 'node:util'
import * as esbuild from 'esbuild'
import forEsbuild from 'precast/esbuild'
import forVite from 'precast/vite'
import forWebpack from 'precast/webpack'
import * as vite from 'vite'
import { describe, expect, it } from 'vitest'
import webpack from 'webpack'
import { FILES, REDIRECTED } from './ajv-project.js'
import { app, node } from './support.js'

const TOOLS = {
  async esbuild(options) {
    const plugins = [forEsbuild(options)]
    await esbuild.build({
      entryPoints: ['main.js'],
      absWorkingDir: process.cwd(),
      bundle: true,
      outfile: 'out/main.cjs',
      plugins,
    })
    return ['out/main.cjs']
  },
  async vite(options) {
    const lib = { entry: 'main.js', formats: ['cjs'], fileName: 'main' }
    const build = { lib, outDir: 'out', minify: false }
    await vite.build({ logLevel: 'error', plugins: [forVite(options)], build })
    return ['out/main.cjs']
  },
  async webpack(options) {
    const output = { path: `${process.cwd()}/out`, filename: 'main.cjs' }
    const config = { entry: './main.js', mode: 'none', output, plugins: [forWebpack(options)] }
    expect((await promisify(webpack)(config)).compilation.errors).toEqual([])
    return ['out/main.cjs']
  },
  node: () => ['--import', 'precast/register-ajv', 'main.js'],
}

const run = async (args) => JSON.parse((await node(args)).stdout)

it.each(Object.keys(TOOLS))('%s redirects all who can do without the real Ajv 8', async (tool) => {
  app(FILES, ['precast', 'ajv'])
  expect(await run(await TOOLS[tool]({ ajv: true }))).toEqual(REDIRECTED)
})

it.each(['esbuild', 'vite', 'webpack'])(
  '%s gives the class to a require of precast/ajv',
  async (tool) => {
    app({
      'main.js': "import './required.cjs'",
      'required.cjs': `const Ajv = require('precast/ajv')
      console.log([Ajv, Ajv.default, Ajv.Ajv].every((Class) => new Class().validate({}, 1)))`,
    })
    expect(await run(await TOOLS[tool]({}))).toBe(true)
  },
)

it('redirects nothing without the option', async () => {
  app(FILES, ['precast', 'ajv', 'ajv-draft-04'])
  expect(await run(await TOOLS.esbuild({}))).toMatchObject({ own: ['ajv'], modern: 'ajv' })
})

describe("Ajv's users", () => {
  const USERS = `import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv'
    import { customizeValidator } from '@rjsf/validator-ajv8'
    import Conf from 'conf'

    const properties = {
      port: { type: 'integer', maximum: 65535, default: 80 },
      mail: { type: 'string', format: 'email', title: 'Mail' },
    }
    const schema = { type: 'object', required: ['name'], properties }
    const data = { port: 70000, mail: 'nobody' }
    const form = customizeValidator()
    const config = new Conf({ cwd: 'settings', schema: properties })
    const found = {
      form: form.validateFormData(data, schema).errors.map(({ stack }) => stack),
      option: form.isValid({ $ref: '#/properties/port' }, 1, schema),
      tool: new AjvJsonSchemaValidator().getValidator(schema)(data).errorMessage,
      port: config.get('port'),
    }
    try {
      config.set('mail', 'nobody')
    } catch (error) {
      found.config = error.message
    }
    console.log(JSON.stringify(found))`

  // The real Ajv cannot run without `new Function`, so every result comes from precast.
  const NO_EVAL =
    '--import=data:text/javascript,Function=new Proxy(Function,{construct(){throw new EvalError}})'

  it('get the same results from RJSF, the MCP SDK and conf, in Node and in a bundle', async () => {
    app({ 'main.js': USERS }, [
      'precast',
      '@modelcontextprotocol/sdk',
      '@rjsf/validator-ajv8',
      'conf',
    ])
    const expected = await run(['main.js'])
    expect(expected).toMatchObject({ form: { length: 3 }, option: true, port: 80 })
    expect([expected.tool, expected.config]).toEqual(
      Array(2).fill(expect.stringContaining('email')),
    )
    expect(await run([NO_EVAL, ...TOOLS.node()])).toEqual(expected)
    await esbuild.build({
      entryPoints: ['main.js'],
      absWorkingDir: process.cwd(),
      bundle: true,
      platform: 'node',
      outfile: 'out.cjs',
      plugins: [forEsbuild({ ajv: true })],
    })
    expect(await run([NO_EVAL, 'out.cjs'])).toEqual(expected)
  })
})
