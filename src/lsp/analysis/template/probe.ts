import { provideValues } from '../../../compiler/codegen/provider.js'
import { Report } from '../../../compiler/diagnostics/report.js'
import type { Expression, Routine, Statement, Variable } from '../../../compiler/template/ir.js'
import type { Checker } from '../../../compiler/template/typecheck/checker.js'
import { type FlowType, flowOf } from '../../../compiler/template/typecheck/flow-type.js'
import { followPath } from '../../../compiler/template/typecheck/follow-path.js'
import { checkTypes } from '../../../compiler/template/typecheck/index.js'
import type { State } from '../../../compiler/template/typecheck/state.js'
import type { Types } from '../../../compiler/template/typecheck/types/type.js'
import { PRESENT } from '../../../compiler/template/typecheck/types/value-set.js'
import { bodiesOf, expressionsOf } from '../../../compiler/template/walk.js'
import { stepsOf } from '../../../runtime/template/lookup.js'
import { resolveDocument } from '../check.js'
import type { TemplateDocument } from '../document.js'
import type { Cursor } from './cursor.js'
import { dialectOf } from './dialect.js'
import { PLACEHOLDER, withRepairs } from './repair.js'
import { findTags, linkOf } from './tags.js'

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

/** Takes every function to exist, so that an unknown one does not end the analysis. */
const ANY_FUNCTION = {
  ...provideValues(),
  guess: () => ({ kind: 'value', value: Object }) as const,
}

/** Runs the type checker on a repaired template, and watches for the placeholder. */
export function probe(cursor: Cursor): Sighting[] {
  const { document } = cursor
  const includers = namesSchema(document) ? [] : (document.includers ?? []).filter(namesSchema)
  const viaIncluders = includers.flatMap((includer) =>
    sightings(cursor, (text) => ({
      ...includer,
      openText: (file) => (file === document.options?.filename ? text : includer.openText?.(file)),
    })),
  )
  return viaIncluders.length > 0
    ? viaIncluders
    : sightings(cursor, (text) => ({ ...document, text }))
}

const namesSchema = (document: TemplateDocument) =>
  document.options?.schema !== undefined ||
  findTags(document.text, dialectOf(document)).some((tag) => tag.kind === 'comment' && linkOf(tag))

function sightings(cursor: Cursor, entryWith: (text: string) => TemplateDocument): Sighting[] {
  const report = new Report()
  const resolved = withRepairs(cursor, (text) => {
    const entry = entryWith(text)
    // Without a schema, the checker would skip unused macros and most variables.
    const schema = namesSchema(entry) ? entry.options?.schema : true
    const options = {
      ...entry.options,
      schema,
      ignoreMissingIncludes: true,
      missing: 'error' as const,
    }
    return resolveDocument({ ...entry, options }, ANY_FUNCTION, report)
  })
  if (!resolved) return []
  const found: Sighting[] = []
  checkTypes(resolved.program, resolved.schema, report, (checker, expression, state) => {
    const sighting = sight(checker, expression, state)
    if (sighting) found.push(sighting)
  })
  return found
}

const textWithPlaceholder = (expression: Expression | undefined) =>
  expression?.kind === 'literal' &&
  typeof expression.value === 'string' &&
  expression.value.includes(PLACEHOLDER)
    ? expression.value
    : undefined

const stepsBeforePlaceholder = (path: string[]) =>
  path.slice(
    0,
    path.findIndex((step) => step.includes(PLACEHOLDER)),
  )

function sight(checker: Checker, expression: Expression, state: State): Sighting | undefined {
  const { types } = checker
  // In a branch that no data reaches, the tests have narrowed some types to nothing.
  const usable = (flow: FlowType) => (state.isUnreachable ? flowOf(flow.declared) : flow)
  const widened = state.withData(usable(state.data))
  const flowOfExpression = (each: Expression) =>
    usable(checker.speculatively(() => checker.evaluate(each, widened).flow))
  if (expression.kind === 'lookup' && expression.path.some((step) => step.includes(PLACEHOLDER))) {
    const path = stepsBeforePlaceholder(expression.path)
    if (path.length > 0)
      return { types, holder: flowOfExpression({ ...expression, path, optional: true }) }
    const routine = checker.current?.routine as Routine
    return { types, holder: widened.data, variables: variablesAt(routine, expression, state) }
  }
  if (expression.kind !== 'builtin') return undefined
  // These forms have a value and then a constant, as in `first(users).name` or `exists("user")`.
  const [subject, constant] = expression.operands
  const isList = expression.name === 'in' && constant?.kind === 'array'
  const text = (isList ? constant.operands : [constant]).map(textWithPlaceholder).find(Boolean)
  if (!subject || text === undefined) return undefined
  const flow = flowOfExpression(subject)
  if (isList || expression.name === '==') return { types, compared: flow }
  return { types, holder: followPath(types, flow, stepsBeforePlaceholder(stepsOf(text))).flow }
}

function variablesAt(routine: Routine, target: Expression, state: State): Map<string, FlowType> {
  const loopVariables = loopVariablesAround(routine.body, target) ?? []
  const bindings = [...routine.parameters, ...routine.locals, ...loopVariables]
    .map((variable) => [variable.name, state.get(variable).flow] as const)
    .filter(([, flow]) => flow.type.values.possible & PRESENT)
  const loop = loopVariables.length > 0 ? [['loop', flowOf(state.types.unknown)] as const] : []
  return new Map([...loop, ...bindings])
}

/** Returns undefined if the expression is not in the body. */
function loopVariablesAround(body: Statement[], target: Expression): Variable[] | undefined {
  for (const statement of body) {
    if (expressionsOf(statement).includes(target)) return []
    for (const inner of bodiesOf(statement)) {
      const found = loopVariablesAround(inner, target)
      if (!found) continue
      if (statement.kind !== 'for' || inner !== statement.body) return found
      return [statement.key ?? [], statement.item, found].flat()
    }
  }
  return undefined
}
