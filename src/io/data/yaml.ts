import { createRequire } from 'node:module'
import type * as YAML from 'yaml'
import { fail } from '../../compiler/diagnostics/diagnostic.js'
import type { Source } from '../../compiler/diagnostics/source.js'
import type { Located } from '../../compiler/host.js'
import { composeYaml } from './yaml-compose.js'
import { type YamlOptions, YamlValues } from './yaml-values.js'

/** Reads a text that must hold one document. */
export function parseYaml(source: Source, options: YamlOptions = {}): Located {
  const [first, second] = parseYamlDocuments(source, options)
  if (second)
    fail('invalid-yaml', source.span(second.locate([]).start), [
      'expected one document, found a second',
    ])
  return first
}

export function parseYamlDocuments(
  source: Source,
  options: YamlOptions = {},
): [Located, ...Located[]] {
  // Loaded on first use: it takes longer to load than most schemas take to compile.
  const yaml: typeof YAML = createRequire(import.meta.url)('yaml')
  const values = new YamlValues(yaml, source, options)
  const [first, ...rest] = composeYaml(yaml, source).map((document) => values.read(document))
  return first
    ? [first, ...rest]
    : fail('invalid-yaml', source.span(0), ['expected a value, but the text is empty'])
}
