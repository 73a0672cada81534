import { cloneJson } from '../../../json/clone.js'
import { escapeToken } from '../../../json/pointer.js'
import { type ErrorTree, prefixPath } from '../../../runtime/schema/error-tree.js'
import { toErrors, uriFragment } from '../../../runtime/schema/errors.js'
import { messageFor, reword } from '../../../runtime/schema/reword.js'
import { call, complete, type Task } from '../../../runtime/trampoline.js'
import { unique } from '../../shared/collections.js'
import type { Schema } from '../ir.js'
import { hasScheme } from '../parse/uri.js'
import type { KeywordResult, Result } from './result.js'

/** The specification wants full URIs, so a schema with no absolute `$id` is given this base. */
const DEFAULT_BASE = 'json-schema:///'

export const OUTPUT_FORMATS = ['basic', 'flag', 'detailed', 'verbose'] as const
export type OutputFormat = (typeof OUTPUT_FORMATS)[number]

/** The specification's output unit. In the format `flag` it has `valid` alone. */
export interface OutputUnit {
  valid: boolean
  keywordLocation?: string
  absoluteKeywordLocation?: string
  instanceLocation?: string
  error?: string
  annotation?: unknown
  errors?: OutputUnit[]
  annotations?: OutputUnit[]
}

interface OutputLocation {
  keywordLocation: string
  instanceLocation: string
  /** The last step into a property or an item. Messages name it as their subject. */
  step: [path: string, key?: string | number]
  /** The message of the nearest `errorMessage` above that covers this place. */
  message: string | undefined
  /** Whether all schemas from the root to here passed: if not, annotations are dropped. */
  annotates: boolean
}

/**
 * References can lead to one result in exponentially many ways. Past this many repeats, a repeat
 * has no details.
 */
const MAX_REPEATS = 10_000

interface Walk {
  isVerbose: boolean
  /** The instance location at which each result was last written out. */
  seen: Map<Result, string>
  repeats: number
}

export function toOutput(result: Result, format: Exclude<OutputFormat, 'flag'>): OutputUnit {
  const place: OutputLocation = {
    keywordLocation: '',
    instanceLocation: '',
    step: [''],
    message: undefined,
    annotates: true,
  }
  const root = complete(
    schemaUnit(result, place, { isVerbose: format === 'verbose', seen: new Map(), repeats: 0 }),
  )
  if (format !== 'basic') return root
  const flat: OutputUnit[] = []
  const pending = [root]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { errors, annotations, ...unit } = next
    if ('error' in unit || 'annotation' in unit) flat.push(unit)
    for (const inner of (errors ?? annotations ?? []).toReversed()) pending.push(inner)
  }
  const { errors, annotations, ...head } = root
  return withChildren(head, flat)
}

const withChildren = (unit: OutputUnit, children: OutputUnit[]): OutputUnit =>
  children.length === 0 ? unit : { ...unit, [unit.valid ? 'annotations' : 'errors']: children }

/**
 * Except in `verbose`, a unit with no error or annotation is replaced by its only child, if any.
 */
function condensed(unit: OutputUnit, isVerbose: boolean): OutputUnit[] {
  const children = unit.errors ?? unit.annotations ?? []
  return isVerbose || children.length > 1 || 'error' in unit || 'annotation' in unit
    ? [unit]
    : children
}

function* schemaUnit(result: Result, outer: OutputLocation, walk: Walk): Task<OutputUnit> {
  const { isVerbose, seen } = walk
  const { schema, value, errors, keywords } = result
  const valid = errors === true
  const place = { ...outer, annotates: outer.annotates && valid }
  const { keywordLocation, instanceLocation } = place
  const { location } = schema.node
  const unitAt = (path: string, isValid: boolean): OutputUnit => ({
    valid: isValid,
    keywordLocation: keywordLocation + path,
    absoluteKeywordLocation:
      (hasScheme(location) ? '' : DEFAULT_BASE) + location + uriFragment(path),
    instanceLocation,
  })
  if (seen.get(result) === instanceLocation && ++walk.repeats > MAX_REPEATS) {
    return valid
      ? unitAt('', true)
      : { ...unitAt('', false), error: 'fails as it does on an earlier way to this schema' }
  }
  seen.set(result, instanceLocation)
  const children: OutputUnit[] = []
  for (const entry of keywords) {
    if (!isVerbose && entry.valid !== valid) continue
    const errors = errorsOf(entry.error ?? true, schema, place)
    for (const [path, error] of errors) children.push({ ...unitAt(path, false), error })
    if (errors.length > 0 && !(isVerbose && entry.applied.length > 0)) continue
    const unit = unitAt(`/${escapeToken(entry.keyword)}`, entry.valid)
    const annotation = place.annotates ? annotationOf(entry, result) : undefined
    if (annotation !== undefined) unit.annotation = annotation
    const inner = yield* appliedUnits(
      entry,
      schema,
      { ...place, keywordLocation: unit.keywordLocation as string },
      walk,
    )
    for (const each of condensed(withChildren(unit, inner), isVerbose)) children.push(each)
  }
  for (const keyword of place.annotates ? schema.annotations : []) {
    const isAboutContent = /^content(?:Encoding|MediaType|Schema)$/.test(keyword)
    if (isAboutContent && typeof value !== 'string') continue
    if (keyword === 'contentSchema' && schema.keywords.contentMediaType === undefined) continue
    children.push({
      ...unitAt(`/${escapeToken(keyword)}`, true),
      annotation: cloneJson(schema.keywords[keyword]),
    })
  }
  return withChildren(unitAt('', valid), children)
}

/** A keyword's own errors, worded as `validate` words them. */
function errorsOf(
  error: ErrorTree,
  { messages }: Schema,
  { step, message }: OutputLocation,
): [path: string, error: string][] {
  if (error === true) return []
  const worded = messages === undefined ? error : reword(error, messages)
  const placed = prefixPath(message === undefined ? worded : reword(worded, message), ...step)
  return toErrors(placed, '').map((error) => [
    error.keywordLocation.slice(step[0].length),
    error.message,
  ])
}

function* appliedUnits(
  { keyword, valid, applied }: KeywordResult,
  { messages }: Schema,
  place: OutputLocation,
  walk: Walk,
): Task<OutputUnit[]> {
  const { isVerbose } = walk
  const units: OutputUnit[] = []
  for (const { path, key, result } of applied) {
    if (!isVerbose && (result.errors === true) !== valid) continue
    const inner: OutputLocation = {
      keywordLocation: place.keywordLocation + path,
      instanceLocation:
        key === undefined
          ? place.instanceLocation
          : `${place.instanceLocation}/${escapeToken(String(key))}`,
      step:
        key === undefined ? place.step : [keyword === 'propertyNames' ? '/propertyNames' : '', key],
      message:
        (messages === undefined ? undefined : messageFor(messages, keyword, key)) ?? place.message,
      // A property name has no instance location of its own to annotate.
      annotates: place.annotates && keyword !== 'propertyNames',
    }
    for (const unit of condensed(yield* call(schemaUnit(result, inner, walk)), isVerbose))
      units.push(unit)
  }
  return units
}

/** The annotation that the specification defines for an applicator of properties or items. */
function annotationOf({ keyword, applied }: KeywordResult, { schema, value }: Result): unknown {
  const keys = applied.flatMap(({ key, result }) =>
    key === undefined || result.errors !== true ? [] : [key],
  )
  if (/[pP]roperties$/.test(keyword)) return unique(keys)
  if (keyword === 'contains')
    return schema.rules.some((rule) => rule.kind === 'contains' && rule.evaluates)
      ? keys
      : undefined
  if (!/[iI]tems$/.test(keyword) || keys.length === 0) return undefined
  return keys.at(-1) === (value as unknown[]).length - 1 || keys.at(-1)
}
