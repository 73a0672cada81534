// Writes fixtures/released with a built checkout of a release: node record-released.js FOLDER
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { resultsOf, SCHEMAS, TEMPLATES } from './released-cases.js'

const fixtures = join(import.meta.dirname, 'fixtures/released')
const project = mkdtempSync(join(tmpdir(), 'precast-released-'))
mkdirSync(join(project, 'node_modules'))
symlinkSync(resolve(process.argv[2]), join(project, 'node_modules/precast'), 'junction')
cpSync(join(fixtures, 'own.cjs'), join(project, 'own.cjs'))
process.chdir(project)
const require = createRequire(join(project, 'main.js'))
const { schemaToModule, templateToModule } = require('precast/compiler')

const results = {}
for (const [name, each] of Object.entries({ ...SCHEMAS, ...TEMPLATES })) {
  for (const format of each.formats ?? ['esm']) {
    const options = { ...each.options, format }
    const { code } = each.schema
      ? schemaToModule(each.schema, options)
      : templateToModule(each.source, options)
    const file = `${name}.${format === 'esm' ? 'mjs' : 'cjs'}`
    for (const folder of [project, fixtures]) writeFileSync(join(folder, file), code)
    results[name] = resultsOf(name, require(`./${file}`))
  }
}
writeFileSync(join(fixtures, 'results.json'), `${JSON.stringify(results, null, 1)}\n`)
rmSync(project, { recursive: true })
