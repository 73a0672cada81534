import { spawnSync } from 'node:child_process'
import { cpSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encode } from 'cbor-x'
import { expect, it, vi } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { packageRoot } from '../node/support.js'
import { USER_SCHEMA, workspace } from './support.js'

const withSchema = (files, schema = USER_SCHEMA) => workspace({ 's.json': schema, ...files })
const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

it('shows each error in a frame of the data', () => {
  const { precast } = withSchema({
    'good.json': { name: 'a' },
    'bad.json': { name: 'a', age: -1, extra: 1 },
  })
  expect(precast('validate s.json good.json')).toEqual({
    status: 0,
    stdout: 'good.json: valid\n',
    stderr: '',
  })
  const { status, stdout, stderr } = precast('validate s.json bad.json good.json')
  expect([status, stdout]).toEqual([1, 'bad.json: invalid\ngood.json: valid\n'])
  expect(stderr).toContain(
    '  bad.json:3:10\n  3 |   "age": -1,\n    |          ^^ at /age\n  schema: s.json#/properties/age/minimum',
  )
  expect(stderr).toContain('  bad.json:4:3\n  4 |   "extra": 1\n    |   ^^^^^^^ at /extra')
})

it('reads folders, every document of YAML, binary data and standard input', () => {
  const { precast } = withSchema({
    'in/a.yaml': 'name: a\n---\nname: 1\n',
    'in/b.cbor': encode({ name: 2 }),
    'in/c.txt': '',
  })
  const { stdout, stderr } = precast('validate s.json in -', { input: '{"name": 3}' })
  expect(stdout).toBe('in/a.yaml: 1 of 2 documents invalid\nin/b.cbor: invalid\n<stdin>: invalid\n')
  expect(stderr).toMatch(/in\/a\.yaml:3:7\n.*in\/b\.cbor\n {2}at \/name\n.*<stdin>:1:10/s)
})

it('goes on past a file that it cannot read, and ends with status 2', () => {
  const { precast } = withSchema({ 'a.json': {} })
  expect(precast('validate s.json missing.json a.json')).toMatchObject({
    status: 2,
    stdout: 'a.json: invalid\n',
  })
})

it('judges each line of JSON Lines, faulty ones too', () => {
  const { precast } = withSchema({
    'a.jsonl': '{"name":"a"}\n\n{"name":\n{"name":1}\n{"name":"b"}',
  })
  const { status, stdout, stderr } = precast('validate s.json a.jsonl')
  expect([status, stdout]).toEqual([1, 'a.jsonl: 2 of 4 documents invalid\n'])
  expect(stderr).toMatch(/a\.jsonl:3:9\n.*a\.jsonl:4:9\n {2}4 \| \{"name":1\}/s)
  expect(precast('validate s.json a.jsonl --max-errors 1').stderr).toMatch(
    /^error[^\n]*(\n .*)+\n\nnote: 1 more error not shown/,
  )
  const flags = jsonLines(precast('validate s.json a.jsonl --output flag').stdout)
  expect(flags.map(({ valid }) => valid)).toEqual([true, false, false, true])
})

it('answers a line before the stream ends', async () => {
  const { child, seen, ended } = withSchema().start('validate s.json - --data-format jsonl')
  child.stdin.write('{}\n')
  await vi.waitFor(() => expect(seen.stderr).toContain('<stdin>:1:1'), 30_000)
  child.stdin.end()
  expect(await ended).toBe(1)
})

it('holds no more of JSON Lines than a small heap has room for', () => {
  const { precast } = withSchema({ 'a.jsonl': `{"name":"${'x'.repeat(1000)}"}\n`.repeat(60_000) })
  const { stdout } = precast('validate s.json a.jsonl', { node: ['--max-old-space-size=32'] })
  expect(stdout).toBe('a.jsonl: 60,000 documents valid\n')
})

it.each(['basic', 'detailed', 'verbose'])('prints the %s output', (format) => {
  const { status, stdout } = withSchema({ 'a.json': { name: 1 } }).precast(
    `validate s.json a.json --output ${format}`,
  )
  expect([status, JSON.parse(stdout).valid]).toEqual([1, false])
  expect(stdout).toContain('"keywordLocation": "/properties/name/type"')
})

it('fills in defaults, and keeps numbers as they are', () => {
  const { precast } = withSchema({
    'a.jsonl': '{"name":"a","age":18446744073709551615}\n{}\n{"name":"b","role":1.0}',
  })
  expect(precast('validate s.json a.jsonl --defaults')).toMatchObject({
    status: 1,
    stdout: '{"name":"a","age":18446744073709551615,"role":"guest"}\n{"name":"b","role":1.0}\n',
  })
})

it('takes the options of schemas as flags', () => {
  const { precast } = withSchema(
    {
      'lib/id.yaml': '$id: https://example.com/id\nformat: even',
      'plain.json': { maxLength: 3 },
      'own.js': 'export const even = (text) => text.length % 2 === 0',
    },
    { $defs: { a: { allOf: [{ $ref: 'https://example.com/id' }, { $ref: 'urn:short' }] } } },
  )
  const flags =
    '--entry #/$defs/a --ref lib/* --ref urn:short=plain.json --formats-from ./own.js --assert-formats'
  const { stdout } = precast(`validate s.json - --data-format jsonl --output flag ${flags}`, {
    input: '"ab"\n"a"\n"abcd"',
  })
  expect(jsonLines(stdout)).toEqual([{ valid: true }, { valid: false }, { valid: false }])
})

it('shows the faults of each branch where none stands out', () => {
  const { precast } = withSchema(
    { 'a.json': {} },
    { anyOf: [{ required: ['a'] }, { required: ['b'] }] },
  )
  expect(precast('validate s.json a.json').stderr).toMatch(
    /^error\[anyOf\].*\n {4}note\[required\].*'a'.*\n {4}note.*'b'/s,
  )
})

it('takes data 1,000 deep, and refuses far deeper at its place', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth)
  const { precast } = withSchema(
    { 'a.json': nested(1000), 'b.json': nested(100_000) },
    { items: { $ref: '#' }, type: 'array' },
  )
  const { status, stdout, stderr } = precast('validate s.json a.json b.json')
  expect([status, stdout]).toEqual([1, 'a.json: valid\nb.json: invalid\n'])
  expect(stderr).toMatch(/^error\[too-deep\].*\n {2}b\.json:1:1/)
})

it('lets no control character of data or of a file name through', () => {
  const nasty = '\x1b[2J\x07\x9b\u202e'
  const name = process.platform === 'win32' ? 'a.json' : 'a\x1b.json'
  const { precast } = withSchema({
    [name]: { age: nasty, [nasty]: 1 },
    'b.json': `{"${nasty}`,
    'c.yaml': `a: *${nasty}`,
  })
  for (const output of ['pretty', 'verbose']) {
    const { status, stdout, stderr } = precast([
      'validate',
      's.json',
      name,
      'b.json',
      'c.yaml',
      '--output',
      output,
    ])
    expect(status).toBe(1)
    expect(stdout + stderr).toContain('\\u001b[2J')
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\u202e/u)
  }
})

it('reads a binary format with no further package', () => {
  const { root, path, write } = workspace({ 's.json': {}, 'a.cbor': encode(1) }, tmpdir())
  for (const name of ['dist', 'package.json'])
    cpSync(join(packageRoot, name), path(name), { recursive: true })
  for (const name of Object.keys(manifest.dependencies)) {
    write(`node_modules/${name}.keep`, '')
    symlinkSync(join(packageRoot, 'node_modules', name), path('node_modules', name), 'junction')
  }
  const call = [manifest.bin.precast, 'validate', 's.json', 'a.cbor']
  const { status, stderr } = spawnSync(process.execPath, call, {
    cwd: root,
    encoding: 'utf8',
    env: {},
  })
  expect([status, stderr]).toEqual([0, ''])
})

it('warns of operands in the wrong order, but not of a meta-schema', () => {
  const { precast } = workspace({
    'good.json': { name: 'a' },
    'user.schema.json': USER_SCHEMA,
    'rules.json': { $ref: 'https://json-schema.org/draft/2020-12/schema' },
    'meta.json': { required: ['title'] },
    'titled.schema.json': { required: ['title'] },
  })
  const hint = expect.stringContaining(
    "did you mean 'precast validate user.schema.json good.json'?",
  )
  expect(precast('validate good.json user.schema.json')).toMatchObject({ status: 0, stderr: hint })
  expect(precast('validate good.json user.schema.json --strict')).toEqual({
    status: 1,
    stdout: '',
    stderr: hint,
  })
  for (const meta of ['rules.json', 'meta.json', 'titled.schema.json']) {
    expect(precast(`validate ${meta} user.schema.json --strict`)).toMatchObject({
      status: 0,
      stderr: '',
    })
  }
})

it("starts from a pointer after the schema's name, unless a file has the whole name", () => {
  const { precast } = withSchema({
    'name.json': '"a"',
    'c#/s.json': USER_SCHEMA,
    's.json#odd': 'true',
  })
  for (const schema of ['s.json#/properties/name', 'c#/s.json#/properties/name', 's.json#odd']) {
    expect(precast(`validate ${schema} name.json`).stdout).toBe('name.json: valid\n')
  }
  expect(precast('validate s.json#/properties/age name.json').stdout).toBe('name.json: invalid\n')
  expect(precast('validate s.json#/properties/age name.json --entry #').status).toBe(2)
})

it("blames the user's own check when it throws, and not the data", () => {
  const { precast } = withSchema(
    {
      'my checks.js': '// Mine.\nexport const even = (v) => v.foo.bar',
      'formats.cjs': 'exports.link = (text) => !!new URL(text)',
      'd.jsonl': '{}\n{"n": 1}',
      'link.json': { link: 'x' },
    },
    { properties: { n: { even: true }, link: { format: 'link' } } },
  )
  const flags = [
    '--keywords-from',
    './my checks.js',
    '--formats-from',
    './formats.cjs',
    '--assert-formats',
  ]
  const { status, stdout, stderr } = precast([
    'validate',
    's.json',
    'd.jsonl',
    'link.json',
    ...flags,
  ])
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(
    /^error\[check-failed\]: your keyword 'even' threw TypeError: .*\n {2}my checks.js:2:34\n/,
  )
  expect(stderr).toContain('\n  while checking d.jsonl:2\n')
  expect(stderr).toContain("your format 'link' threw TypeError: Invalid URL\n  formats.cjs:1:28\n")
})

it.each([
  ['formats.cjs', 'exports.short = (text) => text.length < 3'],
  [
    'built.cjs',
    "Object.defineProperty(exports, '__esModule', { value: true })\nexports.short = (text) => text.length < 3",
  ],
  ...(process.features.typescript
    ? [['formats.mts', 'export const short = (text: string) => text.length < 3']]
    : []),
])('takes formats from %s', (name, source) => {
  const { precast } = withSchema(
    { [name]: source, 'good.json': '"ab"', 'bad.json': '"abc"' },
    { format: 'short' },
  )
  const statusOf = (file) =>
    precast(['validate', 's.json', file, '--formats-from', `./${name}`, '--assert-formats']).status
  expect(['good.json', 'bad.json'].map(statusOf)).toEqual([0, 1])
})

it.each([
  [[{ type: 'null' }, { type: 'array' }], 0],
  [[{ const: 'a' }, { enum: ['b', 'c'] }], 0],
  [[{ maxLength: 1 }, { pattern: '^x' }, { maxLength: 1 }], 2],
])('shows the line once for the union %j, with %i notes', (anyOf, notes) => {
  const { precast } = withSchema({ 'a.yaml': 'id: some text' }, { properties: { id: { anyOf } } })
  const { stderr } = precast('validate s.json a.yaml')
  expect(stderr.match(/\| id: some text/g)).toHaveLength(1)
  expect(stderr.match(/^ +note/gm) ?? []).toHaveLength(notes)
})
