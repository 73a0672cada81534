import { readdirSync } from 'node:fs'
import { corpusPath, corpusText } from '../support/corpora.js'

export const chatSets = () =>
  readdirSync(corpusPath('jinja/chat/templates'))
    .map((file) => file.replace(/\.jinja$/, ''))
    .sort()

/**
 * A chat template's source, and the conversations that Jinja2 renders with it. Each has its `data`
 * and the `output` that Jinja2 gave.
 */
export function loadChat(set) {
  const conversations = JSON.parse(corpusText('jinja/chat/conversations.json'))
  const results = JSON.parse(corpusText('jinja/chat/results.json'))[`${set}.jinja`]
  return {
    source: corpusText('jinja/chat/templates', `${set}.jinja`),
    cases: Object.entries(results).flatMap(([name, { output }]) =>
      output === undefined ? [] : { data: conversations[name], output },
    ),
  }
}

/** Sets the clock to when the outputs were recorded, since some templates print the date. */
export function stopClock() {
  globalThis.Date = class extends Date {
    constructor(...time) {
      super(...(time.length > 0 ? time : [2026, 0, 15, 9, 30]))
    }
  }
}
