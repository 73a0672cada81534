import { expect, it } from 'vitest'
import { USER_SCHEMA, workspace } from './support.js'

const FILES = {
  's.json': { ...USER_SCHEMA, maxPropertise: 5 },
  'in/50%, a.yaml': 'name: a\nage: -1',
  'in/b.json': '{\n"name" }',
  'in/good.json': { name: 'a' },
  'a.inja': '\n{{ 1 + }}',
}

it('--output github annotates each error and warning at its line', () => {
  const { status, stdout } = workspace(FILES).precast('validate s.json in --output github')
  expect([status, ...stdout.trimEnd().split('\n')]).toEqual([
    1,
    expect.stringMatching(/^::warning file=s.json,line=\d+,col=3,title=unknown-keyword::.*mean/),
    "::error file=in/50%25%2C a.yaml,line=2,col=6,title=minimum::'age' must be at least 0, found -1 (at /age)",
    expect.stringMatching(/^::error file=in\/b.json,line=2,col=8,title=invalid-json::/),
  ])
})

it("--output github names files from the workflow's checkout", () => {
  const { precast, root } = workspace(FILES)
  const env = { GITHUB_WORKSPACE: root }
  expect(precast('check ../a.inja --output github', { cwd: 'in', env }).stdout).toMatch(
    /^::error file=a.inja,line=2,col=8,[^\n]*\n$/,
  )
})

it('--output sarif writes one log', () => {
  const { status, stdout } = workspace(FILES).precast('validate s.json in --output sarif -q')
  const { version, runs } = JSON.parse(stdout)
  const [{ tool, results, invocations }] = runs
  expect([status, version, invocations[0].executionSuccessful]).toEqual([1, '2.1.0', true])
  expect(tool.driver.rules).toEqual([{ id: 'minimum' }, { id: 'invalid-json' }])
  expect(results[0]).toEqual({
    ruleId: 'minimum',
    ruleIndex: 0,
    level: 'error',
    message: { text: "'age' must be at least 0, found -1 (at /age)" },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: 'in/50%25%2C%20a.yaml' },
          region: { startLine: 2, startColumn: 6 },
        },
      },
    ],
  })
})

it.each([
  ['validate s.json in/good.json -q', 0, []],
  ['validate gone.json in', 2, ['unreadable-file']],
  ['check a.inja', 1, ['unexpected-token']],
])("'%s --output sarif' still writes a log", (call, expected, codes) => {
  const { status, stdout } = workspace(FILES).precast(`${call} --output sarif`)
  const [{ results, invocations }] = JSON.parse(stdout).runs
  expect([status, results.map(({ ruleId }) => ruleId)]).toEqual([expected, codes])
  expect(invocations[0].executionSuccessful).toBe(expected < 2)
})
