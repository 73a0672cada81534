import { optionsSpan } from '../diagnostics/diagnostic.js'
import type { Report } from '../diagnostics/report.js'
import { didYouMean } from '../diagnostics/suggest.js'

/** Every option of the API. One object may serve schemas and templates, so the names are pooled. */
const OPTION_NAMES = `
  filename encoding load strict limits optimize optimizeFor format standalone
  draft schemas entry assertFormats assertContent formats keywords content regExp allErrors scanner
  formatsFrom keywordsFrom contentFrom regExpFrom basePaths checkExamples
  templates functions functionsFrom expression statement comment lineStatement lineComment
  trimBlocks lstripBlocks keepTrailingNewline autoescape ignoreMissingIncludes missing keyOrder
  dialect searchPaths includes globals filters tests schema validate schemaOptions
  cacheSize inputRoot outputRoot reload
`.match(/\w+/g) as string[]

const LIMIT_NAMES = 'depth nesting subschemas statements range integerBits output steps'.split(' ')

/** Warns of options that nothing reads, since a misspelt one can switch a check off. */
export function warnOfUnknownOptions(options: { limits?: object }, report: Report): void {
  const check = (given: object, known: string[], prefix: string) => {
    for (const [name, value] of Object.entries(given)) {
      if (value === undefined || known.includes(name)) continue
      report.notice('unknown-option', optionsSpan, [prefix + name], didYouMean(name, known))
    }
  }
  check(options, OPTION_NAMES, '')
  check(options.limits ?? {}, LIMIT_NAMES, 'limits.')
}
