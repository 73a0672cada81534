import { expect, it } from 'vitest'
import { runRegistered } from './bundlers.js'
import { app, node } from './support.js'

it('gives places in the template in a stack trace, with no further flag', async () => {
  app({
    't.inja': 'Hello {{ name }}',
    'main.js':
      "import render from './t.inja'\ntry { render({}) } catch (error) { console.log(error.stack) }",
  })
  const { stdout } = await node(['--import', 'precast/register', 'main.js'])
  expect(stdout).toMatch(/^ +at .*t\.inja:1:10\)?$/m)
})

it.each([
  ['imports data', ''],
  ['has a top-level await', 'await null'],
])('loads a config that %s', async (_, statement) => {
  app({
    'precast.config.js': `import data from './a.schema.json' with { type: 'json' }
      ${statement}
      export default { schema: { assertFormats: data.format === 'email' } }`,
    'a.schema.json': { format: 'email' },
    'main.js': `import email from './a.schema.json' with { type: 'json' }
      console.log(email.is('nobody'))`,
  })
  expect((await runRegistered()).stdout).toBe('false\n')
})

it('imports functions from a folder whose name has a meaning in URLs', async () => {
  app({
    'precast.config.json': { template: { functionsFrom: './c# 100%/functions.js' } },
    'c# 100%/functions.js': 'export const twice = (x) => x * 2',
    'a.inja': '{{ twice(2) }}',
    'main.js': "import render from './a.inja'\nconsole.log(render())",
  })
  expect((await runRegistered()).stdout).toBe('4\n')
})

it('leaves require alone, and prints no deprecation warning', async () => {
  app({
    'a.schema.json': { type: 'string' },
    'main.cjs': `const { type } = require('./a.schema.json')
      import('./a.schema.json').then(({ is }) => console.log(type, is('')))`,
  })
  expect(await runRegistered('main.cjs')).toEqual({ stdout: 'string true\n', stderr: '' })
})
