import type { Provider } from '../../codegen/provider.js'
import type { TemplateProgram } from '../ir.js'
import type { Library, Text } from '../library.js'
import { configOf } from '../options.js'
import type { Tree } from '../parse/tree.js'
import { checkUnlinked } from './calls.js'
import { Linker } from './linker.js'
import { passVariables } from './parameters.js'

/** The front end: from a template's text to the IR, and what its comment says of its schema. */
export function link(
  text: Text,
  library: Library,
  functions: Provider,
): [TemplateProgram, Tree['schema']] {
  const { source } = text
  const config = configOf(library.options, source.name)
  const linker = new Linker(library, functions, config, library.report)
  const template = linker.parse(text)
  linker.templateRoutine(template)
  linker.finish()
  const routines = [...linker.scopes.keys()]
  const hasSchema = (library.options.schema ?? template.schema) !== undefined
  const macros = hasSchema
    ? Array.from(template.macros.values(), (macro) => linker.macroRoutine(macro, template))
    : []
  const used = new Set(routines)
  linker.finish()
  checkUnlinked(linker)
  passVariables(linker)
  return [
    { source, config, routines, unusedMacros: macros.filter((macro) => !used.has(macro)) },
    template.schema,
  ]
}
