import { provideModule } from '../codegen/provide-module.js'
import { fail, optionsSpan } from '../diagnostics/diagnostic.js'
import type { Report } from '../diagnostics/report.js'
import type { Host } from '../host.js'
import type { SchemaOptions } from './options.js'
import type { Extensions } from './parse/index.js'

/** The modules that export the user's functions, as specifiers relative to the emitted module. */
export interface ExtensionModules {
  formatsFrom?: string
  keywordsFrom?: string
  contentFrom?: string
  /** A module whose export `regExp` compiles patterns. */
  regExpFrom?: string
}

export function extensionModules(
  options: SchemaOptions & ExtensionModules,
  host: Host,
  report: Report,
): Extensions {
  const { filename, regExp, regExpFrom } = options
  const provide = (option: 'formats' | 'keywords' | 'content') =>
    provideModule(
      { option, values: options[option], from: options[`${option}From`], filename },
      host,
      report,
    )
  if (regExp && regExpFrom === undefined) {
    fail(
      'needs-module',
      optionsSpan(),
      ['regExp'],
      "export it from a module, and name that in 'regExpFrom'",
    )
  }
  return {
    formats: provide('formats'),
    keywords: provide('keywords'),
    content: provide('content'),
    regExp:
      regExpFrom === undefined ? undefined : { kind: 'lookup', from: regExpFrom, name: 'regExp' },
  }
}
