import { escapeToken } from '../../../json/pointer.js'
import { withGetters, withNearName } from '../../../runtime/schema/applicators.js'
import {
  type ErrorTree,
  mergeErrors,
  prefixPath,
  rebased,
} from '../../../runtime/schema/error-tree.js'
import {
  matchesNot,
  missingMembers,
  missingProperties,
  notAllowed,
  wrongMatches,
} from '../../../runtime/schema/messages.js'
import { type Branch, explainUnion } from '../../../runtime/schema/unions.js'
import { call, type Task } from '../../../runtime/trampoline.js'
import { type JsonObject, propertyOf, visibleKeys } from '../../../runtime/values.js'
import { forbiddenNames, pathTo } from '../analyze/error-details.js'
import { schemaLoadsByName } from '../analyze/property-access.js'
import type { PropertiesRule, Rule, RuleOf, Schema, UnionRule } from '../ir.js'
import { assertionErrors } from './assertions.js'
import type { Evaluator, KeywordResult, Result } from './result.js'

/** The state of one schema's evaluation. `key` is the value's name, if it is a property. */
interface Step {
  interpreter: Evaluator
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

/** Records the keyword's own error, if it has one, and returns it. */
function recordError(step: Step, keyword: string, error: ErrorTree): ErrorTree {
  const entry = entryOf(step, keyword)
  entry.error = mergeErrors(entry.error ?? true, error)
  entry.valid = entry.error === true
  return error
}

function record(
  step: Step,
  keyword: string,
  path: string,
  result: Result,
  key?: string | number,
): Result {
  const entry = entryOf(step, keyword)
  if (step.interpreter.keepsKeywords) entry.applied.push({ path, key, result })
  entry.valid &&= result.errors === true
  return result
}

function* applyInPlace(step: Step, keyword: string, schema: Schema, path = ''): Task<Result> {
  return record(
    step,
    keyword,
    path,
    yield* call(step.interpreter.evaluate(schema, step.result.value, step.depth)),
  )
}

/** Evaluates a property or an item, and returns its outcome under the keyword. */
function* applyToChild(
  step: Step,
  keyword: string,
  schema: Schema,
  key: string | number,
  token?: string,
): Task<ErrorTree> {
  const { interpreter, result, depth } = step
  const name = typeof key === 'string' ? key : undefined
  const inner = yield* call(
    interpreter.evaluate(schema, (result.value as JsonObject)[key], depth + 1, name),
  )
  record(step, keyword, token === undefined ? '' : `/${escapeToken(token)}`, inner, key)
  result.evaluated.add(key)
  if (token === undefined) {
    const declared = () =>
      keyword === 'additionalProperties'
        ? result.schema.rules.flatMap((rule) =>
            rule.kind === 'properties' ? [...rule.named.keys()] : [],
          )
        : interpreter.context.hints.declaredNames(result.schema)
    const isRefused = name !== undefined && schema.rules[0]?.kind === 'never'
    const object = result.value as JsonObject
    const errors = isRefused ? withNearName(inner.errors, object, name, declared()) : inner.errors
    return prefixPath(errors, `/${keyword}`, key)
  }
  const [path, fragment] =
    keyword === 'patternProperties' ? pathTo(keyword, token) : [`/${keyword}/`]
  return prefixPath(inner.errors, path, key, fragment)
}

/**
 * Adds what a subschema evaluated. A subschema that had to pass counts even if it failed, so that
 * its properties are not also reported as unevaluated.
 */
function adoptEvaluated(step: Step, inner: Result): ErrorTree {
  for (const key of inner.evaluated) step.result.evaluated.add(key)
  return inner.errors
}

export function* applyRule(rule: Exclude<Rule, { kind: 'type' }>, step: Step): Task<ErrorTree> {
  const { interpreter, result, depth } = step
  const { value } = result
  const has = (name: string | undefined) =>
    name === undefined || propertyOf(value as JsonObject, name) !== undefined
  const isDone = () => interpreter.context.stops && errors !== true
  const findMissing = (trigger?: string) =>
    trigger === undefined && !schemaLoadsByName(result.schema) ? missingMembers : missingProperties
  let errors: ErrorTree = true
  switch (rule.kind) {
    case 'never':
      return recordError(step, '', notAllowed(rule.keyword, step.key))
    case 'properties':
      return yield* applyProperties(rule, step)
    case 'required':
      return recordError(
        step,
        rule.keyword,
        !has(rule.trigger) ||
          findMissing(rule.trigger)(value as JsonObject, rule.names, rule.keyword, rule.trigger),
      )
    case 'dependent': {
      if (!has(rule.trigger)) return true
      const [path, fragment] = pathTo(rule.keyword, rule.trigger)
      const inner = yield* applyInPlace(
        step,
        rule.keyword,
        rule.schema,
        `/${escapeToken(rule.trigger)}`,
      )
      return prefixPath(adoptEvaluated(step, inner), path, undefined, fragment)
    }
    case 'propertyNames':
      for (const key of visibleKeys(value as JsonObject)) {
        if (isDone()) break
        const inner = record(
          step,
          'propertyNames',
          '',
          yield* call(interpreter.evaluate(rule.schema, key, depth + 1, key)),
          key,
        )
        errors = mergeErrors(errors, prefixPath(inner.errors, '/propertyNames', key))
      }
      return errors
    case 'items': {
      const items = value as unknown[]
      for (const [i, schema] of rule.prefix.slice(0, items.length).entries()) {
        errors = mergeErrors(
          errors,
          yield* applyToChild(step, rule.prefixKeyword, schema, i, String(i)),
        )
      }
      for (let i = rule.prefix.length; rule.rest && i < items.length; i++) {
        const found = yield* applyToChild(step, rule.restKeyword, rule.rest, i)
        errors = mergeErrors(errors, found)
        if (found !== true && isDone()) break
      }
      return errors
    }
    case 'contains':
      return yield* applyContains(rule, step)
    case 'ref': {
      const inner = record(
        step,
        rule.keyword,
        '',
        yield* interpreter.referenced(rule.schema, value, depth),
      )
      return rebased(adoptEvaluated(step, inner), `/${rule.keyword}`, rule.schema.node.location)
    }
    case 'allOf':
      for (const [i, branch] of rule.branches.entries()) {
        errors = mergeErrors(
          errors,
          prefixPath(
            adoptEvaluated(step, yield* applyInPlace(step, 'allOf', branch, `/${i}`)),
            `/allOf/${i}`,
          ),
        )
      }
      return errors
    case 'union':
      return yield* applyUnion(rule, step)
    case 'not': {
      const inner = yield* applyInPlace(step, 'not', rule.schema)
      return recordError(
        step,
        'not',
        inner.errors !== true || matchesNot(value, forbiddenNames(rule)),
      )
    }
    case 'if': {
      const test = yield* applyInPlace(step, 'if', rule.test)
      recordError(step, 'if', test.errors !== true || adoptEvaluated(step, test))
      const [keyword, branch] =
        test.errors === true ? ['then', rule.consequent] : ['else', rule.alternate]
      return (
        !branch ||
        prefixPath(adoptEvaluated(step, yield* applyInPlace(step, keyword, branch)), `/${keyword}`)
      )
    }
    case 'unevaluated':
      for (const key of Array.isArray(value) ? value.keys() : visibleKeys(value as JsonObject)) {
        if (isDone()) break
        if (!result.evaluated.has(key))
          errors = mergeErrors(errors, yield* applyToChild(step, rule.keyword, rule.schema, key))
      }
      return errors
    case 'enum':
    case 'bound':
    case 'multipleOf':
    case 'size':
    case 'pattern':
    case 'format':
    case 'content':
    case 'unique':
    case 'custom':
      return recordError(step, rule.keyword, assertionErrors(rule, value, interpreter.context))
  }
}

function* applyProperties(
  { named, patterns, additional }: PropertiesRule,
  step: Step,
): Task<ErrorTree> {
  let errors: ErrorTree = true
  const { schema: owner, value } = step.result as Result & { value: JsonObject }
  const object = schemaLoadsByName(owner) ? withGetters(value, [...named.keys()]) : value
  for (const key of visibleKeys(object)) {
    if (step.interpreter.context.stops && errors !== true) break
    const schema = named.get(key)
    const matching = patterns.filter(({ pattern }) =>
      step.interpreter.context.matcherOf(pattern).test(key),
    )
    if (schema)
      errors = mergeErrors(errors, yield* applyToChild(step, 'properties', schema, key, key))
    for (const each of matching)
      errors = mergeErrors(
        errors,
        yield* applyToChild(step, 'patternProperties', each.schema, key, each.pattern.text),
      )
    if (additional && !schema && matching.length === 0)
      errors = mergeErrors(
        errors,
        yield* applyToChild(step, 'additionalProperties', additional, key),
      )
  }
  return errors
}

function* applyContains(
  { schema, min, max, evaluates }: RuleOf<'contains'>,
  step: Step,
): Task<ErrorTree> {
  let count = 0
  for (const [i, item] of (step.result.value as unknown[]).entries()) {
    const inner = record(
      step,
      'contains',
      '',
      yield* call(step.interpreter.evaluate(schema, item, step.depth + 1)),
      i,
    )
    if (inner.errors !== true) continue
    count++
    if (evaluates) step.result.evaluated.add(i)
  }
  return recordError(step, 'contains', wrongMatches(count, min, max))
}

function* applyUnion(rule: UnionRule, step: Step): Task<ErrorTree> {
  const { keyword } = rule
  const results: Result[] = []
  for (const [i, branch] of rule.branches.entries())
    results.push(yield* applyInPlace(step, keyword, branch, `/${i}`))
  const passed = results.filter(({ errors }) => errors === true)
  const isValid = keyword === 'anyOf' ? passed.length > 0 : passed.length === 1
  for (const inner of isValid ? passed : results) adoptEvaluated(step, inner)
  if (isValid) return recordError(step, keyword, true)
  const { branches, discriminator } = step.interpreter.context.hints.of(rule)
  const table = branches.map((hints, i): Branch => [() => (results[i] as Result).errors, ...hints])
  const errors = explainUnion(step.result.value, step.depth, keyword, table, discriminator)
  entryOf(step, keyword).valid = false
  return passed.length > 0 ? recordError(step, keyword, errors) : errors
}
