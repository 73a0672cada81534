import { compareSection } from '../report/compare.js'
import { atLeast, atMost } from '../report/targets.js'
import { formatBytes } from '../report/units.js'
import { chatSets } from '../workloads/chat.js'

const peers = ['huggingface']
const engines = ['precast', ...peers]

async function speed(runner) {
  return compareSection({
    title: 'Chat templates',
    note:
      'Warm time to render one conversation with the chat template of a language model. Only ' +
      'the conversations that @huggingface/jinja renders as Jinja2 does are timed.',
    grid: await runner.grid('chat', engines, chatSets()),
    comparisons: [
      {
        label: 'Chat templates against @huggingface/jinja',
        column: '× @huggingface/jinja',
        peers,
        target: atLeast(10),
      },
    ],
  })
}

async function size(runner) {
  return compareSection({
    title: 'Bundles of chat templates',
    note:
      'Minified by esbuild and gzipped: the module with its helpers, or @huggingface/jinja with ' +
      "the template's text.",
    grid: await runner.grid('chat-size', engines, chatSets(), { rounds: 1, flags: [] }),
    format: formatBytes,
    comparisons: [
      {
        label: "Size of a chat template's bundle over that with @huggingface/jinja",
        column: '÷ @huggingface/jinja',
        peers,
        cost: true,
        target: atMost(0.5),
      },
    ],
  })
}

export const chat = {
  summary: 'Speed and size of chat templates',
  sections: [
    { measure: speed, corpus: 'jinja' },
    { measure: size, corpus: 'jinja' },
  ],
}
