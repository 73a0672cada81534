import { join } from 'node:path'
import { compileTemplate } from 'precast'
import { templateToModule } from 'precast/compiler'
import { inFolder, loadModule, moduleOf, withoutCodeGeneration } from '../support/engines.js'

function throughModule(source, { functions, ...options } = {}) {
  return inFolder({ 'functions.js': moduleOf(functions ?? {}) }, (folder) => {
    const functionsFrom = functions && join(folder, 'functions.js')
    const { default: render, chunks } = loadModule(
      templateToModule(source, { ...options, functionsFrom }).code,
    )
    return Object.assign((...values) => render(...values), { chunks })
  })
}

/** Every way from a template to a render function. All must behave alike. */
export const engines = {
  module: throughModule,
  api: compileTemplate,
  unoptimised: (source, options) => compileTemplate(source, { ...options, optimize: false }),
  evaluator: (source, options) => withoutCodeGeneration(() => compileTemplate(source, options)),
  encode(source, options) {
    const render = compileTemplate(source, options)
    return (...values) => {
      const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(render.encode(...values))
      // UTF-8 has no lone surrogates, so only the string can show them.
      const exact = text.includes('\ufffd') && render(...values)
      return exact && exact.toWellFormed() === text ? exact : text
    }
  },
  chunks(source, options) {
    const { chunks } = compileTemplate(source, options)
    return (...values) => [...chunks(...values)].join('')
  },
}

export function errorOf(run) {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error('expected an error, and none was thrown')
}
