import { join } from 'node:path'
import { compileTemplate } from 'precast'

export const language = 'inja'

export function compile({ main, ...templates }, { autoescape, workload }) {
  // The schema is found relative to this name.
  const filename = join(import.meta.dirname, '../../workloads/templates', `${workload}.inja`)
  const source = `{# schema "./schemas/${workload}.schema.json" validate #}${main}`
  return compileTemplate(source, { filename, templates, autoescape })
}
