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

  await edit('Template', '{{ customer }}', '{{ uper(customer) }}')
  await shows('#template .problems', /2:15.*did you mean 'upper'/s)
  await shows('#output .scroller', 'Mend the errors')
  await edit('Schema', '"object"', '"objekt"')
  await shows('#schema .problems', /3:11/)
  await edit('Data', '{', '{,')
  await shows('#data .problems', /1:2\s+expected a key/)

  await page.getByRole('button', { name: 'Reset' }).click()
  await shows('.status', 'compiled,compiled,valid')
  expect(errors).toEqual([])
})
