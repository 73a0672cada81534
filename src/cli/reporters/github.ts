import { printable } from '../../runtime/printable.js'
import type { Reporter } from '../terminal.js'
import { annotationOf } from './annotation.js'

/**
 * Writes GitHub Actions' workflow commands, which annotate the lines of a pull request.
 *
 *   ::error file=user.json,line=3,col=10,title=minimum::'age' must be at least 0, found -1
 */
export const githubReporter = (write: (text: string) => void): Reporter => ({
  add(diagnostic, severity) {
    const { code, text, path, position } = annotationOf(diagnostic)
    const properties = Object.entries({
      file: path,
      line: position?.line,
      col: position?.column,
      title: code,
    }).flatMap(([name, value]) =>
      value === undefined ? [] : `${name}=${escapeProperty(String(value))}`,
    )
    write(`::${severity} ${properties.join(',')}::${escapeMessage(text)}\n`)
  },
})

const escapeMessage = (text: string) => printable(text.replace(/[%\r\n]/g, encodeURIComponent))

const escapeProperty = (text: string) => escapeMessage(text).replace(/[:,]/g, encodeURIComponent)
