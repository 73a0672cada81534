import { describe, expect, it } from 'vitest'
import { errorOf } from './cases.js'
import { engines } from './engines.js'

const point = {
  $id: 'urn:point',
  title: 'Point',
  properties: { x: { $ref: '#/$defs/length' }, y: { $ref: '#/$defs/length' } },
  required: ['y'],
  $defs: { length: { minimum: 0, default: [0] } },
}

/** Each unit as its keyword's location, `!` if it fails, and its children. */
function outline({ valid, keywordLocation, errors, annotations }) {
  const head = `${keywordLocation}${valid ? '' : '!'}`
  return (errors ?? annotations) ? [head, ...(errors ?? annotations).map(outline)] : head
}

describe.each(['api', 'evaluator'])('output: %s', (engine) => {
  const compile = engines[engine]
  const { output } = compile(point)

  it('flag has the verdict alone', () => {
    expect([output({ y: 1 }, 'flag'), output({}, 'flag')]).toEqual([
      { valid: true },
      { valid: false },
    ])
  })

  it('basic, the default, lists errors', () => {
    expect(output({ x: -1 })).toEqual(output({ x: -1 }, 'basic'))
    expect(output({ x: -1 }).errors).toEqual([
      {
        valid: false,
        keywordLocation: '/properties/x/$ref/minimum',
        absoluteKeywordLocation: 'urn:point#/$defs/length/minimum',
        instanceLocation: '/x',
        error: "'x' must be at least 0, found -1",
      },
      {
        valid: false,
        keywordLocation: '/required',
        absoluteKeywordLocation: 'urn:point#/required',
        instanceLocation: '',
        error: "value must have the property 'y'",
      },
    ])
  })

  it('basic lists annotations, which are copies', () => {
    const annotations = () =>
      output({ y: 1 }).annotations.map((unit) => [unit.keywordLocation, unit.annotation])
    annotations()[1][1].push('spoilt')
    expect(annotations()).toEqual([
      ['/properties', ['y']],
      ['/properties/y/$ref/default', [0]],
      ['/title', 'Point'],
    ])
  })

  it('detailed nests where there is more than one fault', () => {
    expect(outline(output({ x: -1 }, 'detailed'))).toEqual([
      '!',
      '/properties/x/$ref/minimum!',
      '/required!',
    ])
    expect(outline(output({ x: -1, y: -1 }, 'detailed'))).toEqual([
      '!',
      ['/properties!', '/properties/x/$ref/minimum!', '/properties/y/$ref/minimum!'],
    ])
  })

  it('verbose also has what passed', () => {
    const [reference, minimum] = ['/properties/x/$ref', '/properties/x/$ref/minimum']
    expect(outline(output({ x: 1 }, 'verbose'))).toEqual([
      '!',
      ['/properties', ['/properties/x', [reference, [reference, minimum]]]],
      '/required!',
    ])
  })

  it('drops the annotations of branches that fail, and keeps unknown keywords', () => {
    const { annotations } = compile({
      anyOf: [{ title: 'a', type: 'null' }, { 'x-unit': 'cm' }],
    }).output(1)
    expect(annotations).toMatchObject([{ keywordLocation: '/anyOf/1/x-unit', annotation: 'cm' }])
  })

  it.each([
    [{ items: { items: { type: 'null' } }, errorMessage: 'Outer' }, [[1]]],
    [{ items: { type: 'null', errorMessage: 'Inner' }, errorMessage: 'Outer' }, [1]],
    [
      { additionalProperties: false, errorMessage: { additionalProperties: { a: 'No a' } } },
      { a: 1, b: 1 },
    ],
    [{ propertyNames: { allOf: [{ maxLength: 1 }] } }, { ab: 1 }],
  ])('words the errors of %j as validate does', (schema, value) => {
    const { output, validate } = compile(schema)
    const expected = validate(value).errors.map(({ keywordLocation, message }) => ({
      keywordLocation,
      error: message,
    }))
    expect(output(value).errors).toMatchObject(expected)
  })

  it('refuses an unknown format', () => {
    expect(errorOf(() => output(1, 'full')).message).toContain(
      "'basic', 'flag', 'detailed', 'verbose'",
    )
  })
})
