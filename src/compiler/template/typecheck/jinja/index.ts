import type { Report } from '../../../diagnostics/report.js'
import type { DataSchema } from '../../data-schema.js'
import { startChecking } from '../index.js'
import { Context, type Project, Session } from './context.js'
import { evaluate } from './expressions.js'
import { checkBody } from './statements.js'
import { checkTemplate, newModule } from './templates.js'

/**
 * Checks a template of the Jinja family against the schema of its data.
 *
 *   {% for u in users | sort %}{{ u.emial }}   →   'u.emial' is not in users.schema.json
 *
 * It shares its types, narrowing and messages with Inja's checker, but it reads the syntax tree.
 * In the IR, macros, imports and filters are calls of helpers, through which no type can be
 * followed.
 */
export function checkJinjaTypes(project: Project, schema: DataSchema, report: Report): void {
  const { checker, start } = startChecking(schema)
  checker.spellCall = (name, value, ...others) =>
    `${value} | ${name}${others.length > 0 ? `(${others.join(', ')})` : ''}`
  const session = new Session(checker, project, { expression: evaluate, body: checkBody })
  const finishQueue = () => {
    for (const visit of session.queue) visit()
    session.queue.length = 0
  }
  checkTemplate(
    new Context(session, { template: project.main, module: newModule(true), parents: [] }),
    start,
  )
  finishQueue()
  for (const visit of session.unreached.values()) {
    visit?.()
    finishQueue()
  }
  checker.diagnostics.send(report)
}
