import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import Ajv from 'ajv'
import { buildSync } from 'esbuild'
import { compileOpenApi } from 'precast/openapi'
import { expect, it } from 'vitest'
import { bin, toolchain, userProject } from './support.js'

const text = readFileSync(
  join(toolchain('@octokit/openapi'), 'generated/api.github.com.json'),
  'utf8',
)

it("builds GitHub's description in 2 GB, with strict types and small bundles", async () => {
  const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [] }
  const { node, root } = userProject({
    'github.json': text,
    'tsconfig.json': { compilerOptions, files: ['github.d.ts'] },
  })
  await node('--max-old-space-size=1500', 'node_modules/.bin/precast', 'build', 'github.json')
  await node(bin('tsc'))
  // The timeline has the largest schemas of all the operations.
  for (const name of ['reposGet', 'issuesCreate', 'issuesListEventsForTimeline']) {
    const stdin = { contents: `export { ${name} } from './github.js'`, resolveDir: root }
    const built = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false })
    expect(gzipSync(built.outputFiles[0].contents).length).toBeLessThan(30_000)
  }
})

/** Ajv refuses `nullable` with no `type`. This spells out what precast takes it to mean. */
function spellNullable(_, value) {
  if (value?.nullable !== true || value.type !== undefined) return value
  const { nullable, ...rest } = value
  return { anyOf: [rest, { type: 'null' }] }
}

/** Each JSON example of a request or a response, with the pointer to its schema. */
function* examplesOf(document) {
  const token = (name) => encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))
  const at = (pointer) =>
    pointer
      .split('/')
      .slice(1)
      .reduce((value, token) => value?.[decodeURIComponent(token).replaceAll('~1', '/')], document)
  const follow = (pointer) => at(pointer)?.$ref ?? pointer
  for (const [path, item] of Object.entries(document.paths)) {
    for (const [method, { operationId, responses }] of Object.entries(item)) {
      if (!responses) continue
      const places = Object.keys(responses).map((status) => [`responses/${status}`, Number(status)])
      for (const [place, status] of [['requestBody'], ...places]) {
        const media = `${follow(`#/paths/${token(path)}/${method}/${place}`)}/content/application~1json`
        for (const name of Object.keys((at(media)?.schema && at(media).examples) ?? {})) {
          const body = at(follow(`${media}/examples/${token(name)}`)).value
          if (body !== undefined) yield { operationId, status, body, schema: `${media}/schema` }
        }
      }
    }
  }
}

it("gives GitHub's examples the verdicts that Ajv gives them", () => {
  const document = JSON.parse(text)
  const { operations } = compileOpenApi(document, { assertFormats: false })
  const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false })
  ajv.addSchema(JSON.parse(text, spellNullable), 'github')
  const examples = [...examplesOf(document)]
  const differences = examples.flatMap(({ operationId, status, body, schema }) => {
    const { path, request, response } = operations[operationId]
    const { errors = [] } = status ? response({ status, body }) : request({ url: path, body })
    const inBody = errors.filter(({ instanceLocation }) => instanceLocation.startsWith('/body'))
    const isAgreed = ajv.validate(`github${schema}`, body) === (inBody.length === 0)
    return isAgreed ? [] : `${operationId} ${status ?? 'request'}: ${inBody[0]?.message ?? 'valid'}`
  })
  expect(examples.length).toBeGreaterThan(1000)
  // These examples lack their discriminator property. OpenAPI requires it, and Ajv ignores it.
  const explained = ['get-authenticated', 'get-by-id', 'get-by-username'].map(
    (name) => `users/${name} 200: body must have the property 'user_view_type'`,
  )
  expect([...new Set(differences)]).toEqual(explained)
})
