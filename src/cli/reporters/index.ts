import type { Terminal } from '../terminal.js'
import { githubReporter } from './github.js'
import { sarifReporter } from './sarif.js'

/** The values of `--output` that CI systems read. */
export const CI_FORMATS = ['github', 'sarif'] as const

/** Makes the terminal also report errors and warnings in a CI format, if `output` names one. */
export function startReporter(output: string | undefined, terminal: Terminal): void {
  const write = (text: string) => terminal.write(text)
  if (output === 'github') terminal.reporter = githubReporter(write)
  if (output === 'sarif') terminal.reporter = sarifReporter(write)
}
