// Starts the language server of the project's own precast, so that the editor agrees with the build.
const { dirname, join } = require('node:path')
const { commands, window, workspace } = require('vscode')
const { LanguageClient, TransportKind } = require('vscode-languageclient/node')

const TEMPLATES = ['inja', 'inja-html', 'jinja', 'jinja-html', 'nunjucks']
/** The server picks out the schemas, and the templates that start with one of its comments. */
const OTHERS = ['json', 'jsonc', 'yaml', 'html']

const documentSelector = [...TEMPLATES, ...OTHERS].flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
)

let client
let hasWarned = false

/** The path of the `precast` command that Node would find from the folder. */
function commandFrom(folder) {
  try {
    const manifest = require.resolve('precast/package.json', { paths: [folder] })
    return join(dirname(manifest), require(manifest).bin.precast)
  } catch {
    return undefined
  }
}

/** In a monorepo, precast may be installed only beside the open files. */
function findCommand() {
  const files = workspace.textDocuments.filter(({ uri }) => uri.scheme === 'file')
  const folders = [
    ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
    ...files.map(({ uri }) => dirname(uri.fsPath)),
  ]
  return folders.map(commandFrom).find(Boolean)
}

async function start() {
  if (client || !workspace.isTrusted) return
  const module = findCommand()
  if (module) {
    const server = { module, args: ['lsp'], transport: TransportKind.stdio }
    client = new LanguageClient('precast', 'precast', server, { documentSelector })
    await client.start()
  } else if (
    !hasWarned &&
    workspace.textDocuments.some(({ languageId }) => /^inja/.test(languageId))
  ) {
    hasWarned = true
    window.showInformationMessage("Run 'npm install precast' to have this template checked.")
  }
}

async function stop() {
  const running = client
  client = undefined
  if (running?.needsStop()) await running.stop()
}

exports.activate = ({ subscriptions }) => {
  subscriptions.push(
    commands.registerCommand('precast.restart', () => stop().then(start)),
    workspace.onDidOpenTextDocument(start),
    workspace.onDidGrantWorkspaceTrust(start),
  )
  return start()
}

exports.deactivate = stop
