import { readFileSync } from 'node:fs'
import { OTHER_SECTIONS } from './other-codes.js'

const CATALOGUE = new URL('../../src/compiler/diagnostics/catalogue.ts', import.meta.url)

const INTRODUCTION = `# Error codes

<!-- Made by \`npm run error-codes\`. Edit the catalogue or scripts/error-codes/other-codes.js. -->

Errors and warnings have a \`code\`, which stays the same between releases. The command shows it in
brackets, as in \`error[unknown-variable]\`. Match on the code, because messages can be reworded.

| Level | Effect |
| --- | --- |
| error | The operation fails. |
| warning | It is reported, and the operation goes on. The option \`strict\` makes the compiler's warnings errors. |
| notice | A warning about documented behaviour, with \`level: 'notice'\`. \`strict\` lets it pass. |

The compiler throws a \`CompileError\` for the first error, with any further ones in \`others\`, and
returns warnings and notices in \`warnings\`. Each has \`code\`, \`message\`, \`reason\` (the message
without its location), \`hint\`, \`file\`, \`line\`, \`column\` and \`frame\` (an excerpt of the source).

Data that fails a schema gets [errors of another kind](schemas.md#errors), which have a \`keyword\`.
The command shows that keyword in place of a code.
`

/** Matches a section's title, or an entry's key with the comment before it. */
const TITLE_OR_ENTRY =
  /(?<=\{\n|\n\n) {2}\/\/ (?<title>.+)|^(?: {2}\/\*\*(?<comment>(?:[^*]|\*(?!\/))+)\*\/\n)? {2}'?(?<code>[a-z\d-]+)'?: /gm

function catalogueSections() {
  const sections = []
  for (const { groups } of readFileSync(CATALOGUE, 'utf8').matchAll(TITLE_OR_ENTRY)) {
    const { title, comment, code } = groups
    if (title) sections.push({ title, codes: {} })
    else if (comment) sections.at(-1).codes[code] = comment.replace(/\s*\n *\*? */g, ' ').trim()
    else throw new Error(`'${code}' in the catalogue needs a /** comment */ that describes it.`)
  }
  return sections
}

function formatRow([code, description]) {
  const [, level = 'error', text] = /^(?:((?:Warning|Notice)[\w ]*): )?(.+)/.exec(description)
  const sentence = text[0].toUpperCase() + text.slice(1)
  return `| \`${code}\` | ${level.toLowerCase()} | ${sentence.replaceAll('|', '\\|')} |`
}

const formatSection = ({ title, note, codes }) =>
  [
    `## ${title}\n`,
    ...(note ? [`${note}\n`] : []),
    '| Code | Level | Meaning |',
    '| --- | --- | --- |',
    ...Object.entries(codes).map(formatRow),
    '',
  ].join('\n')

/** Returns the text of docs/errors.md. */
export const errorsPage = () =>
  [INTRODUCTION, ...[...catalogueSections(), ...OTHER_SECTIONS].map(formatSection)].join('\n')
