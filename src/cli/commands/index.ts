import type { Command } from '../command.js'

interface Entry {
  summary: string
  /** Only the command that is run gets loaded. */
  load(): Promise<{ default: Command }>
}

export const commands: Record<string, Entry> = {
  build: {
    summary: 'compile schemas and templates into modules',
    load: () => import('./build.js'),
  },
  check: {
    summary: 'report errors in schemas and templates, and write nothing',
    load: () => import('./check.js'),
  },
  validate: { summary: 'check data against a schema', load: () => import('./validate.js') },
  fetch: {
    summary: 'download the remote schemas that your files refer to',
    load: () => import('./fetch.js'),
  },
  render: { summary: 'render a template with data', load: () => import('./render.js') },
  convert: {
    summary: 'convert a data file to another format',
    load: () => import('./convert.js'),
  },
  generate: {
    summary: 'render the files that a manifest asks for',
    load: () => import('./generate.js'),
  },
  lsp: { summary: 'run the language server, for an editor', load: () => import('./lsp.js') },
}
