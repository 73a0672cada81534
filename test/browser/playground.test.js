import { join } from 'node:path'
import { expect, it } from 'vitest'
import { packageRoot, project } from '../node/support.js'
import { deploy, open } from './support.js'

it('compiles, validates and renders as the texts are edited', async () => {
  const url = await deploy({
    root: join(packageRoot, 'examples/playground'),
    build: { outDir: project().root },
  })
  const { page, shows, errors } = await open(url, { viewport: { width: 1440, height: 860 } })
  const edit = async (label, from, to) => {
    const area = page.getByLabel(label, { exact: true }).and(page.locator('textarea'))
    await area.fill((await area.inputValue()).replace(from, to))
  }
  const choose = (pane, tab) => page.locator(`#${pane} .tab`, { hasText: tab }).click()

  await shows('.status', 'compiled,compiled,valid')
  expect(await page.frameLocator('iframe').locator('h1').innerText()).toBe(
    'Thank you, Salt & Pepper Ltd',
  )
  await shows('#generated .code', /function is\(/)

  await edit('Data', '"count": 6', '"count": 0')
  await shows('#data .problems', /7:31\s+'count' .* 1/)
  // This is how docs/playground.png is made.
  if (process.env.SCREENSHOT) {
    await page.frameLocator('iframe').getByText('0 × Cup').waitFor()
    await page.screenshot({ path: process.env.SCREENSHOT })
  }

  await choose('output', 'Text')
  await edit('Template', 'Thank you', 'Hello')
  await shows('#output .code', '<h1>Hello, Salt &amp; Pepper Ltd</h1>')
  await choose('generated', 'Template')
  await shows('#generated .code', '"<h1>Hello, "')
  await choose('generated', 'Types')
  await shows('#generated .code', 'export interface Order')

  await edit('Data', '"count": 0', '"count": "6", "secret": 1')
  await shows('#members .code', /ValidationError/)
  await choose('members', 'coerce')
  await shows('#members .code', /"name": "Cup",\s+"count": 6,\s+"price"/)
  await edit('Data', '"6"', '6')
  await choose('members', 'stringify')
  await shows('#members .code', '{"name":"Cup","count":6,"price":7}')
  await choose('members', 'encode')
  await shows('#members .code', '7b 22 63 75')

  const template = page.locator('#template textarea')
  await template.press('Control+End')
  await template.pressSequentially('{{ items.0.pr')
  await shows('#template .suggestions button', /^price number$/)
  await template.press('Tab')
  await template.pressSequentially(' }}')
  await shows('#template .status', 'compiled')
  expect(await template.inputValue()).toContain('{{ items.0.price }}')

  await edit('Template', '{{ customer }}', '{{ uper(customer) }}')
  await shows('#template .problems', /2:15.*did you mean 'upper'/s)
  await shows('#output .scroller', 'Mend the errors')
  await edit('Schema', '"object"', '"objekt"')
  await shows('#schema .problems', /3:11/)
  await edit('Data', '{', '{,')
  await shows('#data .problems', /1:2\s+expected a key/)

  await page.getByRole('button', { name: 'Reset' }).click()
  await shows('.status', 'compiled,compiled,valid')

  await choose('output', 'Text')
  for (const [dialect, output] of [
    ['Jinja', '<h1>Thank you, Salt &amp; Pepper Ltd</h1>'],
    ['Hugging Face', '<|user|>'],
    ['Nunjucks', '<h1>Thank you, SALT &amp; PEPPER LTD</h1>'],
  ]) {
    await page.getByLabel('Dialect').selectOption({ label: dialect })
    await shows('#output .code', output)
    await shows('.status', 'compiled,compiled,valid')
  }
  await edit('Template', 'item.name', 'item.nmae')
  await shows('#template .problems', "did you mean 'item.name'")
  expect(errors).toEqual([])
})
