import { expect, it } from 'vitest'
import { workspace } from './support.js'

const FILES = {
  'ref.schema.json': { $ref: 'https://example.com/a' },
  'meta.schema.json': { $schema: 'https://example.com/meta' },
  'format.schema.json': { format: 'email' },
  'list.schema.json': { items: { $ref: '#' } },
  'deep.json': [[[[]]]],
  'long.json': '12345678901234567890',
  'heading.md.inja': '## Title',
  'root.inja': '{{ 4 ^ 0.5 }}',
  'loop.inja': '{% for i in range(99) %}{{ i }}{% endfor %}',
}

it.each([
  ['check ref.schema.json', '--ref FILE, or --ref URI=FILE'],
  ['check meta.schema.json', '--ref FILE, or --ref URI=FILE'],
  ['check list.schema.json --entry nothing', '--entry POINTER'],
  ['check format.schema.json', '--assert-formats'],
  ['check format.schema.json --strict', '--assert-formats'],
  ['check root.inja', '--functions-from MODULE'],
  ['check root.inja --validate', '--schema FILE'],
  ['render heading.md.inja', '--no-line-statement'],
  ['render loop.inja --limit steps=9', '--limit steps=NUMBER'],
  ['validate list.schema.json deep.json --limit depth=2', '--limit depth=NUMBER'],
  [
    'validate list.schema.json long.json --limit maxIntegerDigits=19',
    '--limit maxIntegerDigits=NUMBER',
  ],
])('%s names %s', (call, flag) => {
  expect(workspace(FILES).precast(call).stderr).toContain(`\n  on the command line: ${flag}\n`)
})

it('still names the option, for the config', () => {
  expect(workspace(FILES).precast('check heading.md.inja').stderr).toContain('lineStatement: false')
})
