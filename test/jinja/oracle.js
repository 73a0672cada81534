import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** A Python that has Jinja2, if there is one. */
export const python = [process.env.PRECAST_PYTHON, 'python3', '/usr/bin/python3'].find(
  (program) => program && spawnSync(program, ['-c', 'import jinja2']).status === 0,
)

/** What Jinja2 makes of each `{ source, data, options }`: `{ output }` or `{ error }`. */
export function renderWithJinja2(cases) {
  const script = fileURLToPath(new URL('oracle.py', import.meta.url))
  const { stdout, stderr, status } = spawnSync(python, [script], {
    input: JSON.stringify(cases),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  if (status !== 0) throw new Error(`Jinja2 failed: ${stderr}`)
  return JSON.parse(stdout)
}
