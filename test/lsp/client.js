// An editor's side of the language server protocol. The benchmark uses it too.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createMessageConnection } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'

const BIN = join(import.meta.dirname, '../../dist/src/cli/bin.js')

/** Starts `precast lsp --stdio` for the folder `root`. */
export async function startServer(root) {
  const server = spawn(process.execPath, [BIN, 'lsp', '--stdio'], {
    cwd: root,
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const connection = createMessageConnection(server.stdout, server.stdin)
  const texts = new Map()
  connection.onNotification('textDocument/publishDiagnostics', (published) =>
    texts.get(published.uri)?.receive(published),
  )
  connection.listen()
  const rootUri = pathToFileURL(root).href
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri,
    capabilities: {},
  })
  await connection.sendNotification('initialized', {})
  return {
    capabilities,
    /** Opens a text. The promise settles once its first diagnostics have arrived. */
    async open(uri, languageId, text) {
      const opened = new OpenText(connection, TextDocument.create(uri, languageId, 1, text))
      texts.set(uri, opened)
      await opened.send('didOpen', { textDocument: { uri, languageId, version: 1, text } })
      return opened
    },
    /** Returns the server's exit status. */
    async stop() {
      const exited = once(server, 'exit')
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      const [status] = await exited
      connection.dispose()
      return status
    },
  }
}

class OpenText {
  /** The latest that the server has published. */
  diagnostics = []
  #isOpen = true
  #onCurrent

  constructor(connection, document) {
    this.connection = connection
    this.document = document
  }

  receive({ version = this.document.version, diagnostics }) {
    this.diagnostics = diagnostics
    if (version === this.document.version) this.#onCurrent?.()
  }

  /** Sends a notification, and waits for the diagnostics of the current version. */
  async send(method, params) {
    const published = new Promise((resolve) => {
      this.#onCurrent = resolve
    })
    await this.connection.sendNotification(`textDocument/${method}`, params)
    await published
  }

  /** Replaces the first `from`, with an incremental change. */
  replace(from, to) {
    const start = this.document.getText().indexOf(from)
    if (start < 0) throw new Error(`the text has no '${from}'`)
    const [first, last] = [start, start + from.length].map((at) => this.document.positionAt(at))
    return this.apply({ range: { start: first, end: last }, newText: to })
  }

  apply({ range, newText }) {
    const contentChanges = [{ range, text: newText }]
    const { uri, version } = TextDocument.update(
      this.document,
      contentChanges,
      this.document.version + 1,
    )
    return this.send('didChange', { textDocument: { uri, version }, contentChanges })
  }

  async close() {
    if (!this.#isOpen) return
    this.#isOpen = false
    await this.send('didClose', { textDocument: { uri: this.document.uri } })
  }

  request(method, params) {
    const textDocument = { uri: this.document.uri }
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument, ...params })
  }

  requestAt(method, offset) {
    return this.request(method, { position: this.document.positionAt(offset) })
  }
}
