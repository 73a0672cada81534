import { symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { generator, item, withItems } from './support.js'

const macro = (name) => `\${${name}}`

describe('a manifest of items', () => {
  it("gives a template the item's data, with name and config over it, and trims blocks", async () => {
    const outputs = ['h', 'c'].map((kind) => ({
      template: `${kind}.jinja`,
      output: `src/a.${kind}`,
    }))
    const { precast, read } = withItems(
      [{ name: 'A', outputs, data: { name: 'x', config: 'x', n: [1, 2] } }],
      {
        'conf/config.json':
          '{ "templates": "../t", "data": { "ratio": 3.0, "id": 9007199254740993 } }',
        't/h.jinja': '  {% for i in n %}\n{{ i }}{% endfor %}\n{% include "part" %}',
        't/part': '{{ name }}',
        't/c.jinja': '{{ config.ratio }} {{ config.id }}',
      },
    )
    const result = precast('generate input.json --config conf/config.json')
    expect(result).toEqual({ status: 0, stdout: '2 files written, 0 unchanged.\n', stderr: '' })
    expect(read('out/src/a.h')).toBe('  12A')
    expect(read('out/src/a.c')).toBe('3.0 9007199254740993')
  })

  it('has null for config where there is no data, or no config', async () => {
    const { run, read } = withItems([item('a', 't', 'a')], {
      'config.json': { templates: '.' },
      t: '{{ [config] }}',
    })
    for (const config of ['config.json', undefined]) {
      await run('input.json', { config, force: true })
      expect(read('out/a')).toBe('[null]')
    }
  })

  it.each([
    ['sourceDir', '--source-dir'],
    ['binaryDir', '--binary-dir'],
    ['currentSourceDir', '--current-source-dir'],
    ['currentBinaryDir', '--current-binary-dir'],
  ])("expands %s from %s, or else to the manifest's folder", (name, flag) => {
    const dir = macro(name)
    const { precast, read } = generator({
      'm/input.json': { out: `${dir}/out`, items: [item('a', 't', `${dir}/out/a`, { text: dir })] },
      'config.json': { templates: `${dir}/t/` },
      'm/t/t': 'usual {{ text }}',
      'b $& é/t/t': 'given',
    })
    precast('generate m/input.json --config config.json')
    precast(['generate', 'm/input.json', '--config', 'config.json', flag, 'b $& é'])
    expect([read('m/out/a'), read('b $& é/out/a')]).toEqual([`usual ${dir}`, 'given'])
  })

  it('places an unknown macro', async () => {
    const { errors, pointedAt } = generator({
      'input.json': { out: macro('sourcedir'), items: [] },
    })
    const [error] = await errors('input.json')
    expect(error).toMatchObject({ code: 'unknown-macro', hint: "did you mean 'sourceDir'?" })
    expect(pointedAt(error)).toBe(`"${macro('sourcedir')}",`)
  })

  it("checks each item's data at its place in the manifest, and fills in defaults", async () => {
    const schema = {
      properties: { n: { type: 'integer', default: 7 } },
      additionalProperties: false,
    }
    const { run, errors, read, write, pointedAt } = generator({
      'input.json': {
        out: 'out',
        schema: 's.json',
        items: [item('a', 't', 'a'), item('b', 't', 'b', { n: 'two' })],
      },
      's.json': schema,
      t: '{{ n }}',
    })
    expect((await errors('input.json')).map(pointedAt)).toEqual(['"two"'])
    write('input.json', read('input.json').replace('"two"', '2'))
    await run('input.json')
    expect([read('out/a'), read('out/b')]).toEqual(['7', '2'])
  })

  it("prefers an item's schema to the manifest's, that to the config's, and that to --schema", () => {
    const schemas = ['item', 'manifest', 'config', 'flag'].map((v) => [
      `${v}.json`,
      { properties: { v: { default: v } } },
    ])
    const items = [{ ...item('a', 't', 'a'), schema: 'item.json' }, item('b', 't', 'b')]
    const { precast, read, write } = withItems(items, {
      ...Object.fromEntries(schemas),
      t: '{{ v }}',
    })
    const outputs = (manifest, config) => {
      write('input.json', { out: 'out', items, schema: manifest })
      write('c.json', { templates: '.', schema: config })
      precast('generate input.json -c c.json --schema flag.json')
      return [read('out/a'), read('out/b')]
    }
    expect(outputs('manifest.json', 'config.json')).toEqual(['item', 'manifest'])
    expect(outputs(undefined, 'config.json')).toEqual(['item', 'config'])
    expect(outputs()).toEqual(['item', 'flag'])
  })
})

describe('an output', () => {
  it.each([
    '../a',
    'x/../../a',
    '..\\a',
    '../out-2/a',
    `x/../../${macro('sourceDir')}/a`,
    '.',
    'linked/a',
    'linked-file',
  ])('cannot leave the output folder as %s', async (output) => {
    const { errors, path, stamps, pointedAt } = withItems(
      [item('a', 't', 'fine'), item('b', 't', output)],
      {
        t: 'new',
        'out/kept': '',
        'other/file': 'old',
      },
    )
    symlinkSync(path('other'), path('out/linked'))
    symlinkSync(path('other/file'), path('out/linked-file'))
    const before = stamps()
    const [error] = await errors('input.json')
    expect([error.code, pointedAt(error)]).toEqual(['outside-output', JSON.stringify(output)])
    expect(stamps()).toEqual(before)
  })

  it('may be anywhere if it starts with a macro, but the pages that it links to may not', async () => {
    const { run, errors, write, read } = withItems(
      [item('a', 't', `${macro('sourceDir')}/src/a`)],
      {
        t: '{{ link_to_page("page", "x") }}',
        page: '',
      },
    )
    expect((await run('input.json')).changed).toEqual(['src/a', 'out/x_page'])
    expect(read('src/a')).toBe('../out/x_page')
    write('t', '{{ link_to_page("page", "../src/x") }}')
    expect((await errors('input.json'))[0].reason).toContain('not inside the output folder')
  })

  it('does not follow a link to a file that is not there yet', async () => {
    const { run, path, list } = withItems([item('a', 't', 'a')], {
      t: '',
      'out/kept': '',
      'other/kept': '',
    })
    symlinkSync(path('other/new'), path('out/a'))
    await run('input.json')
    expect(list('other')).toEqual(['kept'])
  })

  it('may be in an output folder that is itself a link', async () => {
    const { run, path, read } = withItems([item('a', 't', 'a')], { t: 'x', 'other/kept': '' })
    symlinkSync(path('other'), path('out'))
    await run('input.json')
    expect(read('other/a')).toBe('x')
  })

  it.each(['d/a', './d/x/../a', 'alias/a'])(
    'is written by one item only, also as %s',
    async (output) => {
      const { errors, path, list } = withItems(
        [item('one', 't', 'd/a'), item('two', 't', output)],
        {
          t: '',
          'out/d/kept': '',
        },
      )
      symlinkSync(path('out/d'), path('out/alias'))
      const [error] = await errors('input.json')
      expect(error).toMatchObject({
        code: 'duplicate-output',
        reason: expect.stringMatching(/'one'.*'two'/),
      })
      expect(list('out/d')).toEqual(['kept'])
    },
  )

  it('has no control character in its name', async () => {
    const [error] = await withItems([item('a', 't', 'a\0\x1b')], { t: '' }).errors('input.json')
    expect(error).toMatchObject({
      code: 'invalid-output',
      reason: expect.stringContaining('a\\u0000\\u001b'),
    })
  })

  it.each(['input.json', 't', 'part'])(
    'does not replace %s, which the run reads',
    async (output) => {
      const { errors, stamps } = withItems([item('a', 't', output)], {
        t: '{% include "part" %}.',
        part: '',
      })
      const before = stamps()
      const [error] = await errors('input.json', { output: '.' })
      expect(error.reason).toContain('this run reads it')
      expect(stamps()).toEqual(before)
    },
  )
})
