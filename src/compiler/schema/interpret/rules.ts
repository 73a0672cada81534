import { pointerToken } from '../../../runtime/schema/errors.js'
import {
  matchesNot,
  missingMembers,
  notAllowed,
  wrongMatches,
} from '../../../runtime/schema/faults.js'
import { both, type Outcome, rebased, under } from '../../../runtime/schema/outcome.js'
import { type Branch, explainUnion } from '../../../runtime/schema/unions.js'
import { type Members, own, presentKeys } from '../../../runtime/values.js'
import { call, type Task } from '../../shared/trampoline.js'
import { forbiddenNames, pathTo } from '../faults.js'
import type { MembersRule, Rule, RuleOf, Schema, UnionRule } from '../ir.js'
import { assertionOutcome } from './assertions.js'
import type { Evaluation, KeywordResult, Result } from './evaluation.js'

/** A schema's result in the making. `key` is the name of the member that the value is. */
interface Step {
  evaluation: Evaluation
  result: Result
  depth: number
  key: string | undefined
}

function entryOf({ result }: Step, keyword: string): KeywordResult {
  let entry = result.keywords.find((each) => each.keyword === keyword)
  if (!entry) {
    entry = { keyword, valid: true, applied: [] }
    result.keywords.push(entry)
  }
  return entry
}

/** Records the keyword's own fault, if it has one, and gives it. */
function judge(step: Step, keyword: string, fault: Outcome): Outcome {
  const entry = entryOf(step, keyword)
  entry.fault = both(entry.fault ?? true, fault)
  entry.valid = entry.fault === true
  return fault
}

function record(
  step: Step,
  keyword: string,
  path: string,
  result: Result,
  key?: string | number,
): Result {
  const entry = entryOf(step, keyword)
  if (step.evaluation.keepsKeywords) entry.applied.push({ path, key, result })
  entry.valid &&= result.outcome === true
  return result
}

function* onValue(step: Step, keyword: string, schema: Schema, path = ''): Task<Result> {
  return record(
    step,
    keyword,
    path,
    yield* call(step.evaluation.evaluate(schema, step.result.value, step.depth)),
  )
}

/** Evaluates a member or an item, and gives its outcome under the keyword. */
function* onPart(
  step: Step,
  keyword: string,
  schema: Schema,
  key: string | number,
  token?: string,
): Task<Outcome> {
  const { evaluation, result, depth } = step
  const name = typeof key === 'string' ? key : undefined
  const inner = yield* call(
    evaluation.evaluate(schema, (result.value as Members)[key], depth + 1, name),
  )
  record(step, keyword, token === undefined ? '' : `/${pointerToken(token)}`, inner, key)
  result.evaluated.add(key)
  if (token === undefined) return under(inner.outcome, `/${keyword}`, key)
  const [path, fragment] =
    keyword === 'patternProperties' ? pathTo(keyword, token) : [`/${keyword}/`]
  return under(inner.outcome, path, key, fragment)
}

/** Takes over what a subschema evaluated. One that had to pass counts even if it failed, which spares false errors. */
function adopted(step: Step, inner: Result): Outcome {
  for (const key of inner.evaluated) step.result.evaluated.add(key)
  return inner.outcome
}

export function* applyRule(rule: Exclude<Rule, { kind: 'type' }>, step: Step): Task<Outcome> {
  const { evaluation, result, depth } = step
  const { value } = result
  const has = (name: string | undefined) =>
    name === undefined || own(value as Members, name) !== undefined
  let outcome: Outcome = true
  switch (rule.kind) {
    case 'never':
      return judge(step, '', notAllowed(rule.keyword, step.key))
    case 'members':
      return yield* applyMembers(rule, step)
    case 'required':
      return judge(
        step,
        rule.keyword,
        !has(rule.trigger) ||
          missingMembers(value as Members, rule.names, rule.keyword, rule.trigger),
      )
    case 'dependent': {
      if (!has(rule.trigger)) return true
      const [path, fragment] = pathTo(rule.keyword, rule.trigger)
      const inner = yield* onValue(
        step,
        rule.keyword,
        rule.schema,
        `/${pointerToken(rule.trigger)}`,
      )
      return under(adopted(step, inner), path, undefined, fragment)
    }
    case 'names':
      for (const key of presentKeys(value as Members)) {
        const inner = record(
          step,
          'propertyNames',
          '',
          yield* call(evaluation.evaluate(rule.schema, key, depth + 1, key)),
          key,
        )
        outcome = both(outcome, under(inner.outcome, '/propertyNames', key))
      }
      return outcome
    case 'items':
      for (const i of (value as unknown[]).keys()) {
        const schema = rule.prefix[i]
        if (schema)
          outcome = both(outcome, yield* onPart(step, rule.prefixKeyword, schema, i, String(i)))
        else if (rule.rest)
          outcome = both(outcome, yield* onPart(step, rule.restKeyword, rule.rest, i))
      }
      return outcome
    case 'contains':
      return yield* applyContains(rule, step)
    case 'ref': {
      const inner = record(
        step,
        rule.keyword,
        '',
        yield* evaluation.referenced(rule.schema, value, depth),
      )
      return rebased(adopted(step, inner), `/${rule.keyword}`, rule.schema.site.location)
    }
    case 'allOf':
      for (const [i, branch] of rule.branches.entries()) {
        outcome = both(
          outcome,
          under(adopted(step, yield* onValue(step, 'allOf', branch, `/${i}`)), `/allOf/${i}`),
        )
      }
      return outcome
    case 'union':
      return yield* applyUnion(rule, step)
    case 'not': {
      const inner = yield* onValue(step, 'not', rule.schema)
      return judge(step, 'not', inner.outcome !== true || matchesNot(value, forbiddenNames(rule)))
    }
    case 'if': {
      const test = yield* onValue(step, 'if', rule.test)
      judge(step, 'if', test.outcome !== true || adopted(step, test))
      const [keyword, branch] =
        test.outcome === true ? ['then', rule.consequent] : ['else', rule.alternate]
      return !branch || under(adopted(step, yield* onValue(step, keyword, branch)), `/${keyword}`)
    }
    case 'unevaluated':
      for (const key of Array.isArray(value) ? value.keys() : presentKeys(value as Members)) {
        if (!result.evaluated.has(key))
          outcome = both(outcome, yield* onPart(step, rule.keyword, rule.schema, key))
      }
      return outcome
    default:
      return judge(step, rule.keyword, assertionOutcome(rule, value, evaluation.context))
  }
}

function* applyMembers({ named, patterns, additional }: MembersRule, step: Step): Task<Outcome> {
  let outcome: Outcome = true
  for (const key of presentKeys(step.result.value as Members)) {
    const schema = named.get(key)
    const matching = patterns.filter(({ pattern }) =>
      step.evaluation.context.matcherOf(pattern).test(key),
    )
    if (schema) outcome = both(outcome, yield* onPart(step, 'properties', schema, key, key))
    for (const each of matching)
      outcome = both(
        outcome,
        yield* onPart(step, 'patternProperties', each.schema, key, each.pattern.source),
      )
    if (additional && !schema && matching.length === 0)
      outcome = both(outcome, yield* onPart(step, 'additionalProperties', additional, key))
  }
  return outcome
}

function* applyContains(
  { schema, min, max, evaluates }: RuleOf<'contains'>,
  step: Step,
): Task<Outcome> {
  let count = 0
  for (const [i, item] of (step.result.value as unknown[]).entries()) {
    const inner = record(
      step,
      'contains',
      '',
      yield* call(step.evaluation.evaluate(schema, item, step.depth + 1)),
      i,
    )
    if (inner.outcome !== true) continue
    count++
    if (evaluates) step.result.evaluated.add(i)
  }
  return judge(step, 'contains', wrongMatches(count, min, max))
}

function* applyUnion(rule: UnionRule, step: Step): Task<Outcome> {
  const { keyword } = rule
  const results: Result[] = []
  for (const [i, branch] of rule.branches.entries())
    results.push(yield* onValue(step, keyword, branch, `/${i}`))
  const passed = results.filter(({ outcome }) => outcome === true)
  const isValid = keyword === 'anyOf' ? passed.length > 0 : passed.length === 1
  for (const inner of isValid ? passed : results) adopted(step, inner)
  if (isValid) return judge(step, keyword, true)
  const { branches, tag } = step.evaluation.context.hints.of(rule)
  const table = branches.map((hints, i): Branch => [() => (results[i] as Result).outcome, ...hints])
  const outcome = explainUnion(step.result.value, step.depth, keyword, table, tag)
  entryOf(step, keyword).valid = false
  return passed.length > 0 ? judge(step, keyword, outcome) : outcome
}
