import { parseJson } from 'precast/json'
import { describe, expect, it } from 'vitest'
import { engines, errorOf } from './engines.js'

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null)
    for (const member of Object.values(value)) deepFreeze(member)
  return Object.freeze(value)
}

export const shop = deepFreeze(
  parseJson(
    `{
      "name": "Ada", "blank": "", "count": 3, "zero": 0, "price": 4.5, "whole": 2.0, "huge": 12345678901234567890,
      "yes": true, "nothing": null, "nums": [20, 5, 10], "empty": [], "tag": "<i a='1'>&\\"",
      "stock": { "pens": 4, "ink": 0, "Clips": 9 }, "user": { "id": 7, "roles": ["admin", "dev"] },
      "orders": [{ "id": "A", "lines": [1, 2] }, { "id": "B", "lines": [] }], "x-y": 1, "größe": 42
    }`,
    { floats: true },
  ),
)

/** What a case expects in place of an output. */
export const fault = (code, more) => ({ code, ...more })

/** Declares a test for each `[source, output or fault, options]`, which every engine must pass on the shop's data. */
export function describeCases(title, cases, shared = {}) {
  describe(title, () => {
    for (const [source, expected, { data = shop, ...options } = {}] of cases) {
      it(JSON.stringify(source), () => {
        for (const [engine, compile] of Object.entries(engines)) {
          const render = () => compile(source, { ...shared, ...options })(data)
          if (typeof expected === 'string') expect(render(), engine).toBe(expected)
          else expect({ ...errorOf(render) }, engine).toMatchObject(expected)
        }
      })
    }
  })
}

/** The same, for `[expression, output or fault, options]`. */
export const describeExpressions = (title, cases, shared) =>
  describeCases(
    title,
    cases.map(([expression, ...rest]) => [`{{ ${expression} }}`, ...rest]),
    shared,
  )

export const describeEngines = (title, suite) =>
  describe.each(Object.entries(engines))(`${title}: %s`, (_, compile) => suite(compile))
