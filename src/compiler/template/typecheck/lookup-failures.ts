import type { Span } from '../../diagnostics/source.js'
import { nearest } from '../../diagnostics/suggest.js'
import type { Checker } from './checker.js'
import { errorIn, warning } from './diagnostics.js'
import type { LookupFailure } from './follow-path.js'
import type { State } from './state.js'
import { holdersOf, namesOf } from './types/properties.js'
import { ARRAY, describe, OBJECT, STRING } from './types/value-set.js'
import type { Absence } from './value.js'

/** A path that is read or tested. */
export interface Access {
  span: Span
  /** The expression that the path starts from, as text. It is undefined for a plain name. */
  start: string | undefined
  path: readonly string[]
  absence: Absence
  /** Whether the template could guard it with `is defined`. */
  isTestable: boolean
  /** Whether its first step could be a misspelt variable. */
  seesVariables?: boolean
}

const spell = ({ start }: Access, path: readonly string[]) =>
  (start === undefined ? path : [start, ...path]).join('.')

/** Reports a lookup that may fail: as an error if every render fails, else as a warning. */
export function reportLookupFailure(
  checker: Checker,
  state: State,
  access: Access,
  failure: LookupFailure | undefined,
): void {
  const { span, absence, path } = access
  if (!checker.reportsTypes || absence === 'another') return
  const { diagnostics, schemaName = '' } = checker
  const name = spell(access, path)
  if (!failure || failure.kind === 'optional' || failure.kind === 'scalar') {
    if (absence !== 'fails' && absence !== 'excused')
      checker.addIfUnanimous('name', span, state, undefined)
    if (failure && absence === 'fails' && access.isTestable && !state.isUnreachable)
      diagnostics.add('name', mayBeMissing(checker, access, failure))
    return
  }
  const { kind, index, holder, isUndeclared } = failure
  if (
    !access.seesVariables &&
    access.start === undefined &&
    index === 0 &&
    checker.variableNames.has(path[0] as string)
  ) {
    const hint = `'exists' looks in the data alone: write '${name} is defined'`
    checker.addIfUnanimous(
      'name',
      span,
      state,
      isUndeclared ? warning('unknown-variable', span, [name, schemaName, true], hint) : undefined,
    )
    return
  }
  const meant = isUndeclared ? nearestName(checker, access, failure) : undefined
  const hint =
    meant === undefined
      ? (explain(checker, access, failure) ?? checker.callHint)
      : `did you mean '${spell(
          access,
          path.map((step, i) => (i === index ? meant : step)),
        )}'?`
  const isError =
    absence === 'fails' ||
    (absence === 'undefined' && isUndeclared) ||
    (absence === 'tested' && meant !== undefined)
  const level = isError && !state.isUnreachable ? errorIn(holder) : warning
  const found =
    kind === 'impossible'
      ? level('unknown-variable', span, [name, schemaName, isUndeclared], hint)
      : warning('undeclared-variable', span, [name, schemaName, isUndeclared], hint)
  if (state.isUnreachable) {
    // Unreachable code may be written for other data, so only a likely typo is reported.
    if (meant !== undefined) diagnostics.add('name', found)
  } else if (absence === 'undefined') {
    // A macro may print a field that only some of its callers' values have.
    checker.addIfUnanimous('name', span, state, found)
  } else if (absence === 'guarded' || absence === 'tested') {
    const isTypo =
      meant !== undefined || (isUndeclared && kind === 'impossible' && holder.declared.isDeclared)
    checker.addIfUnanimous('name', span, state, isTypo ? found : undefined)
  } else if (absence === 'fails' || isUndeclared) diagnostics.add('name', found)
}

/** The property or the variable that the failing step most likely misspells. */
function nearestName(checker: Checker, access: Access, { index, holder }: LookupFailure) {
  const names = namesOf(checker.types, holder.declared)
  const variables = access.seesVariables && index === 0 ? checker.variableNames : new Set<string>()
  if (!checker.suggestionBudget.trySpend(names.size + variables.size)) return undefined
  return nearest(access.path[index] as string, [...names, ...variables])
}

function explain(
  { spellCall }: Checker,
  access: Access,
  { index, holder, isUndeclared }: LookupFailure,
): string | undefined {
  const key = access.path[index] as string
  const name = spell(access, access.path.slice(0, index))
  const { possible } = holder.type.values
  if (!name || !possible) return undefined
  if (/^(?:length|size|count)$/.test(key) && possible & (ARRAY | STRING) && !(possible & OBJECT))
    return `write '${spellCall('length', name)}'`
  return holdersOf(holder.type, key)
    ? undefined
    : `'${name}' is ${describe(possible)}${isUndeclared ? '' : ' here'}`
}

function mayBeMissing(
  { spellCall }: Checker,
  access: Access,
  { kind, index, holder }: LookupFailure,
) {
  const { span, path } = access
  const name = spell(access, path)
  const part = spell(access, path.slice(0, kind === 'optional' ? index + 1 : index))
  const others = holder.type.values.possible & ~holdersOf(holder.type, path[index] as string)
  const cause =
    kind === 'scalar'
      ? `'${part || 'the data'}' may be ${describe(others)}`
      : part === name
        ? ''
        : `'${part}' is optional`
  return warning(
    'optional-variable',
    span,
    [name, cause],
    `write '${spellCall('default', name, '…')}', or test '${name} is defined' first`,
  )
}
