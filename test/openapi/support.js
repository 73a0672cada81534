import { compileFunction } from 'node:vm'
import { openApiToModule } from 'precast/compiler'
import { compileOpenApi } from 'precast/openapi'
import * as runtime from 'precast/runtime'
import { vi } from 'vitest'

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
export const json = (schema) => ({ content: { 'application/json': { schema } } })

export const documentOf = (paths, more) => ({
  openapi: '3.0.3',
  info: { title: 'Test', version: '1' },
  paths,
  ...more,
})

function build(document, options) {
  const { code } = openApiToModule(document, { ...options, format: 'cjs' })
  const module = {}
  compileFunction(code, ['module', 'exports', 'require'])(module, {}, () => runtime)
  return module.exports
}

/** Runs a function as a host would that forbids `new Function`. */
function withoutEval(action) {
  vi.stubGlobal('Function', undefined)
  try {
    return action()
  } finally {
    vi.unstubAllGlobals()
  }
}

/** Checks are generated on first use, so each call must run without `new Function`. */
function interpret(document, options) {
  const api = withoutEval(() => compileOpenApi(document, options))
  for (const operation of Object.values(api.operations)) {
    for (const name of ['request', 'response']) {
      const check = operation[name]
      operation[name] = (message) => withoutEval(() => check(message))
    }
  }
  return api
}

export const ENGINES = [
  ['compileOpenApi', compileOpenApi],
  ['a module', build],
  ['a host without eval', interpret],
]

/** The value of a valid result, or the place and the keyword of each error. */
export const outcome = (result) =>
  result.valid
    ? result.value
    : result.errors.map(({ instanceLocation, keyword }) => `${instanceLocation} ${keyword}`)
