import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const manifest = createRequire(import.meta.url).resolve('govuk-frontend/package.json')

/** The search path that GOV.UK Frontend's manual asks for. */
export const govukFolder = join(dirname(manifest), 'dist')
export const govukOptions = { trimBlocks: true, lstripBlocks: true }

const components = join(govukFolder, 'govuk/components')
const fixturesFile = (name) => join(components, name, 'fixtures.json')

export const govukComponents = readdirSync(components).filter((name) =>
  existsSync(fixturesFile(name)),
)

/** A page that calls the component's macro with `params`, and the package's examples for it. */
export function govukComponent(name) {
  const macro = `govuk-${name}`.replace(/-(.)/g, (_, letter) => letter.toUpperCase())
  return {
    source: `{% from "govuk/components/${name}/macro.njk" import ${macro} %}{{ ${macro}(params) }}`,
    fixtures: JSON.parse(readFileSync(fixturesFile(name), 'utf8')).fixtures,
  }
}
