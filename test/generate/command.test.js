import { rmSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { SAVED_AS } from '../node/support.js'
import { generator, item, withItems, withStep } from './support.js'

const OUTPUT = '.codegen/in/a.t.txt'
const simple = (files) =>
  withStep({}, { 'in/a.json': { v: 'a' }, 't.txt.inja': '{{ v }}', ...files })

describe('a faulty manifest', () => {
  it.each([
    ['m.json', '{"out": "o",\n "items": [{"name": 1, "outputs": []}]}', 'm.json:2:21'],
    [
      'm.json',
      '{"out": "o", "items": [{"name": "a", "outputs": [{"template": "t"}]}]}',
      /'output'.*\n.*m.json:1:50/,
    ],
    ['m.json', '{"items": []}', "'out'"],
    [
      'm.yml',
      'steps:\n  - input: a\n    templates: []\n    parsre: p',
      /m.yml:4:5.*did you mean 'parser'/s,
    ],
    ['m.yml', 'version: 2\nstages: []', 'm.yml:1:10'],
    ['m.json', '[]', "must have 'steps', 'stages' or 'items'"],
    ['m.json', '{"templates": "t"}', 'this looks like a config'],
    ['m.json', '', 'empty'],
    [
      'm.json',
      '{"out": "o", "items": [{"name": "a", "outputs": {"template": "t", "output": "a"}}]}',
      /not found\n.*:1:62/,
    ],
  ])('%s with %j is refused at its place', (name, text, message) => {
    const { status, stderr } = generator({ [name]: text }).precast(`generate ${name}`)
    expect(stderr).toMatch(message)
    expect(status).toBe(1)
  })

  it('gets its first 20 errors shown, and all counted', () => {
    const items = Array.from({ length: 30 }, (_, n) => item('a', 'absent', `${n}`))
    const { stdout, stderr } = withItems(items).precast('generate input.json')
    expect(stderr.match(/^error/gm)).toHaveLength(20)
    expect(stdout).toContain('30 errors')
  })

  it('may be the config', () => {
    const { precast } = withItems([], { 'c.json': '{"templates": 1}' })
    expect(precast('generate input.json -c c.json').stderr).toContain('c.json:1:15')
  })
})

it.each([
  ['generate a b', 'expected one manifest'],
  ['generate absent.json', "cannot read '"],
  ['generate codegen.json --config codegen.json', 'takes no config'],
  ['generate --user-data a', 'key=value'],
  ['generate --max-pages many', 'takes a number'],
  ['generate --reformat "x', 'never closed'],
  ['generate --reformat ./absent', 'no such program'],
  ['generate --schema absent.json', 'absent.json'],
])('%s is a wrong call', (call, message) => {
  expect(simple().precast(call)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  })
})

it('says which manifests it looked for', () => {
  expect(generator().precast('generate')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('codegen.yml'),
  })
})

it('takes options from precast.config.json, and flags over them', () => {
  const { precast, read } = simple({
    'precast.config.json': { template: { trimBlocks: false, missing: 'empty' } },
    't.txt.inja': '{% if true %}\n{{ gone }}{% endif %}',
  })
  precast('generate')
  expect(read(OUTPUT)).toBe('\n')
  precast('generate --trim-blocks --missing keep')
  expect(read(OUTPUT)).toBe('{{ gone }}')
  expect(precast('generate --no-precast-config').status).toBe(1)
})

it.each(Object.entries(SAVED_AS))(
  'reads files that are saved as %s, and keeps line ends',
  async (_, save) => {
    const { run, read } = generator({
      'my prójekt/CODEGEN.JSON': save(
        '{"steps": [{"input": "*.yaml", "schema": "s.json", "templates": ["T.h.INJA"],}]}\r\n',
      ),
      'my prójekt/é a.YAML': save('a: é\r\n'),
      'my prójekt/s.json': save('// defaults\r\n{"properties": {"b": {"default": "ü"}}}'),
      'my prójekt/T.h.INJA': save(
        '{% if true %}\r\n{{ a }}\r\n{% endif %}\r\n{% include "part" %}',
      ),
      'my prójekt/part': save('{{ b }}'),
    })
    await run('my prójekt/CODEGEN.JSON')
    expect(read('my prójekt/.codegen/é a.T.h')).toBe('é\r\nü')
  },
)

it('--check writes nothing, and fails while an output is missing or out of date', () => {
  const { precast, stamps, write } = simple()
  const check = () => {
    const before = stamps()
    const { status, stderr } = precast('generate --check')
    expect(stamps()).toEqual(before)
    return `${status} ${stderr}`.trim()
  }
  expect(check()).toBe(`1 error[stale-output]: '${OUTPUT}' is missing`)
  precast('generate --no-cache')
  expect(check()).toBe('0')
  write('in/a.json', { v: 'b' })
  expect(check()).toBe(`1 error[stale-output]: '${OUTPUT}' is out of date`)
})

describe('--reformat', () => {
  const FORMATTER = `
    const fs = require('node:fs')
    const [file, ...args] = process.argv.slice(2).reverse()
    const text = fs.readFileSync(file, 'utf8')
    fs.writeFileSync(file, JSON.stringify([text, args.reverse(), require('node:path').basename(file)]))
    if (text === 'bad') { console.error(file + ': cannot parse'); process.exit(3) }`
  const command = `"${process.execPath}" 'my format.cjs' "a b" $HOME ; >x`

  it('runs with no shell on a file of the same name, and counts only what it leaves as a change', () => {
    const { precast, read, stamps } = withItems([item('a', 't', '$(a) b.h')], {
      t: 'text',
      'my format.cjs': FORMATTER,
    })
    const run = (...flags) => precast(['generate', 'input.json', '--reformat', command, ...flags])
    run()
    expect(JSON.parse(read('out/$(a) b.h'))).toEqual([
      'text',
      ['a b', '$HOME', ';', '>x'],
      '$(a) b.h',
    ])
    const before = stamps()
    expect(run('--force', '--check').status).toBe(0)
    expect(run('--force').stdout).toBe('0 files written, 1 unchanged.\n')
    expect(stamps()).toEqual(before)
  })

  it('leaves the output as it was when the command fails', () => {
    const { precast, stamps } = simple({
      'in/a.json': { v: 'bad' },
      [OUTPUT]: 'old',
      'my format.cjs': FORMATTER,
    })
    const before = stamps()
    const { status, stderr } = precast(['generate', '--reformat', command])
    expect([status, stderr]).toEqual([1, expect.stringContaining(`: ${OUTPUT}: cannot parse`)])
    expect(stamps()).toEqual(before)
  })
})

it('reports progress, whose total grows with the pages', async () => {
  const { run } = simple({ 't.txt.inja': '{{ link_to_page("p") }}', p: '', 'in/b.json': {} })
  const seen = []
  await run(undefined, {
    onProgress: ({ step, done, total }) => seen.push(`${step} ${done}/${total}`),
  })
  expect(seen).toEqual([
    'render 0/2',
    'render 1/3',
    'render 2/3',
    'write 0/3',
    'write 1/3',
    'write 2/3',
  ])
})

it('--watch follows inputs, includes, parsers, outputs and the manifest, and recovers from errors', async () => {
  const { start, write, read, path } = withStep(
    { parser: './parse.mjs' },
    {
      'in/a.json': 'first',
      't.txt.inja': '{{ v }}',
      'parse.mjs': 'import end from "./end.mjs"; export default (text) => ({ v: text + end })',
      'end.mjs': 'export default "."',
    },
  )
  const { seen } = start('generate --watch')
  const eventually = (get, text) =>
    vi.waitFor(() => expect(get()).toContain(text), { timeout: 30_000, interval: 25 })
  const output = () => read(OUTPUT)
  await eventually(() => seen.stdout, 'Watching')

  write('end.mjs', 'export default "!"')
  await eventually(output, 'first!')
  write('in/b.json', 'second')
  await eventually(() => read('.codegen/in/b.t.txt'), 'second!')
  write('t.txt.inja', '{% include "later/part" %}')
  await eventually(() => seen.stderr, "'later/part' not found")
  write('later/part', 'third')
  await eventually(output, 'third')
  rmSync(path(OUTPUT))
  await eventually(output, 'third')
  write('codegen.json', '{ "steps": 1 }')
  await eventually(() => seen.stderr, 'codegen.json:1:12')
  write('codegen.json', { steps: [{ input: 'codegen.json', templates: ['later/part'] }] })
  await eventually(() => read('.codegen/codegen.part'), 'third')
})

it('--depfile lists what a run depends on, and --digest changes only with an output', () => {
  const { precast, read, write, root } = simple({ 'in/b #$.json': { v: 'b' } })
  const digest = () => {
    precast('generate --depfile build/gen.stamp.d --digest build/digest.h --binary-dir build')
    return read('build/digest.h')
  }
  const first = digest()
  expect(read('build/gen.stamp.d').replaceAll(root, '.').trim().split(' \\\n  ')).toEqual([
    './build/gen.stamp:',
    ...['.', './codegen.json', './in', './in/a.json', './in/b\\ \\#$$.json', './t.txt.inja'],
    ...[`./${OUTPUT}`, './.codegen/in/b\\ \\#$$.t.txt'],
  ])
  write('in/a.json', { v: 'a', unused: 1 })
  expect(digest()).toBe(first)
  write('in/a.json', { v: 'new' })
  expect(digest()).not.toBe(first)
})
