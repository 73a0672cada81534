import { describe, expect, it } from 'vitest'
import { workspace } from './support.js'

const having = (name, type) => ({ properties: { [name]: { type } } })
const PORT = having('port', 'integer')
const locationsIn = (stderr) => stderr.match(/(?<=^ {2})\S+:\d+(?=:\d+$)/gm)

describe('a file that names its schema', () => {
  it.each([
    ['a.json', '{"$schema": "../s.json",\n"port": "x"}'],
    ['a.json', '{"$schema": "../my%20defs.json#/$defs/app",\n"port": "x"}'],
    ['a.json', '{"$schema": "https://example.com/v1/app",\n"port": "x"}'],
    ['a.yaml', '$schema: ../s.json\nport: x'],
    ['a.yaml', '# yaml-language-server: $schema=../s.json\r\nport: x\r\n$schema: ignored'],
    ['a.yaml', 'a: 1\nport: x\n# yaml-language-server: $schema=../my defs.json#/$defs/app\nb: 1'],
    ['a.toml', '#:schema ../s.json\nport = "x"'],
    ['a.toml', '"$schema" = "../s.json"\nport = "x"'],
  ])('%s with %j is checked against it', (name, text) => {
    const { precast } = workspace({
      's.json': PORT,
      'my defs.json': { $defs: { app: PORT } },
      'vendor/v1/app.json': PORT,
      [`in/${name}`]: text,
    })
    for (const operand of [`in/${name}`, 'in']) {
      const { status, stdout, stderr } = precast(
        `validate ${operand} --map https://example.com=vendor`,
      )
      expect([status, stdout, locationsIn(stderr)]).toEqual([
        1,
        `in/${name}: invalid\n`,
        [`in/${name}:2`],
      ])
    }
  })

  it('may name another for each document, and none for some', () => {
    const comment = (name) => `# yaml-language-server: $schema=${name}\n`
    const documents = [
      `${comment('number.json')}port: 1\nnote: |\n  ${comment('text.json')}`,
      'port: 2\n',
      `${comment('text.json')}port: x\n`,
      `${comment('none')}port: []\n`,
    ]
    const { precast } = workspace({
      'number.json': PORT,
      'text.json': having('port', 'string'),
      'a.yaml': documents.join('---\n'),
    })
    expect(precast('validate a.yaml').stdout).toBe('a.yaml: 3 documents valid\n')
  })

  it('fails at the line that names a missing schema, and the others are still checked', () => {
    const { precast } = workspace({
      's.json': PORT,
      'a.json': { $schema: 'https://example.com/gone.json' },
      'b.json': { $schema: 'gone.json' },
      'c.json': { $schema: 's.json' },
    })
    const { status, stdout, stderr } = precast('validate .')
    expect([status, stdout]).toEqual([2, 'c.json: valid\n'])
    expect(locationsIn(stderr)).toEqual(['a.json:2', 'b.json:2'])
    expect(stderr).toContain("--map URL=FOLDER, and 'precast fetch'")
  })

  it("shows a schema's error once, and passes no file that has that schema", () => {
    const data = { $schema: '../s.json' }
    const { precast } = workspace({ 's.json': { type: 1 }, 'in/a.json': data, 'in/b.json': data })
    const { status, stdout, stderr } = precast('validate in')
    expect([status, stdout, locationsIn(stderr)]).toEqual([1, '', ['s.json:2']])
    expect(stderr.match(/is not checked/g)).toHaveLength(2)
  })

  it('is checked against the meta-schema if it is a schema', () => {
    const $schema = 'http://json-schema.org/draft-07/schema#'
    const { precast } = workspace({ 'a.json': { $schema, minimum: 'x' } })
    expect(locationsIn(precast('validate a.json').stderr)).toEqual(['a.json:3'])
  })
})

it.each([
  ['a.json b.yaml', 'a.json b.yaml'],
  ['list.json b.yaml', 'list.json b.yaml'],
  ['c.toml a.json', 'c.toml a.json'],
  ['*.yaml a.json', 'b.yaml a.json'],
  ['s.json a.json', 'a.json'],
  ['custom.json plain.json', 'plain.json'],
  ['custom.json a.json --auto', 'custom.json a.json'],
  ['https://example.com/s plain.json --map https://example.com/=.', 'plain.json'],
])("'validate %s' takes %s for data", (operands, data) => {
  const { precast } = workspace({
    's.json': PORT,
    'meta.json': { $ref: 'https://json-schema.org/draft/2020-12/schema' },
    'custom.json': { $schema: 'meta.json', ...PORT },
    'plain.json': {},
    'a.json': { $schema: 's.json' },
    'list.json': { $schema: 's.json', items: [] },
    'b.yaml': '$schema: s.json',
    'c.toml': '#:schema s.json\na = 1',
  })
  const stdout = data.replace(/(\S+) ?/g, '$1: valid\n')
  expect(precast(`validate ${operands}`)).toEqual({ status: 0, stdout, stderr: '' })
})

describe('a catalogue', () => {
  const catalog = (entries) => ({
    $schema: 'https://example.com/schema-catalog.json',
    schemas: Object.entries(entries).map(([url, fileMatch]) => ({ url, fileMatch })),
  })

  it('checks a package.json, a workflow and a pyproject.toml in one call', () => {
    const { precast } = workspace({
      'catalog.json': catalog({
        'https://example.com/package.json': ['package.json'],
        'https://example.com/workflow': ['**/.github/workflows/*.yml'],
        'rules/pyproject.yaml': ['pyproject.toml'],
        'https://example.com/unused.json': undefined,
      }),
      'vendor/package.json': having('version', 'string'),
      'vendor/workflow.json': { properties: { jobs: { additionalProperties: { $ref: 'job' } } } },
      'vendor/job.yaml': 'properties: { steps: { type: array } }',
      'rules/pyproject.yaml': 'properties: { project: { properties: { name: { type: string } } } }',
      'package.json': { name: 'a', version: 1 },
      '.github/workflows/ci.yml': 'on: push\njobs:\n  test:\n    steps: none\n',
      'pyproject.toml': '# A comment.\n\n[project]\nversion = "1"\nname = 5\n',
      'node_modules/a/package.json': { version: 1 },
      'unrelated.json': 'not JSON',
    })
    const { status, stdout, stderr } = precast(
      'validate . --catalog catalog.json --map https://example.com/=vendor',
    )
    expect([status, stdout.match(/invalid/g).length]).toEqual([1, 3])
    expect(locationsIn(stderr)).toEqual([
      '.github/workflows/ci.yml:4',
      'package.json:3',
      'pyproject.toml:5',
    ])
  })

  it('gives way to a more specific pattern, an earlier catalogue and the file itself', () => {
    const kinds = ['any', 'app', 'first', 'own']
    const { precast } = workspace({
      ...Object.fromEntries(
        kinds.map((kind) => [`${kind}.json`, { properties: { is: { const: kind } } }]),
      ),
      'precast.config.json': { catalogs: ['main.json'] },
      'main.json': catalog({ 'any.json': ['*.yml', '!skip.yml'], 'app.json': ['/conf/app*.yml'] }),
      'extra.json': catalog({ 'first.json': ['*1.yml'] }),
      'conf/a.yml': 'is: any',
      'conf/app.yml': 'is: app',
      'conf/app1.yml': 'is: first',
      'conf/app2.yml': '$schema: ../own.json\nis: own',
      'conf/skip.yml': 'is: skipped',
    })
    const { status, stdout } = precast('validate --catalog extra.json')
    expect([status, stdout.match(/: valid/g).length]).toEqual([0, 4])
    expect(precast('validate conf/a.yml conf/app.yml').stdout.match(/: valid/g)).toHaveLength(2)
    expect(precast('validate conf/skip.yml').stderr).toContain('error[no-schema]')
  })

  it.each(['// A comment.\n{"port": "x"}', '# A comment.\nport: x', '# A comment.\nport = "x"'])(
    'finds the format of a file with no extension in %j',
    (text) => {
      const files = { 'c.json': catalog({ 's.json': ['.apprc'] }), 's.json': PORT, '.apprc': text }
      const { stderr } = workspace(files).precast('validate --catalog c.json')
      expect([stderr.slice(0, 11), locationsIn(stderr)]).toEqual(['error[type]', ['.apprc:2']])
    },
  )

  it.each([
    ['[]', 'c.json:1'],
    ['{"schemas": [\n{"name": "a"}]}', 'c.json:2'],
    ['{"schemas": [{"url": "a",\n\n"fileMatch": "*"}]}', 'c.json:3'],
  ])('that is %j is refused at its line', (text, location) => {
    const { status, stderr } = workspace({ 'c.json': text }).precast('validate --catalog c.json')
    expect([status, locationsIn(stderr)]).toEqual([2, [location]])
  })

  it('that matches no file is an error', () => {
    const { precast } = workspace({ 'c.json': catalog({}), 'a.json': {} })
    expect(precast('validate --catalog c.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('found no file that has a schema'),
    })
  })
})
