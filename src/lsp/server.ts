import * as lsp from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { Source } from '../compiler/diagnostics/source.js'
import { FileError } from '../io/file-error.js'
import { precastVersion } from '../io/package.js'
import type { TemplateDocument } from './analysis/document.js'
import {
  checkDocument,
  completionsAt,
  type Document,
  definitionsAt,
  hoverAt,
} from './analysis/index.js'
import { quickFixOf } from './analysis/quick-fix.js'
import { completionItems, diagnosticOf, markdown, rangeIn } from './protocol.js'
import { Publisher } from './publisher.js'
import { Workspace } from './workspace.js'

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: ['.', '|', '"', "'", '/', '#'] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
}

/** Serves the language server protocol on two streams. The process ends when the editor says so. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = lsp.createConnection(input, output)
  const texts = new lsp.TextDocuments(TextDocument)
  const workspace = new Workspace(() => texts.all())
  const publisher = new Publisher(connection, workspace)

  /** A broken config is already shown as a diagnostic, so requests just find nothing. */
  const documentOf = async (text: TextDocument, includer?: TemplateDocument) =>
    (await workspace.prepare(text, includer).catch(() => undefined))?.document

  async function answer<T>(
    { uri }: lsp.TextDocumentIdentifier,
    query: (document: Document, text: TextDocument) => T | undefined,
  ): Promise<T | null> {
    const live = texts.get(uri)
    if (!live) return null
    // The editor may send more edits while the config loads.
    const text = TextDocument.create(uri, live.languageId, live.version, live.getText())
    const users = await Promise.all(
      publisher.dependentsOf(workspace.pathOf(text)).map((user) => documentOf(user)),
    )
    const includers = users.filter((user) => user?.kind === 'template')
    const document = await documentOf(text, includers[0])
    if (document?.kind === 'template') document.includers = includers
    try {
      return (document && query(document, text)) ?? null
    } catch (error) {
      // So is a file that cannot be read.
      if (error instanceof FileError) return null
      throw error
    }
  }

  connection.onInitialize(({ workspaceFolders, rootUri }) => {
    const uri = workspaceFolders?.[0]?.uri ?? rootUri
    if (uri?.startsWith('file:')) workspace.root = workspace.pathOf({ uri })
    return {
      capabilities: CAPABILITIES,
      serverInfo: { name: 'precast', version: precastVersion() },
    }
  })
  connection.onShutdown(() => publisher.stop())

  texts.onDidChangeContent(({ document }) => publisher.edited(document))
  texts.onDidClose(({ document }) => publisher.closed(document))
  connection.onDidChangeWatchedFiles(({ changes }) =>
    publisher.changedOnDisk(changes.map((change) => workspace.pathOf(change))),
  )

  connection.onCompletion(({ textDocument, position }) =>
    answer(textDocument, (document, text) => {
      const completions = completionsAt(document, text.offsetAt(position))
      return completions && completionItems(text, completions)
    }),
  )
  connection.onHover(({ textDocument, position }) =>
    answer(textDocument, (document, text) => {
      const hover = hoverAt(document, text.offsetAt(position))
      return hover && { contents: markdown(hover.markdown), range: rangeIn(text, hover) }
    }),
  )
  connection.onDefinition(({ textDocument, position }) =>
    answer(textDocument, (document, text) =>
      definitionsAt(document, text.offsetAt(position)).flatMap(
        (range) => workspace.locationOf(range, workspace.pathOf(text)) ?? [],
      ),
    ),
  )
  connection.onCodeAction(({ textDocument, range }) =>
    answer(textDocument, (document, text) => quickFixes(document, text, range)),
  )

  texts.listen(connection)
  connection.listen()
}

/** The fixes for the diagnostics on the lines of `range`. */
function quickFixes(document: Document, text: TextDocument, range: lsp.Range): lsp.CodeAction[] {
  const { errors, warnings } = checkDocument(document)
  const source = new Source(document.options?.filename ?? '', document.text)
  return [...errors, ...warnings].flatMap((found) => {
    const severity = lsp.DiagnosticSeverity[errors.includes(found) ? 'Error' : 'Warning']
    const diagnostic = diagnosticOf(found, severity)
    const { start, end } = diagnostic.range
    const isNear =
      found.file === source.name && start.line <= range.end.line && range.start.line <= end.line
    const fix = isNear && quickFixOf(found, source)
    if (!fix) return []
    return {
      title: `Change to ${fix.replacement}`,
      kind: lsp.CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: true,
      edit: { changes: { [text.uri]: [{ range: rangeIn(text, fix), newText: fix.replacement }] } },
    }
  })
}
