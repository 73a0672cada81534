import type { Span } from '../../../compiler/diagnostics/source.js'
import { unlessInvalid } from '../check.js'
import {
  type FileRange,
  fileRangeOf,
  type Hover,
  hoverOf,
  type TemplateDocument,
} from '../document.js'
import { callablesAt } from './callables.js'
import { type Cursor, cursorAt } from './cursor.js'
import { fieldsIn, keyText } from './fields.js'
import { Outline } from './outline.js'
import { probe } from './probe.js'
import { openBlocks, type Tag } from './tags.js'

/** What the name at the cursor means, and where it is defined. */
export interface Explanation {
  hover?: Hover
  definitions: FileRange[]
}

const definedAt = (span: Span | undefined): Explanation | undefined =>
  span && { definitions: [fileRangeOf(span)] }

export function explainInTemplate(
  document: TemplateDocument,
  offset: number,
): Explanation | undefined {
  const cursor = unlessInvalid(() => cursorAt(document, offset))
  if (!cursor?.word) return undefined
  switch (cursor.role) {
    case 'file': {
      const { resolver, file } = Outline.at(cursor)
      const name = cursor.tag.kind === 'comment' ? cursor.word.replace(/#.*/s, '') : cursor.word
      return definedAt(resolver.find(name, file)?.source.span(0))
    }
    case 'block':
      return definedAt(
        inheritedBlock(cursor, cursor.word) ?? Outline.at(cursor).blocks.get(cursor.word),
      )
    case 'import':
    case 'filter':
    case 'test':
      return explainCallable(cursor)
    case 'name':
    case 'property':
      return /^\s*\(/.test(cursor.after) ? explainCallable(cursor) : explainField(cursor)
    case 'string':
      return explainField(cursor)
    case 'statement':
    case 'binding':
      return undefined
  }
}

const inheritedBlock = (cursor: Cursor, name: string) =>
  Outline.at(cursor)
    .ancestors.map(({ blocks }) => blocks.get(name))
    .find(Boolean)

const tagsBefore = ({ tags, tag }: Cursor) => tags.slice(0, tags.indexOf(tag))

function explainCallable(cursor: Cursor): Explanation | undefined {
  const callable = callablesAt(cursor).find(({ label }) => label === cursor.word)
  if (!callable?.detail) return undefined
  const span =
    'span' in callable ? callable.span : cursor.word === 'super' ? blockOfSuper(cursor) : undefined
  return {
    definitions: [],
    ...definedAt(span),
    hover: hoverOf(cursor, callable.detail, callable.documentation),
  }
}

function blockOfSuper(cursor: Cursor): Span | undefined {
  const block = openBlocks(tagsBefore(cursor), cursor.dialect).findLast(
    ({ word }) => word === 'block',
  )
  return inheritedBlock(cursor, block?.content.trim().split(/\s+/)[1] ?? '')
}

function explainField(cursor: Cursor): Explanation | undefined {
  const [field] = fieldsIn(probe(cursor), cursor.word)
  if (!field) return definedAt(Outline.at(cursor).namespaces.get(cursor.word)?.file.source.span(0))
  const code = `${keyText(field.label)}${field.isOptional ? '?' : ''}: ${field.detail}`
  const spans =
    field.kind === 'variable' ? bindingOf(cursor) : field.schemas.map(({ node }) => node.keySpan())
  return { hover: hoverOf(cursor, code, field.documentation), definitions: spans.map(fileRangeOf) }
}

/** Finds the names that a statement binds, in the tag's content. */
const BOUND_NAMES: Record<string, RegExp> = {
  set: /(?<=^\s*\w+\s(?:[^=|]*[\s,(])?)[^\s,()=|]+/g,
  for: /(?<=^\s*\w+[\s(](?:(?:(?!\sin\s).)*[\s,(])?)[^\s,()]+/gis,
  with: /[^\s,=]+(?=\s*=[^=])/g,
  macro: /(?<=[(,]\s*)[^\s,()=]+/g,
  call: /(?<=^\s*\w+\s*\((?:[^)]*,)?\s*)[^\s,()=]+/g,
}

/** The nearest `set`, or enclosing statement, that binds the variable at the cursor. */
function bindingOf(cursor: Cursor): Span[] {
  const earlier = tagsBefore(cursor)
  const enclosing = openBlocks(earlier, cursor.dialect)
  const binds = (tag: Tag) =>
    tag.word === 'set' || (Object.hasOwn(BOUND_NAMES, tag.word) && enclosing.includes(tag))
  for (const { word, content, contentStart } of earlier.filter(binds).reverse()) {
    const names = [...content.matchAll(BOUND_NAMES[word] as RegExp)]
    const name = names.find(([text]) => text === cursor.word)
    if (!name) continue
    const start = contentStart + name.index
    return [Outline.at(cursor).file.source.span(start, start + cursor.word.length)]
  }
  return []
}
