import { unique } from '../collections.js'
import type { ModuleOptions } from '../js/module.js'
import type { Prepared } from './prepare.js'

/** The declarations of a template's module. */
export function declareTemplateModule({ variables }: Prepared, { format }: ModuleOptions): string {
  const names = unique(variables.map((path) => path.split('.')[0]))
  const members = names.map((name) => `  ${JSON.stringify(name)}?: unknown\n`).join('')
  const parameters = '(data?: Data, context?: unknown)'
  const chunks = `function chunks${parameters}: Generator<string, void, undefined>`
  const tail =
    format === 'cjs'
      ? `declare namespace render {\n  export { render as default }\n  export ${chunks}\n}\nexport = render`
      : `export declare ${chunks}\nexport default render`
  return `interface Data {\n${members}}\ndeclare function render${parameters}: string\n${tail}\n`
}
