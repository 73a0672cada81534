import { expect, it } from 'vitest'
import { SAVED_AS } from '../node/support.js'
import { workspace } from './support.js'

const FOLDER = 'mes données (1) [a]'
const FILES = {
  'USER.SCHEMA.JSON': `{\r\n  // Who.\r\n  "$schema": "https://json-schema.org/draft-07/schema",\r\n  "properties": { "name": { "$ref": "NAME.YAML" }, },\r\n}`,
  'NAME.YAML': 'enum:\r\n  - Zoë',
  'PAGE.HTML.INJA': '<p>\r\n{% include "é.inja" %}\r\n</p>',
  'é.inja': '{{ name }} {{ "<" }}',
  'GOOD.JSON': '{\r\n  "name": "Zoë"\r\n}',
  'GOOD.YML': 'name: Zoë',
  'MIXED.JSONL': '{"name": "Zoë"}\r\n{"name": "Zoe"}',
}
const PAGE = '<p>\r\nZoë &lt;\r\n</p>'

const savedAs = (save) =>
  workspace(
    Object.fromEntries(
      Object.entries(FILES).map(([name, text]) => [`${FOLDER}/${name}`, save(text)]),
    ),
  )
const inFolder = (...names) => names.map((name) => `${FOLDER}/${name}`)

it.each(Object.entries(SAVED_AS))(
  'reads %s, with CRLF and capitals, in a folder with spaces and accents',
  (_, save) => {
    const { precast, evaluate } = savedAs(save)
    expect(precast(['render', ...inFolder('PAGE.HTML.INJA', 'GOOD.YML')]).stdout).toBe(PAGE)

    const { stdout, stderr } = precast([
      'validate',
      ...inFolder('USER.SCHEMA.JSON', 'GOOD.JSON', 'MIXED.JSONL'),
    ])
    expect(stdout).toBe(
      `${FOLDER}/GOOD.JSON: valid\n${FOLDER}/MIXED.JSONL: 1 of 2 documents invalid\n`,
    )
    expect(stderr).toContain('MIXED.JSONL:2:10\n')

    expect(precast(['build', FOLDER, '--out-dir', 'out']).stderr).toBe('')
    const call = (stem, member) => `(await import('./out/${stem}.js')).${member}({ name: 'Zoë' })`
    expect(evaluate(`[${call('PAGE.HTML', 'default')}, ${call('USER.SCHEMA', 'is')}]`)).toEqual([
      PAGE,
      true,
    ])
  },
)

it('refuses a legacy encoding at its place, until --encoding names it', () => {
  const { precast } = savedAs((text) => Buffer.from(text, 'latin1'))
  for (const [call, place] of [
    [['render', ...inFolder('PAGE.HTML.INJA', 'GOOD.JSON')], 'PAGE.HTML.INJA:2:13'],
    [['validate', ...inFolder('USER.SCHEMA.JSON', 'GOOD.JSON')], 'NAME.YAML:2:7'],
    [['build', FOLDER], 'NAME.YAML:2:7'],
  ]) {
    const { status, stderr } = precast(call)
    expect([status, stderr.includes(place), stderr.includes('--encoding')]).toEqual([1, true, true])
    expect(precast([...call, '--encoding', 'windows-1252'])).toMatchObject({
      status: 0,
      stderr: '',
    })
  }
})

it.each([
  ['', 'empty'],
  ["{'a': 1}", 'single quotes'],
  ['{“a”: 1}', 'smart quotes'],
])('names the cause in the JSON %j', (text, cause) => {
  const { precast } = workspace({ 'bad.json': text, 's.json': {}, 't.inja': '' })
  for (const call of ['check bad.json', 'validate s.json bad.json', 'render t.inja bad.json']) {
    expect(precast(call)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`${cause}.*\n  bad.json:1:`),
    })
  }
})

it('warns of a duplicate key in a schema', () => {
  const { precast } = workspace({
    'a.schema.json': '{"type": "null",\n"type": "string"}',
    'b.schema.yaml': 'type: array\ntype: string',
  })
  const { status, stderr } = precast('check .')
  expect([status, stderr.match(/^warning\[duplicate-key\].*\n.*:2:1$/gm).length]).toEqual([0, 2])
})

it('knows $schema with or without #, as http or https', () => {
  const uris = ['http', 'https'].flatMap((scheme) =>
    ['', '#'].map((end) => `${scheme}://json-schema.org/draft-04/schema${end}`),
  )
  // Only draft 4 allows a boolean here.
  const schemas = uris.map(($schema, index) => [
    `${index}.schema.json`,
    { $schema, minimum: 0, exclusiveMinimum: true },
  ])
  expect(workspace(Object.fromEntries(schemas)).precast('check .')).toMatchObject({
    status: 0,
    stderr: '',
  })
})
