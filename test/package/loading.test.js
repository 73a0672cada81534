import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { schemaToModule } from 'precast/compiler'
import { describe, expect, it } from 'vitest'
import { packageRoot } from '../node/support.js'
import { runNode } from './support.js'

const schema = {
  properties: { id: { type: 'string', minLength: 2 }, tags: { uniqueItems: true, enum: [[1, 2]] } },
  required: ['id'],
}

/** The source files, of precast and of other packages, that a program has loaded when it ends. */
function sourcesLoadedBy(program, files) {
  const main = `${program}
    const { createRequire } = await import('node:module')
    console.log(JSON.stringify(Object.keys(createRequire(import.meta.url).cache)))`
  return JSON.parse(runNode({ ...files, 'main.js': main }, 'main.js')).flatMap((file) =>
    file.startsWith(join(packageRoot, 'dist'))
      ? JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources
      : file,
  )
}

describe('a process loads only what it calls', () => {
  const RARE =
    /node_modules|yaml|meta-schemas|helper-sources|module-exports|jinja|nunjucks|adapters|lsp|(?:compiler|runtime)\/openapi/

  it.each([
    [
      'compileSchema',
      `(await import('precast')).compileSchema(${JSON.stringify(schema)}).is({})`,
      /schema\/parse\//,
      /compiler\/template\/\w+\//,
    ],
    [
      'compileTemplate',
      "(await import('precast')).compileTemplate('{% for b in a %}{% if b %}{{ b }}{% endif %}{% endfor %}')({ a: [1] })",
      /template\/parse\//,
      /compiler\/schema\/(?:lower|emit)\//,
    ],
    [
      'a built module',
      "(await import('./built.js')).validate({ id: 'ab', tags: [1, 2] })",
      /runtime\//,
      /compiler\/|runtime\/formats\//,
    ],
  ])('%s', (_, program, needed, unneeded) => {
    const sources = sourcesLoadedBy(program, { 'built.js': schemaToModule(schema).code })
    expect(sources).toContainEqual(expect.stringMatching(needed))
    expect(sources.filter((path) => unneeded.test(path) || RARE.test(path))).toEqual([])
  })
})
