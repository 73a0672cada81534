import { expect, it } from 'vitest'
import { catalogue } from '../../dist/src/compiler/diagnostics/catalogue.js'
import { errorsPage } from '../../scripts/error-codes/page.js'
import { list, matches, read } from './support.js'

const page = read('docs/errors.md')
const documented = new Set(matches(page, /^\| `([\w-]+)` \|/gm))

const source = ['src', 'plugins']
  .flatMap((folder) => list(folder, { recursive: true }))
  .filter((path) => path.endsWith('.ts') && !path.includes('/generated/'))
  .map(read)
  .join('\n')

/** The ways in which the source gives a code to an error that is not in the catalogue. */
const RAISED_CODE =
  /(?:\b(?:raise|fail|refuse|warnOf|diagnosticAt|new (?:File|Render|Patch|Pointer|JsonSyntax)Error)\(\s*|\bcode(?::| =) |\b(?:errorAt|diagnose)\([^'\n]*)'([a-z]+(?:-[a-z]+)+)'/g

it('docs/errors.md is what `npm run error-codes` writes', () => {
  expect(page).toBe(errorsPage())
})

it('has every code of the catalogue, and every code that the source raises', () => {
  const raised = matches(source, RAISED_CODE)
  expect(raised).toEqual(expect.arrayContaining(['missing-variable', 'no-input', 'needs-parser']))
  const codes = new Set([...Object.keys(catalogue), ...raised])
  expect([...codes].filter((code) => !documented.has(code))).toEqual([])
})

it('has no code that the source lacks', () => {
  const isUsed = (code) => code in catalogue || source.includes(`'${code}'`)
  expect([...documented].filter((code) => !isUsed(code))).toEqual([])
})
