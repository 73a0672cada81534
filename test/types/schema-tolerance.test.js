import { describe, expect, it } from 'vitest'
import { Report } from '../../dist/src/compiler/diagnostics/report.js'
import { host } from '../../dist/src/compiler/no-host.js'
import { extensionValues, parseSchema } from '../../dist/src/compiler/schema/parse/index.js'

function warnings(schema, options = {}) {
  const report = new Report()
  parseSchema(schema, options, extensionValues(options), host, report)
  return report.warnings.map(({ code }) => code)
}

describe('mistakes that published schemas have', () => {
  it('lets annotations be wrong only where the meta-schema does not look', () => {
    const a = { description: null, examples: 'one' }
    expect(warnings({ $ref: '#/$defs/a', $defs: { a } }, { draft: '7' })).toEqual([])
    expect(() => warnings({ $defs: { a } })).toThrow("'description' must be a string")
    expect(() => warnings({ definitions: { a } }, { draft: '7' })).toThrow(
      "'description' must be a string",
    )
  })

  it("lets '$defs' hold what is no schema only where it is no keyword", () => {
    const schema = { $defs: { note: 'text' } }
    expect(warnings(schema, { draft: '7' })).toEqual([])
    expect(() => warnings(schema)).toThrow('a schema must be an object or a boolean')
  })

  it('warns of a definition that includes itself under a condition, and refuses it elsewhere', () => {
    const reference = { $ref: '#/$defs/a' }
    const $defs = { a: { allOf: [{ ...reference }, { type: 'string' }] } }
    expect(warnings({ $defs, if: { type: 'null' }, else: reference })).toEqual(['reference-loop'])
    expect(() => warnings({ $defs, properties: { a: reference } })).toThrow('leads back to itself')
    expect(() => warnings({ $defs })).toThrow('leads back to itself')
  })
})
