import { groupBy } from '../../../compiler/shared/collections.js'
import { unlessInvalid } from '../check.js'
import type { Completion, Completions, TemplateDocument } from '../document.js'
import { callablesAt } from './callables.js'
import { type Cursor, cursorAt } from './cursor.js'
import { constantsIn, fieldsIn } from './fields.js'
import { Outline } from './outline.js'
import { probe } from './probe.js'
import { openBlocks } from './tags.js'

const labelled = (kind: Completion['kind'], labels: Iterable<string>): Completion[] =>
  Array.from(labels, (label) => ({ label, kind }))

export function completeInTemplate(
  document: TemplateDocument,
  offset: number,
): Completions | undefined {
  const cursor = unlessInvalid(() => cursorAt(document, offset))
  if (!cursor) return undefined
  if (cursor.role === 'file') return completeFile(cursor, offset)
  const byLabel = groupBy(candidatesAt(cursor), ({ label, kind }) => `${kind} ${label}`)
  const items = [...byLabel.values()].map((group) => {
    const { label, kind, detail, documentation, isDeprecated } = group[0] as Completion
    return { label, kind, detail, documentation, isDeprecated }
  })
  return { start: cursor.start, end: cursor.end, items }
}

function candidatesAt(cursor: Cursor): Completion[] {
  const { dialect, role } = cursor
  // A property such as `first name` can be written only in a string.
  const isName = ({ label }: Completion) =>
    [...label].every((each) => dialect.nameCharacter.test(each))
  switch (role) {
    case 'statement':
      return labelled('keyword', statementsAt(cursor))
    case 'block':
      return labelled(
        'constant',
        Outline.at(cursor).ancestors.flatMap(({ blocks }) => [...blocks.keys()]),
      )
    case 'import':
    case 'filter':
    case 'test':
      return callablesAt(cursor)
    case 'string': {
      const sightings = probe(cursor)
      return [...labelled('constant', constantsIn(sightings)), ...fieldsIn(sightings)]
    }
    case 'property':
      return [...fieldsIn(probe(cursor)).filter(isName), ...callablesAt(cursor)]
    case 'name':
      return [
        ...fieldsIn(probe(cursor)).filter(isName),
        ...labelled('variable', Outline.at(cursor).namespaces.keys()),
        ...callablesAt(cursor),
      ]
    case 'file':
    case 'binding':
      return []
  }
}

/** The only end tag on offer is the one that closes the innermost block, and it comes first. */
function statementsAt({ tags, tag, dialect }: Cursor): string[] {
  const innermost = openBlocks(tags.slice(0, tags.indexOf(tag)), dialect).at(-1)
  const others = dialect.statements.filter((word) => !word.startsWith('end'))
  return innermost ? [`end${innermost.word}`, ...others] : others
}

/** Completes the last step of a path, with templates or, in the schema comment, with schemas. */
function completeFile({ document, tag, start, end }: Cursor, offset: number): Completions {
  const typed = document.text.slice(start, offset)
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1)
  const registered = Object.keys(document.options?.templates ?? {})
    .filter((name) => name.startsWith(folder))
    .map((name) => name.slice(folder.length))
  const isFolder = (name: string) => name.endsWith('/')
  const fits = (name: string) => /\.(?:jsonc?|ya?ml)$/i.test(name) === (tag.kind === 'comment')
  const names = [...new Set([...registered, ...(document.listFolder?.(folder) ?? [])])]
  const items = [
    ...labelled(
      'file',
      names.filter((name) => !isFolder(name) && fits(name)),
    ),
    ...labelled('folder', names.filter(isFolder)),
  ]
  return { start: start + folder.length, end, items }
}
