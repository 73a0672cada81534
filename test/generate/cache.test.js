import { mkdirSync, rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { generator, item, withItems, withStep } from './support.js'

const [A, B] = ['.codegen/in/a.t.txt', '.codegen/in/b.t.txt']
const CACHE = '.codegen.json.cache'
const OPTIONS = { templatePaths: ['first', 'second'] }

async function built() {
  const made = withStep(
    { input: 'in/*.src', parser: './parse.mjs', schema: 's.json' },
    {
      'in/a.src': 'a',
      'in/b.src': 'b',
      'in/a.extra': 'extra',
      't.txt.inja': '{{ text }} {{ d }} {{ default(user_data.u, "<") }}|{% include "part" %}',
      'second/part': '{% include "inner" %}',
      'second/inner': 'inner',
      's.json': { $ref: 'base.json' },
      'base.json': { properties: { d: { default: 'default' } } },
      'suffix.cjs': 'module.exports = "."',
      'parse.mjs': `
        import { readFileSync } from 'node:fs'
        import suffix from './suffix.cjs'
        export default (text, { path, addDependency }) => {
          if (text !== 'a') return { text: text + suffix }
          addDependency('a.extra')
          return { text: readFileSync(path.replace(/src$/, 'extra')) + suffix }
        }`,
    },
  )
  await made.run(undefined, OPTIONS)
  expect(made.read(A)).toBe('extra. default <|inner')
  return made
}

describe('the cache', () => {
  it('lets a second run over 1,000 unchanged items write nothing, and a third only what changed', () => {
    const items = Array.from({ length: 1000 }, (_, n) =>
      item(`i${n}`, 't', `${n % 10}/${n}.txt`, { n }),
    )
    const { precast, stamps, write } = withItems(items, { t: '{{ name }} {{ n }}' })
    expect(precast('generate input.json').stdout).toBe('1,000 files written, 0 unchanged.\n')
    const before = stamps()
    expect(precast('generate input.json').stdout).toBe('0 files written, 1,000 unchanged.\n')
    expect(stamps()).toEqual(before)
    write('input.json', { out: 'out', items: items.with(500, { ...items[500], data: { n: 0 } }) })
    expect(precast('generate input.json').stdout).toBe('1 file written, 999 unchanged.\n')
  })

  it('skips rendering, unless force is given, which still leaves equal files alone', async () => {
    const { run, stamps } = await built()
    const before = stamps()
    expect(await run(undefined, OPTIONS)).toMatchObject({ cached: [A, B] })
    expect(await run(undefined, { ...OPTIONS, force: true })).toMatchObject({ unchanged: [A, B] })
    expect(stamps()).toEqual(before)
  })

  it.each([
    ['an input', 'in/a.src', 'new', [A]],
    ['a file that the parser read', 'in/a.extra', 'new', [A]],
    ['a template', 't.txt.inja', 'new', [A, B]],
    ["an include's include", 'second/inner', 'new', [A, B]],
    ['an include that shadows from an earlier folder', 'first/part', 'new', [A, B]],
    ['an include that shadows from beside the template', 'part', 'new', [A, B]],
    ['a schema', 's.json', { properties: { d: { default: 'new' } } }, [A, B]],
    [
      'a schema that is referred to',
      'base.json',
      { properties: { d: { default: 'new' } } },
      [A, B],
    ],
    ['a parser', 'parse.mjs', 'export default () => ({ text: "new" })', [A, B]],
    ["a parser's import", 'suffix.cjs', 'module.exports = "new"', [A, B]],
  ])('notices %s', async (_, file, content, changed) => {
    const { run, write, read } = await built()
    write(file, content)
    expect(await run(undefined, OPTIONS)).toMatchObject({ changed, unchanged: [] })
    expect(read(A)).toContain('new')
  })

  it.each([
    [{ userData: { u: 'new' } }, 'extra. default new|inner'],
    [{ template: { autoescape: true } }, 'extra. default &lt;|inner'],
    [
      { reformat: [process.execPath, '-e', 'fs.appendFileSync(process.argv[1], "!")'] },
      'extra. default <|inner!',
    ],
  ])('notices the options %j', async (options, output) => {
    const { run, read } = await built()
    await run(undefined, { ...OPTIONS, ...options })
    expect(read(A)).toBe(output)
  })

  it('notices outputs that were deleted or edited', async () => {
    const { run, write, path } = await built()
    rmSync(path(A))
    write(B, 'c. default <|inner')
    expect(await run(undefined, OPTIONS)).toMatchObject({ changed: [A, B] })
  })

  it("notices the config's data, and a whole float in place of an integer", async () => {
    const { run, write, read } = withItems([item('a', 't', 'a')], { t: '{{ config }}' })
    for (const data of ['1', '1.0']) {
      write('c.json', `{ "templates": ".", "data": ${data} }`)
      await run('input.json', { config: 'c.json' })
      expect(read('out/a')).toBe(data)
    }
  })

  it('notices the functions of a module, and never vouches for functions that it cannot read', async () => {
    const { run, precast, write, read } = withItems([item('a', 't', 'a')], {
      t: '{{ f() }}',
      'f.mjs': 'export * from "./g.mjs"',
    })
    for (const value of ['1', '2']) {
      write('g.mjs', `export const f = () => ${value}`)
      precast('generate input.json --functions-from ./f.mjs', { node: [] })
      expect(read('out/a')).toBe(value)
    }
    for (const value of ['3', '4']) {
      await run('input.json', { template: { functions: { f: () => value } } })
      expect(read('out/a')).toBe(value)
    }
  })

  it.each([
    ['empty', () => ''],
    ['not text', () => Buffer.from([0xff, 0, 0xfe])],
    ['of another shape', () => '{ "version": 1, "files": null }'],
    ['cut short', (text) => text.slice(0, -20)],
    ['edited', (text) => text.replace('"links":[]', '"links":7')],
    ['of a later version', (text) => text.replace('"precastCache":1', '"precastCache":2')],
  ])('costs only a rebuild when it is %s', async (_, spoil) => {
    const { run, write, read } = withStep({}, { 'in/a.json': {}, 't.txt.inja': '' })
    await run()
    write(CACHE, spoil(read(CACHE)))
    expect(await run()).toEqual({ changed: [], unchanged: [A], cached: [], warnings: [] })
    expect((await run()).cached).toEqual([A])
  })

  it('costs a warning when it cannot be written', async () => {
    const { run, path, read } = withStep({}, { 'in/a.json': {}, 't.txt.inja': 'text' })
    mkdirSync(path(CACHE))
    expect(await run()).toMatchObject({ changed: [A], warnings: [{ code: 'unwritable-cache' }] })
    expect(await run(undefined, { cache: 't.txt.inja' })).toMatchObject({
      warnings: [{ code: 'unwritable-cache' }],
    })
    expect(read('t.txt.inja')).toBe('text')
  })

  it.each([
    ['--no-cache', []],
    ['--cache c/kept', ['c/kept']],
    ['--binary-dir build', ['build/.input.json.cache']],
  ])('goes where %s says', (flags, files) => {
    const { precast, list } = generator({
      'input.json': { out: 'out', items: [item('a', 't', 'a')] },
      t: '',
    })
    precast(`generate input.json ${flags}`)
    expect(list()).toEqual([...files, 'input.json', 'out/a', 't'])
  })
})
