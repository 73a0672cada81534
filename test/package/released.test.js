import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { resultsOf } from './released-cases.js'

// Users keep the modules that they built, and upgrade only the runtime. Never rebuild these.

const folder = join(import.meta.dirname, 'fixtures/released')
const require = createRequire(import.meta.url)
const recorded = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'))
const modules = readdirSync(folder).filter((file) => /^(?!own\.).*js$/.test(file))

it.each(modules)('%s, built by release 0.1.0, gives the same results', (file) => {
  const [name] = file.split('.')
  expect(resultsOf(name, require(join(folder, file)))).toMatchObject(recorded[name])
})
