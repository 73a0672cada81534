import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import { composeYaml } from './yaml-compose.js'
import { type YamlOptions, YamlValues } from './yaml-values.js'

/** Reads a text that must hold exactly one document, as a schema must. */
export function parseYaml(source: Source, options: YamlOptions = {}): Located {
  const [first, second] = readDocuments(source, options)
  if (second)
    fail('invalid-yaml', source.span(second.locate([]).start), [
      'expected one document, found a second',
    ])
  return first ?? fail('invalid-yaml', source.span(0), ['expected a value, but the text is empty'])
}

/** Empty documents are skipped, but a text that has nothing else stands for one null. */
export function parseYamlDocuments(source: Source, options: YamlOptions = {}): Located[] {
  const documents = readDocuments(source, options)
  return documents.length > 0 ? documents : [{ value: null, locate: () => ({ start: 0, end: 0 }) }]
}

function readDocuments(source: Source, options: YamlOptions): Located[] {
  const values = new YamlValues(source, options)
  return composeYaml(source).map((document) => values.read(document))
}
