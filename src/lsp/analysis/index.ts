// What an editor needs to know about a template or a schema. Nothing here depends on Node or on
// the language server protocol, so it also runs in a browser.
import type { Completions, Document, FileRange, Hover } from './document.js'
import { completeInSchema, findSchemaDefinition, hoverInSchema } from './schema.js'
import { completeInTemplate } from './template/complete.js'
import { explainInTemplate } from './template/explain.js'

export { type CheckResult, checkDocument } from './check.js'
export type { Completion, Completions, Document, FileRange, Hover } from './document.js'

/**
 * Returns what could be typed at an offset, even in a tag that is not closed yet.
 *
 *   completionsAt({ kind: 'template', text: '{{ user.', options: { schema } }, 8).items
 *   // [{ label: 'email', kind: 'field', detail: 'string' }, …]
 */
export const completionsAt = (document: Document, offset: number): Completions | undefined =>
  document.kind === 'schema'
    ? completeInSchema(document, offset)
    : completeInTemplate(document, offset)

/**
 * Describes the field, the function, the macro or the reference at an offset, in Markdown.
 *
 *   hoverAt({ kind: 'template', text: '{{ upper(a) }}' }, 4).markdown   // upper(text: string): …
 */
export const hoverAt = (document: Document, offset: number): Hover | undefined =>
  document.kind === 'schema'
    ? hoverInSchema(document, offset)
    : explainInTemplate(document, offset)?.hover

/**
 * Finds where the name at an offset is defined. A field of a union can have several definitions.
 *
 *   definitionsAt(page, offset)   // [{ file: 'user.schema.json', line: 4, column: 5, … }]
 */
export const definitionsAt = (document: Document, offset: number): FileRange[] =>
  document.kind === 'schema'
    ? findSchemaDefinition(document, offset)
    : (explainInTemplate(document, offset)?.definitions ?? [])
