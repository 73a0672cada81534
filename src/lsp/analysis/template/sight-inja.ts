import { provideValues } from '../../../compiler/codegen/provider.js'
import { readDataSchema } from '../../../compiler/template/data-schema.js'
import type { Expression, Routine, Statement, Variable } from '../../../compiler/template/ir.js'
import { resolveTemplate } from '../../../compiler/template/resolve/index.js'
import type { Checker } from '../../../compiler/template/typecheck/checker.js'
import { type FlowType, flowOf } from '../../../compiler/template/typecheck/flow-type.js'
import { followPath } from '../../../compiler/template/typecheck/follow-path.js'
import { checkTypes } from '../../../compiler/template/typecheck/index.js'
import type { State } from '../../../compiler/template/typecheck/state.js'
import { PRESENT } from '../../../compiler/template/typecheck/types/value-set.js'
import { bodiesOf, expressionsOf } from '../../../compiler/template/walk.js'
import { stepsOf } from '../../../runtime/template/lookup.js'
import { extensionsFor } from '../check.js'
import { PLACEHOLDER } from './repair.js'
import { asIfReached, type Sight, type Sighting } from './sighting.js'

/** Takes every function to exist, so that an unknown one does not end the analysis. */
const ANY_FUNCTION = {
  ...provideValues(),
  guess: () => ({ kind: 'value', value: Object }) as const,
}

export const sightInInja: Sight = (file, resolver) => {
  const [program, comment] = resolveTemplate(file, resolver, ANY_FUNCTION)
  const schema = readDataSchema(comment, file, resolver, extensionsFor(resolver))
  const found: Sighting[] = []
  checkTypes(program, schema, resolver.report, (checker, expression, state) => {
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
  const flowOfExpression = (each: Expression) =>
    asIfReached(state, (reached) =>
      checker.speculatively(() => checker.evaluate(each, reached).flow),
    )
  if (expression.kind === 'lookup' && expression.path.some((step) => step.includes(PLACEHOLDER))) {
    const path = stepsBeforePlaceholder(expression.path)
    if (path.length > 0)
      return { types, holder: flowOfExpression({ ...expression, path, optional: true }) }
    const routine = checker.current?.routine as Routine
    return {
      types,
      holder: asIfReached(state, ({ data }) => data),
      variables: variablesAt(routine, expression, state),
    }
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
