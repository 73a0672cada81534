import { readFileSync } from 'node:fs'
import { compileTemplate } from 'precast'
import { expect, it } from 'vitest'
import { FUNCTIONS } from '../../dist/src/compiler/template/builtins.js'
import { describeExpressions } from './cases.js'

const page = readFileSync(new URL('../../docs/templates.md', import.meta.url), 'utf8')
const functions = page.slice(
  page.indexOf('\n## Functions'),
  page.indexOf('\n### Your own functions'),
)
const rows = [...functions.matchAll(/^\| (`.+?`) *\| `(.+?)` *\| `(.+?)` *\|/gm)]

describeExpressions(
  "the manual's examples",
  rows.map(([, , example, output]) => [example, output]),
)

it('the manual has a row for each function', () => {
  const listed = rows.flatMap(([, signatures]) => signatures.match(/\w+(?=\()/g))
  expect([...new Set(listed)].sort()).toEqual(
    [...Object.keys(FUNCTIONS), 'default', 'exists'].sort(),
  )
})

it("the manual's templates compile", () => {
  const templates = {
    'forms.inja': '{% macro field(a) %}{% endmacro %}{% macro button() %}{% endmacro %}',
  }
  const samples = [...page.matchAll(/```jinja\n(.+?)```/gs)].flatMap(([, text]) =>
    text.split('{# cart.inja #}'),
  )
  templates['base.inja'] = samples.find((text) => text.startsWith('{# base.inja #}'))
  expect(samples.map((text) => compileTemplate(text, { templates }).warnings)).toEqual([
    [],
    [],
    [],
    [],
    [],
  ])
})
