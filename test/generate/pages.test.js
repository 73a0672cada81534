import { rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { item, withItems, withStep } from './support.js'

const site = (data, files) => withItems([item('home', 'index.html', 'index.html', data)], files)
const LIST = '{% for id in ids %}{{ link_to_page("page.txt", id) }} {% endfor %}'

describe('link_to_page', () => {
  it('renders each page once, whatever links to it, and gives the relative link', async () => {
    const { run, read } = site(
      { ids: ['a', 2, 'a', '2', 'x/y z#'] },
      {
        'index.html':
          '{{ path_to_root }} {% for id in ids %}{{ link_to_page("maps/map.txt", id) }} {% endfor %}',
        'maps/map.txt.inja':
          '{{ name }} {{ param }} {{ path_to_root() }} {{ link_to_page("index.html") }} {{ link_to_page("maps/map.txt.inja", "a") }}',
      },
    )
    const { changed } = await run('input.json')
    expect(changed).toEqual([
      'out/index.html',
      'out/maps/a_map.txt',
      'out/maps/2_map.txt',
      'out/maps/x/y z#_map.txt',
    ])
    expect(read('out/index.html')).toBe(
      './ maps/a_map.txt maps/2_map.txt maps/a_map.txt maps/2_map.txt maps/x/y%20z%23_map.txt ',
    )
    expect(read('out/maps/a_map.txt')).toBe('home a ../ ../index.html a_map.txt')
    expect(read('out/maps/x/y z#_map.txt')).toBe('home x/y z# ../../ ../../index.html ../a_map.txt')
  })

  it('gives a shared page the data of the first input that links to it, and its own $', async () => {
    const { run, read, write } = withStep(
      { templates: ['t/t.txt.inja'] },
      {
        'in/a.json': { links: true },
        'in/b.json': { links: true },
        't/t.txt.inja':
          '{% if links %}{{ link_to_page("about.txt") }} {{ link_to_page("t/about.txt") }}{% endif %}',
        't/about.txt':
          '{{ $.file.path }} {{ $.template.path }} {{ $.output.path }} {{ exists("param") }}',
      },
    )
    await run()
    expect(read('.codegen/in/b.t.txt')).toBe('../about.txt ../about.txt')
    expect(read('.codegen/about.txt')).toBe('in/a.json t/about.txt .codegen/about.txt false')
    write('in/a.json', { links: false })
    await run()
    expect(read('.codegen/about.txt')).toContain('in/b.json')
  })

  it('keeps up the pages that a cached page links to', async () => {
    const { run, path, write, errors } = site(
      { ids: ['a', 1] },
      { 'index.html': LIST, 'page.txt': '{{ param + param }}' },
    )
    await run('input.json')
    rmSync(path('out/a_page.txt'))
    expect(await run('input.json')).toMatchObject({
      changed: ['out/a_page.txt'],
      cached: ['out/index.html', 'out/1_page.txt'],
    })
    write('page.txt', '{{ param }}')
    expect((await run('input.json')).changed).toHaveLength(2)
    rmSync(path('page.txt'))
    expect(await errors('input.json')).toMatchObject([
      { reason: expect.stringContaining("'page.txt' not found"), line: 1 },
    ])
  })

  it.each([
    ['by ..', () => '../a'],
    ['by ..\\', () => '..\\a'],
    ['by an absolute path', (path) => path('other/a')],
    ['by a link', () => 'linked/a'],
  ])('does not lead outside the output folder %s', async (_, idOf) => {
    const { errors, path, write, stamps } = site(
      {},
      { 'index.html': LIST, 'page.txt': '', 'out/kept': '', 'other/kept': '' },
    )
    write('input.json', {
      out: 'out',
      items: [item('home', 'index.html', 'index.html', { ids: [idOf(path)] })],
    })
    symlinkSync(path('other'), path('out/linked'))
    const before = stamps()
    const [error] = await errors('input.json')
    expect(error).toMatchObject({
      reason: expect.stringContaining('not inside the output folder'),
      line: 1,
      column: 23,
    })
    expect(stamps()).toEqual(before)
  })

  it.each([
    ['link_to_page("../secret.txt")', 'outside the template folders'],
    ['link_to_page("a_page.txt") + link_to_page("page.txt", "a")', 'would be written twice'],
    ['link_to_page("page.txt", [1])', 'a string or a number'],
    ['link_to_page()', "a template's name"],
  ])('refuses %s', async (call, reason) => {
    const files = {
      't/index.html': `{{ ${call} }}`,
      't/page.txt': '',
      't/a_page.txt': '',
      'secret.txt': '',
    }
    const { errors } = site({}, { ...files, 'config.json': { templates: 't' } })
    expect(await errors('input.json', { config: 'config.json' })).toMatchObject([
      { reason: expect.stringContaining(reason) },
    ])
  })

  it('passes an empty parameter to the page, which keeps its plain name', async () => {
    const { run, read } = site({ ids: [''] }, { 'index.html': LIST, 'page.txt': '[{{ param }}]' })
    await run('input.json')
    expect([read('out/index.html'), read('out/page.txt')]).toEqual(['page.txt ', '[]'])
    expect((await run('input.json')).cached).toHaveLength(2)
  })

  it('refuses an empty parameter that the page would read, if it is already linked without', async () => {
    const { run, errors, write } = site(
      {},
      { 'index.html': '{{ link_to_page("p") }} {{ link_to_page("p", "") }}', p: 'same' },
    )
    expect((await run('input.json')).changed).toEqual(['out/index.html', 'out/p'])
    write('p', '{{ default(param, "none") }}')
    expect(await errors('input.json')).toMatchObject([
      { reason: expect.stringContaining('with an empty one'), line: 1, column: 28 },
    ])
  })

  it("names pages as Crossfire's mapper does, if asked to", async () => {
    const link = (key) => `{{ link_to_page("page.html", "${key}") }}`
    const { run, read, errors, write } = site(
      {
        maps: [
          { _key: 'map_1', path: '/isle/cave' },
          { _key: 'map_2', path: '/../../above' },
        ],
        regions: [{ _key: 'reg_1', name: 'isle' }],
      },
      {
        'index.html': `[{{ param }}] {{ path_to_root }} ${['map_1', 'reg_1', 'q'].map(link).join(' ')}`,
        'page.html': '{{ path_to_root }} {{ link_to_page("index.html") }} {{ picture(param, 3) }}',
      },
    )
    const options = { pageStyle: 'crossfire' }
    await run('input.json', options)
    expect(read('out/index.html')).toBe('[] . isle/cave.html isle.html q_page.html')
    expect(read('out/isle/cave.html')).toBe('.. ../index.html cave.x3.png')
    expect(read('out/isle.html')).toBe('. index.html ')
    expect((await run('input.json', options)).cached).toHaveLength(4)
    write('index.html', link('map_2'))
    expect((await errors('input.json', options))[0].reason).toContain('not inside the output')
  })

  it('stops pages that have no end, and writes none of them', () => {
    const next = '{{ link_to_page("next.txt", default(param, 0) + 1) }}'
    const { precast, list } = site({}, { 'index.html': next, 'next.txt': next })
    const { status, stderr } = precast('generate input.json --max-pages 100')
    expect([status, stderr]).toEqual([1, expect.stringContaining('more than 100 pages')])
    expect(list()).toEqual(['index.html', 'input.json', 'next.txt'])
  })
})
