import { describe, expect, it } from 'vitest'
import { bin, EXAMPLE, EXAMPLE_OUTPUT, toolchain, userProject } from './support.js'

/** A test for either runner, which loads the example with `load`. */
const exampleTest = (load) => `test('the example', async () => {
  const lines = []
  console.log = (line) => lines.push(line)
  await ${load}('./main.js')
  expect(lines.join('\\n').trim()).toBe(${JSON.stringify(EXAMPLE_OUTPUT)})
})`

it("Vitest runs the README's example", async () => {
  const files = {
    ...EXAMPLE,
    'main.test.js': exampleTest('import'),
    'vite.config.js': "import precast from 'precast/vite'\nexport default { plugins: [precast()] }",
  }
  const { run } = userProject(files, { links: { vite: 'vite', vitest: 'vitest' } })
  const report = await run(bin('vitest'), 'run', '--globals', '--reporter=json')
  expect(JSON.parse(report)).toMatchObject({ numPassedTests: 1, success: true })
})

describe('Jest', () => {
  const CONFIG = { resolver: 'precast/jest', transform: { '\\.precast$': 'precast/jest' } }

  function jestProject(files, config = CONFIG) {
    const made = userProject({ 'package.json': {}, 'jest.config.json': config, ...files })
    const jest = async (...flags) => {
      const args = ['--json', '--no-watchman', '--cacheDirectory', made.path('.cache')]
      return JSON.parse(await made.node(...flags, toolchain('jest/bin/jest.js'), ...args))
    }
    return { ...made, jest }
  }

  it('runs it through Babel', async () => {
    const plugins = [toolchain('@babel/plugin-transform-modules-commonjs')]
    const transform = { ...CONFIG.transform, '\\.js$': ['babel-jest', { plugins }] }
    const files = { ...EXAMPLE, 'main.test.js': exampleTest('require') }
    expect(await jestProject(files, { ...CONFIG, transform }).jest()).toMatchObject({
      numPassedTests: 1,
    })
  })

  it('runs it as ES modules', async () => {
    const files = {
      ...EXAMPLE,
      'package.json': { type: 'module' },
      'main.test.js': exampleTest('import'),
    }
    const { jest } = jestProject(files, { ...CONFIG, extensionsToTreatAsEsm: ['.precast'] })
    expect(await jest('--experimental-vm-modules')).toMatchObject({ numPassedTests: 1 })
  })

  it('follows includes, the config and dependencies, and maps errors to the template', async () => {
    const { jest, write } = jestProject({
      'precast.config.json': { template: { functionsFrom: './lib/functions.js' } },
      'lib/functions.js': 'exports.twice = (x) => x * 2',
      'my views/page.inja': '{% include "part.txt" %}',
      'my views/part.txt': '\n{{ twice(x) }}',
      'node_modules/cards/card.inja': 'card',
      'node_modules/old/index.js': "module.exports = require('./options.schema.json').type",
      'node_modules/old/options.schema.json': { type: 'object' },
      'page.test.js': `const { compileSchema, RenderError } = require('precast')
        const render = require('./my views/page.inja')
        test(render({ x: 2 }).trim(), () => {
          expect([require('cards/card.inja')(), require('old')]).toEqual(['card', 'object'])
          expect(compileSchema({ type: 'string' }).is(1)).toBe(false)
          let thrown
          try { render({}) } catch (error) { thrown = error }
          expect(thrown).toBeInstanceOf(RenderError)
          expect(thrown.stack).toMatch(/ at .*my views.part\\.txt:2/)
        })`,
    })
    const title = async () => (await jest()).testResults[0].assertionResults[0].title
    expect(await title()).toBe('4')
    write('my views/part.txt', '\n{{ twice(x) + 1 }}')
    expect(await title()).toBe('5')
  })

  it('transforms a template without the resolver, and says that a JSON schema needs it', async () => {
    const files = {
      ...EXAMPLE,
      'main.test.js': `test('both', () => {
        expect(require('./hello.html.inja')({ name: 'Bo' })).toContain('Hello, Bo!')
        expect(() => require('./user.schema.json')).toThrow("add resolver: 'precast/jest'")
      })`,
    }
    const transform = { '\\.(inja|schema\\.json)$': 'precast/jest' }
    expect(await jestProject(files, { transform }).jest()).toMatchObject({ numPassedTests: 1 })
  })
})
