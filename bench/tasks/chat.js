import { Template } from '@huggingface/jinja'
import { compileTemplate } from 'precast'
import { checkOutput, compiling } from '../support/checks.js'
import { timeWarm } from '../support/timing.js'
import { loadChat, stopClock } from '../workloads/chat.js'

const compilers = {
  precast: (source) => compileTemplate(source, { dialect: 'huggingface' }),
  huggingface(source) {
    const template = new Template(source)
    return (data) => template.render(data)
  },
}

function isRight(render, { data, output }) {
  try {
    return render(data) === output
  } catch {
    return false
  }
}

/**
 * Warm time to render one conversation. Both engines are timed on the conversations that
 * @huggingface/jinja renders as Jinja2 does, and precast must get all of them right.
 */
export function measure({ engine, set, mode }) {
  stopClock()
  const { source, cases } = loadChat(set)
  const render = compiling(() => compilers[engine](source))
  if (engine === 'precast') for (const { data, output } of cases) checkOutput(render(data), output)
  const peer = compiling(() => compilers.huggingface(source))
  const inputs = cases.filter((each) => isRight(peer, each)).map(({ data }) => data)
  // The peer's failure is reported in its own column.
  if (inputs.length === 0 && engine !== 'precast')
    throw new Error('renders no conversation rightly')
  const timed = inputs.length > 0 ? inputs : cases.map(({ data }) => data)
  // Counting the bytes flattens the string, as tokenizing it would.
  return timeWarm((data) => Buffer.byteLength(render(data)), timed, mode)
}
