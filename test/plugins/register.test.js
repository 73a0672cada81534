import { expect, it } from 'vitest'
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
