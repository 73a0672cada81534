import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { resolveDeps } from '../../examples/spiceql/resolve-deps.js'
import { project } from '../node/support.js'
import { corpusFiles, corpusPath, describeCorpus } from '../support/corpora.js'
import { examplePath, run } from './support.js'

const report = (...paths) => run(examplePath('spiceql'), process.execPath, 'report.js', ...paths)

/** `m0` depends on `m1`, and so on for `levels` levels. */
const chain = (levels) =>
  Object.fromEntries(
    Array.from({ length: levels + 1 }, (_, n) => [
      `m${n}`,
      { n, ...(n < levels && { deps: [`/m${n + 1}`] }) },
    ]),
  )

describe('deps', () => {
  it("merge objects by key, and gather other values with the base's first", () => {
    const config = {
      a: { x: { one: 1, list: [1] }, deps: ['/b', '/c'] },
      b: { x: { one: 2, list: 2, only: 'b' }, deps: ['/d'] },
      c: { x: { one: [3] } },
      d: { x: { one: 4 } },
    }
    const before = structuredClone(config)
    expect(resolveDeps(config).a).toEqual({ x: { one: [1, 2, 3, 4], list: [1, 2], only: 'b' } })
    expect(config).toEqual(before)
  })

  it('go 10 levels deep, and no further', () => {
    expect(resolveDeps(chain(10)).m0).toEqual({ n: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10] })
    expect(() => resolveDeps(chain(11))).toThrow('more than 10 levels')
  })

  it.each([
    [{ a: { deps: ['/b'] }, b: { deps: ['/a'] } }, '/a/deps: deps form a loop'],
    [{ a: { deps: ['/b'] } }, "/a/deps: there is no object at '/b'"],
    [{ a: { x: 1, deps: ['/b'] }, b: { x: {} } }, '/a/x: cannot merge'],
  ])('are refused in %j', (config, message) => {
    expect(() => resolveDeps(config)).toThrow(message)
  })
})

it("the report of the sample is the README's", () => {
  const [, stdout] = /```text\n(.*?)```/s.exec(
    readFileSync(examplePath('spiceql/README.md'), 'utf8'),
  )
  expect(report('mission.schema.json', 'sample/base.json', 'sample/orbiter.json')).toEqual({
    status: 0,
    stdout,
    stderr: '',
  })
})

it('a config that breaks the schema gets its errors and no report', () => {
  const { path } = project({ 'bad.json': { probe: { fk: { kernels: 1 } } } })
  const stderr = expect.stringContaining('bad.json#/probe/fk/kernels')
  expect(report('mission.schema.json', path('bad.json'))).toEqual({ status: 1, stdout: '', stderr })
})

describeCorpus('spiceql', "SpiceQL's own configs", () => {
  it('are valid, and resolve across files', () => {
    const configs = corpusFiles('spiceql').filter((name) => name.endsWith('.json'))
    const paths = ['schema/spiceMissionSchmea.schema.json', ...configs].map((name) =>
      corpusPath('spiceql', name),
    )
    const { status, stdout, stderr } = report(...paths)
    expect([status, stderr]).toEqual([0, ''])
    const mission = (name) => new RegExp(`^${name}\n(?: .*\n)*`, 'm').exec(stdout)[0]
    expect(mission('ctx')).toContain('  pck: pck0000[0-9].tpc\n')
    expect(mission('nh_charon')).toContain(
      '  tspk noquality: ^plu[0-9]{3}.bsp$, ^de[0-9]{3}.bsp$\n',
    )
    expect(mission('mdis')).toMatch(
      /ck reconstructed: msgr_\[0-9\]\S+, msgr_mdis_sc\S+, msgr_mdis_gm\S+\n/,
    )
  })
})
