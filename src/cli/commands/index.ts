import type { Command } from '../command.js'

interface Entry {
  summary: string
  /** A call loads only its own command. */
  load(): Promise<{ default: Command }>
}

export const commands: Record<string, Entry> = {
  render: { summary: 'render a template with data', load: () => import('./render.js') },
}
