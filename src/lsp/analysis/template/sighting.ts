import type {
  TemplateFile,
  TemplateResolver,
} from '../../../compiler/template/resolve/template-resolver.js'
import { type FlowType, flowOf } from '../../../compiler/template/typecheck/flow-type.js'
import type { State } from '../../../compiler/template/typecheck/state.js'
import type { Types } from '../../../compiler/template/typecheck/types/type.js'

/** What the type checker knows at the cursor. A macro has one sighting for each of its callers. */
export interface Sighting {
  types: Types
  /** The value whose property the cursor names. For a plain name, that is the data. */
  holder?: FlowType
  /** The variables in scope, if the cursor is at a plain name. */
  variables?: Map<string, FlowType>
  /** The value that a string at the cursor is compared with. */
  compared?: FlowType
}

/**
 * Type-checks a template, and watches for the placeholder. It throws if the template is invalid.
 */
export type Sight = (file: TemplateFile, resolver: TemplateResolver) => Sighting[]

/**
 * In a branch that no data reaches, tests have narrowed some types to nothing. This undoes that.
 */
export function asIfReached(state: State, flowIn: (state: State) => FlowType): FlowType {
  if (!state.isUnreachable) return flowIn(state)
  return flowOf(flowIn(state.withData(flowOf(state.data.declared))).declared)
}
