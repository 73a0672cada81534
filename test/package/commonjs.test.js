import { schemaToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { runNode } from './support.js'

const schema = { properties: { id: { type: 'string', minLength: 2 } }, required: ['id'] }

it('import and require give the same classes, from every entry point', () => {
  const main = `import { createRequire } from 'node:module'
    const require = createRequire(import.meta.url)
    const classes = new Set()
    for (const name of ['precast', 'precast/json', 'precast/runtime'])
      classes.add((await import(name)).DepthError).add(require(name).DepthError)
    console.log([...classes].map(({ name }) => name).join())`
  expect(runNode({ 'main.js': main }, 'main.js')).toBe('DepthError\n')
})

describe("where require cannot load an ES module, as in Jest's sandbox", () => {
  const FLAG = '--no-experimental-require-module'

  it('a module built as CommonJS runs', () => {
    const files = { 'built.cjs': schemaToModule(schema, { format: 'cjs' }).code }
    const program = "require('./built.cjs').validate({ id: 'a' }).errors[0].keyword"
    expect(runNode(files, FLAG, '--print', program)).toBe('minLength\n')
  })

  it('the libraries run, with the packages that they load on first use', () => {
    const files = {
      'a.schema.yaml': 'format: sku',
      'a.toml': 'a = 1',
      'formats.ts': 'export const sku = (text: string) => !text',
      'main.cjs': `const options = { assertFormats: true, formatsFrom: './formats.ts' }
        const { schemaToModule } = require('precast/compiler')
        console.log(schemaToModule({ $ref: 'a.schema.yaml' }, { ...options, filename: 'b.json' }).warnings)
        require('precast/node').readData('a.toml').then(({ value }) => console.log(value))`,
    }
    expect(runNode(files, FLAG, 'main.cjs')).toBe('[]\n{ a: 1 }\n')
  })

  it('instanceof holds between the two formats, for every error class', () => {
    const main = `import { createRequire } from 'node:module'
      const require = createRequire(import.meta.url)
      const results = {}
      for (const entry of ['precast', 'precast/json', 'precast/node', 'precast/runtime']) {
        for (const [name, imported] of Object.entries(await import(entry))) {
          if (!(imported.prototype instanceof Error)) continue
          const required = require(entry)[name]
          const instanceOf = (type) => Object.create(type.prototype)
          class Own extends imported {}
          results[name] =
            imported !== required &&
            instanceOf(required) instanceof imported &&
            instanceOf(imported) instanceof required &&
            instanceOf(Own) instanceof required &&
            instanceOf(Own) instanceof Own &&
            !(instanceOf(imported) instanceof Own) &&
            !(Object.assign(new Error(), { name }) instanceof imported) &&
            !(null instanceof imported)
        }
      }
      console.log(JSON.stringify(results))`
    const results = JSON.parse(runNode({ 'main.js': main }, FLAG, 'main.js'))
    expect(results).toHaveProperty('ValidationError')
    expect(Object.keys(results).filter((name) => !results[name])).toEqual([])
  })
})
