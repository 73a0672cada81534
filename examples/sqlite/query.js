import Database from 'better-sqlite3'
import { addTemplateRender } from './template-render.js'

const [
  sql = "SELECT template_render('{{fruit.1}}', json_object('fruit', json_array('banana', 'apple')))",
] = process.argv.slice(2)

try {
  const db = addTemplateRender(new Database(':memory:'))
  for (const row of db.prepare(sql).raw().iterate()) console.log(row.join('|'))
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
}
