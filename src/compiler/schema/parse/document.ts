import { createLocator, JsonSyntaxError, parseJson, stringifyJson } from '../../../json/index.js'
import { CompileError, diagnosticAt, fail } from '../../diagnostics/diagnostic.js'
import type { Report } from '../../diagnostics/report.js'
import { Source, withoutBom } from '../../diagnostics/source.js'
import type { Host, Located } from '../../host.js'
import { once } from '../../shared/collections.js'

export interface Document extends Located {
  name: string
  /** The file that relative references start from. */
  path: string | undefined
  /** For a schema that was given as a value, its text as indented JSON. */
  source(): Source
}

/** Reads a schema that is given as a value, or as the text of JSON (comments allowed) or YAML. */
export function readDocument(
  given: unknown,
  name: string,
  path: string | undefined,
  host: Host,
  report: Report,
): Document {
  if (typeof given !== 'string') {
    const source = once(() => new Source(name, textOf(given)))
    const locator = once(() => createLocator(source().text))
    return { name, path, value: given, source, locate: (tokens) => locator()(tokens) }
  }
  const source = new Source(name, withoutBom(given))
  const onDuplicateKey = (key: string, offset: number) =>
    report.warn('duplicate-key', source.span(offset, offset + key.length + 2), [key])
  return {
    name,
    path,
    source: () => source,
    ...(/\.ya?ml$/i.test(name)
      ? readYaml(source, host, onDuplicateKey)
      : readJson(source, onDuplicateKey)),
  }
}

/**
 * A schema that is cyclic, huge or not JSON cannot be printed, but its error still needs a source.
 */
function textOf(value: unknown): string {
  try {
    return isPrintable(value) ? stringifyJson(value, { indent: 2 }) : '{}'
  } catch {
    return '{}'
  }
}

/** The total indentation of about 20 MB of printed JSON. */
const MAX_INDENTS = 4_000_000

/** A value that uses one object in many places can print exponentially larger than it is. */
function isPrintable(root: unknown): boolean {
  let indents = 0
  for (let level = [root], depth = 1; level.length > 0; depth++) {
    const below: unknown[] = []
    for (const value of level) {
      if (typeof value !== 'object' || value === null) continue
      for (const property of Object.values(value)) below.push(property)
      if (indents + below.length * depth > MAX_INDENTS) return false
    }
    indents += below.length * depth
    level = below
  }
  return true
}

type OnDuplicateKey = (key: string, offset: number) => void

function readYaml(source: Source, host: Host, onDuplicateKey: OnDuplicateKey): Located {
  return (
    host.parseYaml?.(source, onDuplicateKey) ??
    fail('invalid-yaml', source.span(0), ['YAML can be read only under Node.js'])
  )
}

function readJson(source: Source, onDuplicateKey: OnDuplicateKey): Located {
  try {
    return {
      value: parseJson(source.text, { comments: true, onDuplicateKey }),
      locate: createLocator(source.text),
    }
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error
    const isPath = /^[^\n{]+\.(?:json|ya?ml)$/i.test(source.text)
    const hint = isPath
      ? "give the schema's text, and its path in the option 'filename'"
      : undefined
    throw new CompileError(
      diagnosticAt('invalid-json', source.span(error.offset), error.reason, hint),
    )
  }
}
