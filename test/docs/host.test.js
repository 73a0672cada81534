import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { packageRoot } from '../node/support.js'

it("leaves the built-in prototypes in V8's fast mode, on which all code in the process relies", () => {
  const script = `for (const entry of ['', '/compiler', '/json', '/node', '/runtime']) await import('precast' + entry)
    const slow = [Array, Number, Object, RegExp, String].filter(({ prototype }) => !%HasFastProperties(prototype))
    console.log(slow.map(({ name }) => name))`
  const args = ['--allow-natives-syntax', '--input-type=module', '--eval', script]
  expect(execFileSync(process.execPath, args, { cwd: packageRoot, encoding: 'utf8' })).toBe('[]\n')
})
