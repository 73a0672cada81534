import { provideModule } from '../../compiler/codegen/provide-module.js'
import type { Provider } from '../../compiler/codegen/provider.js'
import { CompileError, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import { Report } from '../../compiler/diagnostics/report.js'
import { isApiSource } from '../../compiler/openapi/detect.js'
import { readOpenApi } from '../../compiler/openapi/read.js'
import { extensionModules } from '../../compiler/schema/extension-modules.js'
import type { SchemaOptions } from '../../compiler/schema/options.js'
import { type Extensions, parseSchema } from '../../compiler/schema/parse/index.js'
import { analyze } from '../../compiler/template/prepare.js'
import { TemplateResolver } from '../../compiler/template/resolve/template-resolver.js'
import { type Document, hostOf, type TemplateDocument, templateOptionsOf } from './document.js'

export interface CheckResult {
  errors: Diagnostic[]
  warnings: Diagnostic[]
  /** The other files that were read or looked for. */
  dependencies: string[]
}

/**
 * Returns the errors and warnings that a build would report. It generates no code.
 *
 *   checkDocument({ kind: 'template', text: '{{ uper(name) }}' }).errors[0].hint
 *   // "did you mean 'upper'?"
 */
export function checkDocument(document: Document): CheckResult {
  const report = new Report(document.options?.strict)
  let errors: Diagnostic[] = []
  try {
    report.run(() => check(document, report))
  } catch (error) {
    if (!(error instanceof CompileError)) throw error
    errors = [error, ...error.others]
  }
  return { errors, warnings: report.warnings, dependencies: [...report.dependencies] }
}

function check(document: Document, report: Report): void {
  if (document.kind === 'schema') {
    const { text, options = {} } = document
    const host = hostOf(document)
    const extensions = extensionModules(options, host, report)
    if (isApiSource(text, options))
      readOpenApi(text, { ...options, checkExamples: true }, extensions, host, report)
    else parseSchema(text, options, extensions, host, report)
  } else {
    const resolver = resolverOf(document, report)
    const functions = userFunctions(document, report)
    analyze(resolver.main(document.text), resolver, functions, extensionsFor(resolver))
  }
}

export function userFunctions(document: TemplateDocument, report: Report): Provider {
  const { filename, functions: values, functionsFrom: from } = document.options ?? {}
  return provideModule({ option: 'functions', values, from, filename }, hostOf(document), report)
}

export const resolverOf = (document: TemplateDocument, report: Report): TemplateResolver =>
  new TemplateResolver(templateOptionsOf(document), hostOf(document), report)

export const extensionsFor =
  ({ options: { filename }, host, report }: TemplateResolver) =>
  (options: SchemaOptions): Extensions =>
    extensionModules({ ...options, filename }, host, report)

/** Returns undefined in place of a `CompileError`. Editors ask about broken texts all the time. */
export function unlessInvalid<T>(run: () => T): T | undefined {
  try {
    return run()
  } catch (error) {
    if (error instanceof CompileError) return undefined
    throw error
  }
}
