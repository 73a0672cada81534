import { templateToModule } from 'precast/compiler'
import { importBundle, measureBundle } from '../support/bundle.js'
import { checkOutput } from '../support/checks.js'
import { loadChat, stopClock } from '../workloads/chat.js'

/** The peer needs the template's text at run time, so its bundle has that too. */
const withPeer = (source) => `
  import { Template } from '@huggingface/jinja'
  const template = new Template(${JSON.stringify(source)})
  export default (data) => template.render(data)`

/** Gzipped bytes of all that an application needs to render one chat template. */
export async function measure({ engine, set }) {
  const { source, cases } = loadChat(set)
  if (engine !== 'precast')
    return { value: (await measureBundle(withPeer(source), ['default'])).gzipped }
  const { code } = templateToModule(source, { dialect: 'huggingface' })
  const bundle = await measureBundle(code, ['default'])
  const { default: render } = await importBundle(bundle)
  stopClock()
  for (const { data, output } of cases) checkOutput(render(data), output)
  return { value: bundle.gzipped }
}
