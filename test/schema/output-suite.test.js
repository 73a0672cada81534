import { compileSchema } from 'precast'
import { get } from 'precast/json'
import { expect, it } from 'vitest'
import { corpusText, describeCorpus } from '../support/corpora.js'
import { jsonFiles, SUITE } from './official.js'

const read = (...path) => JSON.parse(corpusText(...path))

const appliesTo = (compatibility = '3', version) =>
  compatibility.split(',').every((rule) => {
    const [, operator, bound] = /^(<=|=)?(\d+)$/.exec(rule)
    return operator === '<='
      ? version <= bound
      : operator === '='
        ? version === Number(bound)
        : version >= bound
  })

/** The suite names a schema by its pointer in the document, and `output()` by its resource. */
function resourcePointers(node, pointer = '', base = 'json-schema:///', found = new Map()) {
  if (typeof node !== 'object' || node === null) return found
  const uri = typeof node.$id === 'string' ? new URL(node.$id, base).href : base
  if (!found.has(uri)) found.set(uri, pointer)
  for (const [key, member] of Object.entries(node))
    resourcePointers(member, `${pointer}/${key}`, uri, found)
  return found
}

describeCorpus(SUITE, 'the official tests of output', () => {
  it.each(['4', '6', '7', '2019-09', '2020-12'])(
    'draft %s gives the expected annotations',
    (draft) => {
      const folder = `${SUITE}/annotations/tests`
      const cases = jsonFiles(folder).flatMap((file) => read(folder, file).suite)
      const applying = cases.filter(({ compatibility }) =>
        appliesTo(compatibility, Number.parseInt(draft, 10)),
      )
      expect(applying.length).toBeGreaterThan(5)
      for (const { description, schema, externalSchemas, tests } of applying) {
        const { output } = compileSchema(schema, {
          draft,
          schemas: externalSchemas,
          assertFormats: false,
        })
        const pointers = resourcePointers(schema)
        for (const { instance, assertions } of tests) {
          const { annotations = [] } = output(instance, 'basic')
          for (const { location, keyword, expected } of assertions) {
            const found = annotations
              .filter(
                (unit) =>
                  unit.instanceLocation === location &&
                  unit.keywordLocation.endsWith(`/${keyword}`),
              )
              .map(({ absoluteKeywordLocation, annotation }) => {
                const [uri, fragment] = absoluteKeywordLocation
                  .slice(0, -keyword.length - 1)
                  .split('#')
                return [
                  `#${pointers.get(new URL(uri, 'json-schema:///').href)}${fragment}`,
                  annotation,
                ]
              })
            expect(Object.fromEntries(found), description).toEqual(expected)
          }
        }
      }
    },
  )

  it.each(['2019-09', '2020-12'])(
    'draft %s gives output that fits the expected schemas',
    (draft) => {
      const folder = `${SUITE}/output-tests/draft${draft}`
      const outputSchema = read(folder, 'output-schema.json')
      const cases = jsonFiles(`${folder}/content`).flatMap((file) => read(folder, 'content', file))
      expect(cases.length).toBeGreaterThan(2)
      for (const { description, schema, tests } of cases) {
        const { output } = compileSchema(schema)
        for (const { data, output: expected } of tests) {
          for (const format of ['flag', 'basic', 'detailed', 'verbose']) {
            const fitting = compileSchema(get(expected, [format], outputSchema), {
              schemas: { [outputSchema.$id]: outputSchema },
            })
            expect(
              fitting.validate(output(data, format)).errors,
              `${description}: ${format}`,
            ).toBeUndefined()
          }
        }
      }
    },
  )
})
