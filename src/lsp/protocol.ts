// Converts the analysis's results to the language server protocol.
import { basename } from 'node:path'
import * as lsp from 'vscode-languageserver/node'
import type { TextDocument } from 'vscode-languageserver-textdocument'
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import type { Completion, Completions, FileRange, TextRange } from './analysis/document.js'

export const rangeIn = (text: TextDocument, { start, end }: TextRange): lsp.Range => ({
  start: text.positionAt(start),
  end: text.positionAt(end),
})

export const rangeOf = ({ line, column, endLine, endColumn }: FileRange): lsp.Range => ({
  start: { line: line - 1, character: column - 1 },
  end: { line: endLine - 1, character: endColumn - 1 },
})

export const markdown = (value: string): lsp.MarkupContent => ({ kind: 'markdown', value })

const ITEM_KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  field: lsp.CompletionItemKind.Field,
  variable: lsp.CompletionItemKind.Variable,
  constant: lsp.CompletionItemKind.Constant,
  function: lsp.CompletionItemKind.Function,
  macro: lsp.CompletionItemKind.Method,
  keyword: lsp.CompletionItemKind.Keyword,
  file: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
}

export function completionItems(
  text: TextDocument,
  completions: Completions,
): lsp.CompletionItem[] {
  const range = rangeIn(text, completions)
  return completions.items.map(({ label, kind, detail, documentation, isDeprecated }, i) => ({
    label,
    kind: ITEM_KINDS[kind],
    detail,
    documentation: documentation === undefined ? undefined : markdown(documentation),
    tags: isDeprecated ? [lsp.CompletionItemTag.Deprecated] : undefined,
    // Editors sort by this text, and the analysis lists the likeliest items first.
    sortText: String(i).padStart(5, '0'),
    textEdit: { range, newText: label },
  }))
}

/** Converts a diagnostic that lies in the text itself. */
export const diagnosticOf = (
  diagnostic: Diagnostic,
  severity: lsp.DiagnosticSeverity,
): lsp.Diagnostic => ({
  range: rangeOf(diagnostic),
  severity,
  code: diagnostic.code,
  source: 'precast',
  message: [diagnostic.reason, diagnostic.hint].filter(Boolean).join('; '),
})

/**
 * Shows a diagnostic from an include or a schema where the text names that file, or else on top.
 */
export function foreignDiagnosticOf(
  diagnostic: Diagnostic,
  severity: lsp.DiagnosticSeverity,
  text: TextDocument,
  location: lsp.Location | undefined,
): lsp.Diagnostic {
  const own = diagnosticOf(diagnostic, severity)
  const name = basename(diagnostic.file)
  const start = text.getText().indexOf(name)
  return {
    ...own,
    range: rangeIn(text, start < 0 ? { start: 0, end: 0 } : { start, end: start + name.length }),
    message: location
      ? `${name}:${diagnostic.line}:${diagnostic.column}: ${own.message}`
      : own.message,
    relatedInformation: location && [{ location, message: diagnostic.reason }],
  }
}
