import { type FlowType, flowOf, isGuarded, orAbsent, propertyFlow } from './flow-type.js'
import { holdersOf, lookUpProperty, type PropertyLookup } from './types/properties.js'
import { isDefinite, type Types } from './types/type.js'
import { ABSENT, PRESENT, typeNamesOf } from './types/value-set.js'

/** Why a lookup may find nothing. */
export interface LookupFailure {
  /**
   * `impossible`: the schema forbids the property. `undeclared`: an open object does not declare
   * it. `optional`: it may be left out. `scalar`: its holder may be no object.
   */
  kind: 'impossible' | 'undeclared' | 'optional' | 'scalar'
  /** The step of the path that fails. */
  index: number
  holder: FlowType
  /** The schema lacks the name in every alternative, not only in those that tests have left. */
  isUndeclared: boolean
}

export interface LookupResult {
  flow: FlowType
  failure?: LookupFailure
}

const isMissing = ({ status }: PropertyLookup) => status === 'impossible' || status === 'undeclared'

export const alwaysFails = ({ failure }: LookupResult): boolean =>
  failure?.kind === 'impossible' || failure?.kind === 'undeclared'

/**
 * If a value may have this many other JSON types, its schema has most likely left out `type`, and
 * the author means an object.
 */
const UNTYPED = 3

/** Returns the type at the end of a path, and the first reason why the lookup could fail. */
export function followPath(types: Types, start: FlowType, path: readonly string[]): LookupResult {
  let flow = start
  let failure: LookupFailure | undefined
  let mayStop = false
  for (const [index, key] of path.entries()) {
    const holder = flow
    const { type } = holder
    const found = lookUpProperty(types, type, key)
    const declared = holder.declared === type ? found : lookUpProperty(types, holder.declared, key)
    const others = type.values.possible & ~holdersOf(type, key)
    flow = propertyFlow(types, holder, key, declared.type, found.type)
    mayStop ||= others !== 0
    const failureOf = (kind: LookupFailure['kind']): LookupFailure => ({
      kind,
      index,
      holder,
      isUndeclared: isMissing(declared),
    })
    if (isGuarded(flow)) {
      if (isMissing(declared)) flow = { ...flow, declared: types.unknown }
    } else if (
      found.status === 'impossible' ||
      declared.status === 'impossible' ||
      flow.type.values.possible === ABSENT
    ) {
      return { flow: flowOf(types.absent), failure: failureOf('impossible') }
    } else if (isMissing(found) || isMissing(declared)) {
      if (failure?.kind !== 'undeclared') failure = failureOf('undeclared')
    } else if (isDefinite(type)) {
      if (others & PRESENT && typeNamesOf(others).length < UNTYPED) failure ??= failureOf('scalar')
      if (found.status === 'named' && flow.type.values.kinds & ABSENT)
        failure ??= failureOf('optional')
    }
  }
  return { flow: mayStop ? orAbsent(types, flow) : flow, failure }
}
