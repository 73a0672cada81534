import { cached, entry, groupBy } from '../../../compiler/shared/collections.js'
import { escapeToken, unescapeToken } from '../../../json/pointer.js'
import { isObject, type JsonObject } from '../../../runtime/values.js'
import { unsupported } from '../errors.js'
import type { Site } from '../site.js'
import type { AddedKeywordDefinition, ErrorObject } from '../types.js'
import type { Place, Step, Walk } from '../walk.js'

// The keyword `errorMessage` of ajv-errors, which replaces errors with the schema's own messages.

interface PluginOptions {
  keepErrors: boolean
  /** With the option `singleError`, what joins the messages of a schema's keywords. */
  separator: string | undefined
}

const pluginOptions = new WeakMap<AddedKeywordDefinition, PluginOptions>()

/**
 * The plugin keeps its options in a closure. To learn them, its generator is run on a sample with
 * a stand-in that only records what it is asked to emit.
 */
function probeOptions(definition: AddedKeywordDefinition): PluginOptions {
  const emitted: string[] = []
  const record =
    (method: string | symbol) =>
    (...args: unknown[]) => {
      for (const each of args) if (typeof each !== 'function') emitted.push(String(each))
      for (const each of args) if (typeof each === 'function') each('item')
      return method === 'const' || method === 'let' || method === 'object' ? 'variable' : gen
    }
  const gen: unknown = new Proxy({}, { get: (_, method) => record(method) })
  const it = {
    gen,
    opts: {},
    allErrors: true,
    errSchemaPath: '#',
    errorPath: { emptyStr: () => true },
  }
  try {
    definition.code?.({
      gen,
      it,
      keyword: 'errorMessage',
      schema: { type: 'sample' },
      schemaValue: 'schema',
    })
  } catch {
    throw unsupported("this definition of the keyword 'errorMessage'", 'use ajv-errors 3')
  }
  const joint = emitted
    .map((line) => /^"variable" \+= ("(?:[^"\\]|\\.)*")$/.exec(line))
    .find(Boolean)
  return {
    keepErrors: !emitted.includes('emErrs'),
    separator: joint ? JSON.parse(joint[1] as string) : undefined,
  }
}

type Message = (place: Place, walk: Walk) => string

/** A message may show data, as in `${/name}` or `${0}`. */
function planMessage(site: Site, message: unknown): Message {
  const parts = String(message)
    .split(/\$\{([^}]+)\}/)
    .map((part, i) => (i % 2 === 0 ? part : site.pointer(part)))
  return (place, walk) =>
    parts
      .map((part) => (typeof part === 'string' ? part : String(JSON.stringify(part(place, walk)))))
      .join('')
}

const planMessages = (site: Site, messages: unknown): [string, Message][] =>
  Object.entries(messages ?? {}).map(([key, message]) => [key, planMessage(site, message)])

const PROPERTY_PARAMS = {
  required: 'missingProperty',
  dependencies: 'property',
  dependentRequired: 'property',
}

type Marked = ErrorObject & { emUsed?: true }

export function planErrorMessage(site: Site, definition: AddedKeywordDefinition): Step | undefined {
  if (site.context.isSilent) return undefined
  const { keepErrors, separator } = cached(pluginOptions, definition, () =>
    probeOptions(definition),
  )
  const given = isObject(site.value) ? site.value : { _: site.value }
  const { properties, items, _: fallback, ...others } = given
  const byKeyword = Object.entries(others).flatMap(([keyword, message]) =>
    isObject(message) ? [] : [[keyword, planMessage(site, message)] as const],
  )
  const byProperty = Object.entries(others).flatMap(([keyword, messages]) =>
    isObject(messages)
      ? planMessages(site, messages).map((each) => [keyword, ...each] as const)
      : [],
  )
  const [ofProperties, ofItems] = [planMessages(site, properties), planMessages(site, items)]
  const ofRest = fallback ? planMessage(site, fallback) : undefined
  // With `singleError`, the plugin adds an empty error where none of its keywords has failed.
  // Inside a union that could fail a valid branch, so there it is left out.
  const reportsNothing =
    separator !== undefined &&
    !site.context.isComposite &&
    isObject(site.value) &&
    (byKeyword.length > 0 || fallback !== undefined)
  const prefix = `${site.context.path}/`

  return (place, walk) => {
    if (walk.errors.length === 0) return undefined
    const path = walk.pathOf(place)
    const unused = () =>
      walk.errors.filter((error: Marked) => error.keyword !== 'errorMessage' && !error.emUsed)
    const replace = (errors: Marked[] | undefined, message: () => string) => {
      if (!errors?.length) return false
      for (const error of errors) error.emUsed = true
      site.report(place, walk, { errors }, message())
      return true
    }
    const own = groupBy(
      unused().filter(
        ({ instancePath, schemaPath }) =>
          instancePath === path &&
          schemaPath.startsWith(prefix) &&
          !schemaPath.includes('/', prefix.length),
      ),
      (error) => error.keyword,
    )

    const matched = byKeyword.filter(([keyword]) => own.has(keyword))
    if (reportsNothing && matched.length === 0) site.report(place, walk, { errors: [] }, '')
    for (const batch of separator === undefined ? matched.map((each) => [each]) : [matched])
      replace(
        batch.flatMap(([keyword]) => own.get(keyword) ?? []),
        () => batch.map(([, word]) => word(place, walk)).join(separator),
      )

    for (const [keyword, name, word] of byProperty) {
      const param = entry(PROPERTY_PARAMS, keyword) ?? ''
      const errors = own
        .get(keyword)
        ?.filter(({ params }) => (params as JsonObject)[param] === name)
      replace(errors, () => word(place, walk))
    }

    const isBelow = ({ instancePath }: ErrorObject) => instancePath.startsWith(`${path}/`)
    const byChild = groupBy(unused().filter(isBelow), ({ instancePath }) =>
      unescapeToken(instancePath.slice(path.length + 1).split('/', 1)[0] as string),
    )
    for (const [key, word] of Array.isArray(place.value) ? ofItems : ofProperties)
      if (replace(byChild.get(key), () => word(place, walk)))
        (walk.errors.at(-1) as ErrorObject).instancePath = `${path}/${escapeToken(key)}`

    const isWithin = (error: ErrorObject) =>
      (error.instancePath === path || isBelow(error)) && error.schemaPath.startsWith(prefix)
    if (ofRest) replace(unused().filter(isWithin), () => ofRest(place, walk))

    if (!keepErrors) {
      const kept = walk.errors.filter((error: Marked) => !error.emUsed)
      walk.keepErrors(0)
      for (const error of kept) walk.errors.push(error)
    }
    return undefined
  }
}
