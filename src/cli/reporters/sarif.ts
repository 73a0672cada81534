import { unique } from '../../compiler/shared/collections.js'
import { precastVersion } from '../../io/package.js'
import type { Reporter } from '../terminal.js'
import { type Annotation, annotationOf } from './annotation.js'

const SARIF_SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json'

type Entry = Annotation & { level: 'error' | 'warning' }

/** Collects errors and warnings, and writes them as one SARIF 2.1.0 log when the command ends. */
export function sarifReporter(write: (text: string) => void): Reporter {
  const entries: Entry[] = []
  return {
    add: (diagnostic, level) => entries.push({ ...annotationOf(diagnostic), level }),
    finish(status) {
      const log = { $schema: SARIF_SCHEMA, version: '2.1.0', runs: [runOf(entries, status)] }
      write(`${JSON.stringify(log, null, 2)}\n`)
    },
  }
}

function runOf(entries: Entry[], status: number) {
  const ruleIds = unique(entries.map(({ code }) => code))
  return {
    tool: {
      driver: { name: 'precast', version: precastVersion(), rules: ruleIds.map((id) => ({ id })) },
    },
    invocations: [{ executionSuccessful: status < 2, exitCode: status }],
    columnKind: 'utf16CodeUnits',
    results: entries.map(({ code, level, text, path, position }) => ({
      ruleId: code,
      ruleIndex: ruleIds.indexOf(code),
      level,
      message: { text },
      locations: path === undefined ? [] : [locationOf(path, position)],
    })),
  }
}

const locationOf = (path: string, position: Annotation['position']) => ({
  physicalLocation: {
    artifactLocation: { uri: path.split('/').map(encodeURIComponent).join('/') },
    region: position && { startLine: position.line, startColumn: position.column },
  },
})
