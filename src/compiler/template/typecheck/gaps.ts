import type { Span } from '../../diagnostics/source.js'
import { nearest } from '../../diagnostics/suggest.js'
import type { Checker } from './checker.js'
import { faultIn, warning } from './findings.js'
import type { Gap } from './follow.js'
import type { State } from './state.js'
import { holdersOf, namesOf } from './types/members.js'
import { ARRAY, describe, OBJECT, STRING } from './types/range.js'
import type { Absence } from './value.js'

/** A path that is read or tested. */
export interface Access {
  span: Span
  /** How the template spells what the path starts from. Nothing for the data and the variables. */
  start: string | undefined
  path: readonly string[]
  absence: Absence
  /** Whether a test could vouch for it. */
  isTestable: boolean
  /** Whether its first step could have meant a variable. */
  seesVariables?: boolean
}

const spell = ({ start }: Access, path: readonly string[]) =>
  (start === undefined ? path : [start, ...path]).join('.')

/** Says what is wrong with a path, as loudly as its consequence deserves. */
export function reportGap(
  checker: Checker,
  state: State,
  access: Access,
  gap: Gap | undefined,
): void {
  const { span, absence, path } = access
  if (!checker.reportsTypes || absence === 'another') return
  const { findings, types, schemaName = '' } = checker
  const name = spell(access, path)
  if (!gap || gap.kind === 'optional' || gap.kind === 'scalar') {
    if (absence === 'guarded') checker.vote('name', span, state, undefined)
    if (gap && absence === 'fails' && access.isTestable && !state.isDead)
      findings.add('name', mayBeMissing(access, gap))
    return
  }
  const { kind, index, holder, isStray } = gap
  if (
    !access.seesVariables &&
    access.start === undefined &&
    index === 0 &&
    checker.variableNames.has(path[0] as string)
  ) {
    const hint = `'exists' looks in the data alone: write '${name} is defined'`
    checker.vote(
      'name',
      span,
      state,
      isStray ? warning('unknown-variable', span, [name, schemaName, true], hint) : undefined,
    )
    return
  }
  const variables = access.seesVariables && index === 0 ? checker.variableNames : []
  const meant = isStray
    ? nearest(path[index] as string, [...namesOf(types, holder.declared), ...variables])
    : undefined
  const hint =
    meant === undefined
      ? (explain(access, gap) ?? checker.callHint)
      : `did you mean '${spell(
          access,
          path.map((step, i) => (i === index ? meant : step)),
        )}'?`
  const level = absence === 'fails' && !state.isDead ? faultIn(holder) : warning
  const found =
    kind === 'impossible'
      ? level('unknown-variable', span, [name, schemaName, isStray], hint)
      : warning('undeclared-variable', span, [name, schemaName, isStray], hint)
  if (state.isDead) {
    // Such code may be written for other data, so only a likely slip is worth a word.
    if (meant !== undefined) findings.add('name', found)
  } else if (absence === 'guarded') {
    const isSlip =
      meant !== undefined || (isStray && kind === 'impossible' && holder.declared.isDeclared)
    checker.vote('name', span, state, isSlip ? found : undefined)
  } else if (absence === 'fails' || isStray) findings.add('name', found)
}

function explain(access: Access, { index, holder, isStray }: Gap): string | undefined {
  const key = access.path[index] as string
  const name = spell(access, access.path.slice(0, index))
  const { possible } = holder.type.range
  if (!name || !possible) return undefined
  if (/^(?:length|size|count)$/.test(key) && possible & (ARRAY | STRING) && !(possible & OBJECT))
    return `write 'length(${name})'`
  return holdersOf(holder.type, key)
    ? undefined
    : `'${name}' is ${describe(possible)}${isStray ? '' : ' here'}`
}

function mayBeMissing(access: Access, { kind, index, holder }: Gap) {
  const { span, path } = access
  const name = spell(access, path)
  const part = spell(access, path.slice(0, kind === 'optional' ? index + 1 : index))
  const others = holder.type.range.possible & ~holdersOf(holder.type, path[index] as string)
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
    `write 'default(${name}, …)', or test '${name} is defined' first`,
  )
}
