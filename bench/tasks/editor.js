import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { startServer } from '../../test/lsp/client.js'
import { SHOP } from '../../test/lsp/support.js'
import { times } from '../support/random.js'
import { median } from '../support/statistics.js'

/** Ten lines that every dialect reads, with ten tags and two levels of blocks. */
const section = (i) => `<h2>{{ title | upper }} ${i}</h2>
{% for order in orders %}
  {% set buyer = order.buyer %}
  {% if order.state == "paid" and order.total > ${i} %}
    <p>{{ buyer.name }} paid {{ order.total * 2 }}.</p>
  {% else %}
    <p>Write to {{ buyer.email }}.</p>
  {% endif %}
{% endfor %}
<hr id="end-${i}">
`

async function timed(action) {
  const start = performance.now()
  await action()
  return performance.now() - start
}

/** Times a real server through its protocol. A set is the dialect of a 1,000-line template. */
export async function measure({ set: dialect, mode }) {
  const root = mkdtempSync(join(tmpdir(), 'precast-editor-'))
  const server = await startServer(root)
  try {
    writeFileSync(join(root, 'shop.schema.json'), JSON.stringify(SHOP))
    writeFileSync(join(root, 'precast.config.json'), JSON.stringify({ template: { dialect } }))
    const text = `{# schema "shop.schema.json" #}${times(100, section).join('')}{{ owner.name }}`
    const page = await server.open(pathToFileURL(join(root, 'page.inja')).href, 'inja', text)
    const edit = async (from, to, errors) => {
      const time = await timed(() => page.replace(from, to))
      if (page.diagnostics.length !== errors) throw new Error(`wrong diagnostics for ${to}`)
      return time
    }
    const complete = async () => {
      const items = await page.requestAt('completion', text.lastIndexOf('name'))
      if (!items.some(({ label }) => label === 'email')) throw new Error('wrong completions')
    }
    const edits = []
    const completions = []
    for (let round = 0; round < (mode === 'quick' ? 10 : 30); round++) {
      edits.push(
        await edit('owner.name', 'owner.nmae', 1),
        await edit('owner.nmae', 'owner.name', 0),
      )
      completions.push(await timed(complete))
    }
    return { value: median(edits), slowest: Math.max(...edits), completion: median(completions) }
  } finally {
    await server.stop()
    rmSync(root, { recursive: true })
  }
}
