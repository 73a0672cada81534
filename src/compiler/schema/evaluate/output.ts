import { pointerToken, toErrors, uriFragment } from '../../../runtime/schema/errors.js'
import { under } from '../../../runtime/schema/outcome.js'
import { reword } from '../../../runtime/schema/reword.js'
import { unique } from '../../collections.js'
import { call, complete, type Task } from '../../trampoline.js'
import type { KeywordResult, Result } from './evaluation.js'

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

interface Place {
  keywordLocation: string
  instanceLocation: string
  key: string | number | undefined
  /** Whether all schemas from the root to here passed: if not, annotations are dropped. */
  annotates: boolean
}

export function toOutput(result: Result, format: Exclude<OutputFormat, 'flag'>): OutputUnit {
  const place: Place = { keywordLocation: '', instanceLocation: '', key: undefined, annotates: true }
  const root = complete(schemaUnit(result, place, format === 'verbose'))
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

/** Short of `verbose`, a unit with nothing of its own to say gives way to its only child, or to nothing. */
function condensed(unit: OutputUnit, isVerbose: boolean): OutputUnit[] {
  const children = unit.errors ?? unit.annotations ?? []
  return isVerbose || children.length > 1 || 'error' in unit || 'annotation' in unit ? [unit] : children
}

function* schemaUnit(result: Result, outer: Place, isVerbose: boolean): Task<OutputUnit> {
  const { schema, value, outcome, keywords } = result
  const valid = outcome === true
  const place = { ...outer, annotates: outer.annotates && valid }
  const { keywordLocation, instanceLocation } = place
  const { location } = schema.site
  const unitAt = (path: string, isValid: boolean): OutputUnit => ({
    valid: isValid,
    keywordLocation: keywordLocation + path,
    absoluteKeywordLocation: location + uriFragment(path),
    instanceLocation,
  })
  const children: OutputUnit[] = []
  for (const entry of keywords) {
    if (!isVerbose && entry.valid !== valid) continue
    const fault = entry.fault ?? true
    const worded = schema.messages === undefined ? fault : reword(fault, schema.messages)
    const errors = toErrors(worded, location)
    const messages = toErrors(under(worded, '', place.key), location).map(({ message }) => message)
    for (const [i, error] of errors.entries())
      children.push({ ...unitAt(error.keywordLocation, false), error: messages[i] })
    if (errors.length > 0 && !(isVerbose && entry.applied.length > 0)) continue
    const unit = unitAt(`/${pointerToken(entry.keyword)}`, entry.valid)
    const annotation = place.annotates ? annotationOf(entry, result) : undefined
    if (annotation !== undefined) unit.annotation = annotation
    const inner = yield* appliedUnits(entry, { ...place, keywordLocation: unit.keywordLocation as string }, isVerbose)
    for (const each of condensed(withChildren(unit, inner), isVerbose)) children.push(each)
  }
  for (const keyword of place.annotates ? schema.annotations : []) {
    const isAboutContent = /^content(?:Encoding|MediaType|Schema)$/.test(keyword)
    if (isAboutContent && typeof value !== 'string') continue
    if (keyword === 'contentSchema' && schema.keywords.contentMediaType === undefined) continue
    children.push({ ...unitAt(`/${pointerToken(keyword)}`, true), annotation: schema.keywords[keyword] })
  }
  return withChildren(unitAt('', valid), children)
}

function* appliedUnits(
  { keyword, valid, applied }: KeywordResult,
  place: Place,
  isVerbose: boolean,
): Task<OutputUnit[]> {
  const units: OutputUnit[] = []
  for (const { path, key, result } of applied) {
    if (!isVerbose && (result.outcome === true) !== valid) continue
    const inner: Place = {
      keywordLocation: place.keywordLocation + path,
      instanceLocation:
        key === undefined ? place.instanceLocation : `${place.instanceLocation}/${pointerToken(String(key))}`,
      key: key ?? place.key,
      // A name has no location of its own to annotate.
      annotates: place.annotates && keyword !== 'propertyNames',
    }
    for (const unit of condensed(yield* call(schemaUnit(result, inner, isVerbose)), isVerbose)) units.push(unit)
  }
  return units
}

/** What the specification has an applicator say of the members or items that it evaluated. */
function annotationOf({ keyword, applied }: KeywordResult, { schema, value }: Result): unknown {
  const keys = applied.flatMap(({ key, result }) => (key === undefined || result.outcome !== true ? [] : [key]))
  if (/[pP]roperties$/.test(keyword)) return unique(keys)
  if (keyword === 'contains')
    return schema.rules.some((rule) => rule.kind === 'contains' && rule.evaluates) ? keys : undefined
  if (!/[iI]tems$/.test(keyword) || keys.length === 0) return undefined
  return keys.at(-1) === (value as unknown[]).length - 1 || keys.at(-1)
}
