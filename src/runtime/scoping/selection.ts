import { setInOrder } from '../../json/members.js'
import { isList, isMap, isText } from '../template/kinds.js'
import { raise, type SourceLocation } from '../template/location.js'
import { captured, type Rendering } from '../template/rendering.js'
import { copyInOrder } from '../template/variables.js'
import { type JsonObject, presentKeys } from '../values.js'
import type { Closure } from './macros.js'

/** Compiles a template while another renders. Only the runtime API has one. */
export type LateLoader = (name: string) => Closure | undefined

/**
 * Finds the template that a computed name means, or the first that exists of a list of names. It
 * returns the name if it is one of `known`, and otherwise the template's closure.
 */
export function selectTemplate(
  location: SourceLocation,
  wanted: unknown,
  known: readonly string[],
  load: LateLoader | undefined,
  ignoresMissing: boolean,
): string | Closure | undefined {
  if (!isList(wanted) && !isText(wanted))
    raise('wrong-type', 'the name of a template must be a string', location)
  const names = (isList(wanted) ? wanted : [wanted]).filter(isText).map(String)
  for (const name of names) {
    const found = known.includes(name) ? name : load?.(name)
    if (found !== undefined) return found
  }
  if (ignoresMissing) return undefined
  const hint = load ? '' : ": a computed name must match the option 'includes'"
  return raise('template-not-found', `template '${names.join("', '")}' not found${hint}`, location)
}

/** A template that is compiled late gives its closure to the loader in this way. */
export function handOver(_: SourceLocation, receiver: { closure?: Closure }, closure: Closure) {
  receiver.closure = closure
}

/**
 * Renders an Inja template that was loaded late. Its data gains the variables that have a value.
 */
export function outputWithVariables(
  location: SourceLocation,
  rendering: Rendering,
  closure: Closure,
  variables: JsonObject,
): string {
  const data = isMap(rendering.data) ? copyInOrder(rendering.data) : {}
  for (const name of presentKeys(variables)) setInOrder(data, name, variables[name])
  return captured({ ...rendering, data }, location, closure)
}
