import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { beforeAll, expect, it } from 'vitest'
import { describeUnless, examplePath, run } from './support.js'

const isInstalled = existsSync(examplePath('sqlite/node_modules/better-sqlite3/build'))

describeUnless(
  !isInstalled && "better-sqlite3 is not installed (run 'npm ci' in examples/sqlite)",
  'SQLite',
  () => {
    let db
    beforeAll(() => {
      const require = createRequire(examplePath('sqlite/'))
      const Database = require('better-sqlite3')
      db = require('./template-render.js').addTemplateRender(new Database(':memory:'))
      return () => db.close()
    })
    const render = (...values) =>
      db
        .prepare(`SELECT template_render(${values.map(() => '?')})`)
        .pluck()
        .get(...values)

    it("runs the README's query", () => {
      const sql =
        "SELECT template_render('{{fruit.1}}', json_object('fruit', json_array('banana','apple')))"
      expect(run(examplePath('sqlite'), process.execPath, 'query.js', sql)).toMatchObject({
        status: 0,
        stdout: 'apple\n',
      })
    })

    it("renders each row, and keeps SQLite's numbers as they are", () => {
      const sql = `SELECT template_render('{{ n }}', json_object('n', column1)) FROM (VALUES (3.0), (9007199254740993), ('<'))`
      expect(db.prepare(sql).pluck().all()).toEqual(['3.0', '9007199254740993', '<'])
    })

    it.each([
      [{ expression: ['<<', '>>'] }, '<<n>>{{n}}', '1{{n}}'],
      [{ statement: ['<%', '%>'] }, '<% if n %>yes<% endif %>', 'yes'],
      [{ comment: ['/*', '*/'] }, 'a/* b */{# c #}', 'a{# c #}'],
      [{ line_statement: '--' }, '-- if n\n## yes\n-- endif\n', '## yes\n'],
      [{ line_statement: ['--'] }, '-- if n\nyes\n-- endif\n', 'yes\n'],
    ])('takes the option %j, for that call alone', (options, template, output) => {
      expect(render(template, '{"n": 1}', JSON.stringify(options))).toBe(output)
      expect(render('{{ n }}{# c #}', '{"n": 1}')).toBe('1')
    })

    it('gives NULL for NULL, and takes NULL for no options', () => {
      expect([render(null, '{}'), render('a', null), render('a', '{}', null)]).toEqual([
        null,
        null,
        'a',
      ])
    })

    it.each([
      [['{{ gone }}', '{}'], /gone.*1:4/],
      [['{% if %}', '{}'], /expected/],
      [['{% include "package.json" %}', '{}'], /not found/],
      [['a', '{'], /line 1/],
      [['a', '{}', '{"coment": []}'], /coment/],
      [['a'], /wrong number of arguments/],
    ])('fails with a SQL error for %j', (values, message) => {
      const error = {
        name: 'SqliteError',
        code: 'SQLITE_ERROR',
        message: expect.stringMatching(message),
      }
      expect(() => render(...values)).toThrow(expect.objectContaining(error))
    })
  },
)
