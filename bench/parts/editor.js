import { finding, under } from '../report/targets.js'
import { formatTime } from '../report/units.js'

const DIALECTS = ['inja', 'jinja', 'nunjucks']

async function editorTable(runner) {
  const engines = runner.engines(['precast'])
  const measure = async (set) => ({
    engine: 'precast',
    set,
    ...(await runner.run('editor', 'precast', set, { flags: [] })),
  })
  // The server is a second process, so only one runs at a time.
  const results = await runner.map(engines.length > 0 ? runner.sets(DIALECTS) : [], measure, 1)
  const measured = results.filter(({ failure }) => failure === undefined)
  return {
    engines,
    title: 'The language server',
    note:
      'Time from sending an edit of a 1,000-line template, which names a schema, to receiving ' +
      'its diagnostics. Every edit after opening the file counts, with no warm-up.',
    header: ['Dialect', 'Diagnostics, median', 'Diagnostics, slowest', 'Completion, median'],
    rows: measured.map(({ set, value, slowest, completion }) => [
      set,
      ...[value, slowest, completion].map(formatTime),
    ]),
    failures: results.filter(({ failure }) => failure !== undefined),
    findings: [
      finding({
        label: 'Diagnostics after an edit of a 1,000-line template, median in the slowest dialect',
        value: measured.length > 0 ? Math.max(...measured.map(({ value }) => value)) : undefined,
        format: formatTime,
        target: under(100, formatTime),
        complete: measured.length === results.length,
      }),
    ],
  }
}

export const editor = {
  summary: 'From an edit to its diagnostics, through the language server',
  sections: [{ measure: editorTable }],
}
