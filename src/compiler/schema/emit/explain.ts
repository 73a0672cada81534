import * as b from '../../codegen/builders.js'
import { faultOf, forbiddenNames, pathTo } from '../faults.js'
import {
  type MembersRule,
  type Rule,
  type RuleOf,
  type Schema,
  subjectOf,
  type UnionRule,
} from '../ir.js'
import { OBJECT } from '../kinds.js'
import type { Check } from '../lower/check.js'
import { coversOf } from '../lower/covers.js'
import { constant, duplicateIn, keywordResult } from './assertions.js'
import { test } from './checks.js'
import { narrowed, type Subject } from './emitter.js'
import type { Explainer } from './explainer.js'
import { hasMember } from './objects.js'
import { matcherOf } from './patterns.js'
import { isOfKinds } from './type-tests.js'
import { forUnevaluated } from './unevaluated.js'

/** The body of the function that gives a schema's outcome. A value of the wrong type has that one fault. */
export function explainSchema(
  schema: Schema,
  subject: Subject,
  key: b.Identifier,
  explainer: Explainer,
): b.Statement[] {
  const { emitter } = explainer
  const { program } = emitter
  const { value, known } = subject
  const { rules, messages, site } = schema
  const [first] = rules
  const typed = first?.kind === 'type' ? narrowed(subject, first.kinds) : subject
  const outcomes = rules.map((rule) => {
    const about = subjectOf(rule)
    if (rule.kind === 'type' || !(typed.known & about)) return b.TRUE
    if (rule.kind === 'never') return program.call('notAllowed', b.literal(rule.keyword), key)
    return b.or([
      b.not(isOfKinds(about, value, typed.known, program)),
      explainRule(rule, schema, narrowed(typed, about), explainer),
    ])
  })
  let outcome = together(outcomes, explainer)
  if (first?.kind === 'type') {
    const [isRight, fault] = [
      isOfKinds(first.kinds, value, known, program),
      program.call('wrongType', value, b.json(first.names)),
    ]
    outcome = outcome === b.TRUE ? b.or([isRight, fault]) : b.conditional(isRight, outcome, fault)
  }
  if (messages !== undefined) outcome = program.call('reword', outcome, constant(messages, emitter))
  if (site.startsResource && site.parent)
    outcome = program.call('rebased', outcome, b.literal(''), b.literal(site.location))
  return [b.returns(b.or([isKnownValid(schema, subject, explainer), outcome]))]
}

/** Past this height, testing again at each level on the way to a fault would take quadratic time. */
const MAX_RETESTED = 30

/** Most of an invalid document is valid, and a function that `is` has for a part of it says so much sooner. */
function isKnownValid(schema: Schema, subject: Subject, { emitter }: Explainer): b.Expression {
  const check = emitter.lowering.whole(schema)
  const isWorthIt =
    check.readsMembers &&
    check.fan === 0 &&
    check.height <= MAX_RETESTED &&
    emitter.hasFunction(check)
  const isOwn = schema !== emitter.graph.root && schema.rules.some(({ kind }) => kind !== 'ref')
  return isWorthIt && isOwn ? test(check, subject, emitter) : b.FALSE
}

function together(outcomes: b.Expression[], { emitter }: Explainer): b.Expression {
  const open = outcomes.filter((outcome) => outcome !== b.TRUE)
  return open.length === 0
    ? b.TRUE
    : b.chain(open, (first, second) => emitter.program.call('both', first, second))
}

function explainRule(
  rule: Exclude<Rule, { kind: 'type' | 'never' }>,
  schema: Schema,
  subject: Subject,
  explainer: Explainer,
): b.Expression {
  const { emitter } = explainer
  const { program, lowering } = emitter
  const { value } = subject
  const depth = emitter.depthOf(subject)
  const passes = (check: Check, at = subject) => test(emitter.use(check), at, emitter)
  const under = (inner: Schema | undefined, path: string, fragment = path) => {
    const outcome = inner ? explainer.call(inner, subject) : b.TRUE
    const encoded = fragment === path ? [] : [b.UNDEFINED, b.literal(fragment)]
    return outcome === b.TRUE
      ? outcome
      : program.call('under', outcome, b.literal(path), ...encoded)
  }
  switch (rule.kind) {
    case 'members':
      return explainMembers(rule, schema, subject, explainer)
    case 'required': {
      const { names, keyword, trigger } = rule
      const fault = program.call(
        'missingMembers',
        value,
        constant(names, emitter, `${schema.site.name} required`),
        ...(trigger === undefined ? [] : [keyword, trigger].map(b.literal)),
      )
      return trigger === undefined
        ? fault
        : b.or([b.not(hasMember(value, trigger, emitter)), fault])
    }
    case 'dependent':
      return b.or([
        b.not(hasMember(value, rule.trigger, emitter)),
        under(rule.schema, ...pathTo(rule.keyword, rule.trigger)),
      ])
    case 'names':
      return program.call('explainNames', value, depth, explainer.functionOf(rule.schema))
    case 'items':
      return explainItems(rule, subject, explainer)
    case 'contains': {
      const matches = emitter.define('is match', (item) => [
        b.returns(passes(lowering.check(rule.schema), item)),
      ])
      return program.call(
        'wrongMatches',
        program.call('countMatches', value, depth, matches),
        b.literal(rule.min),
        b.literal(rule.max),
      )
    }
    case 'ref':
      return program.call(
        'rebased',
        explainer.call(rule.schema, subject),
        b.literal(`/${rule.keyword}`),
        b.literal(rule.schema.site.location),
      )
    case 'allOf':
      return together(
        rule.branches.map((branch, i) => under(branch, `/allOf/${i}`)),
        explainer,
      )
    case 'union':
      return explainUnion(rule, schema, subject, explainer)
    case 'not': {
      const names = forbiddenNames(rule)
      const fault = program.call('matchesNot', value, ...(names ? [b.json(names)] : []))
      return b.or([b.not(passes(lowering.check(rule.schema))), fault])
    }
    case 'if':
      return b.conditional(
        passes(lowering.check(rule.test)),
        under(rule.consequent, '/then'),
        under(rule.alternate, '/else'),
      )
    case 'unevaluated':
      return b.call(explainUnevaluated(rule, schema, explainer), value, depth)
    case 'unique':
      return program.call('duplicateItems', duplicateIn(value, emitter))
    case 'custom':
      return program.call(
        'customOutcome',
        keywordResult(rule, value, emitter),
        value,
        b.literal(rule.keyword),
        constant(rule.argument, emitter),
      )
    default: {
      const [helper, ...details] = faultOf(rule)
      const fault = program.call(
        helper,
        value,
        ...details.map((detail) => constant(detail, emitter)),
      )
      return b.or([passes(lowering.rule(rule, schema)), fault])
    }
  }
}

function explainMembers(
  rule: MembersRule,
  { site }: Schema,
  subject: Subject,
  explainer: Explainer,
): b.Expression {
  const { emitter } = explainer
  const { program } = emitter
  const additional = rule.additional?.rules.length
    ? explainer.functionOf(rule.additional)
    : undefined
  const entries = [...rule.named].filter(([, { rules }]) => additional || rules.length > 0)
  if (!additional && entries.length + rule.patterns.length === 0) return b.TRUE
  const named = program.hoist(
    entries.length > 0 ? `${site.name} members` : 'no members',
    entries.length > 0 ? rule : 'no members',
    () => b.table(entries.map(([name, member]) => [name, explainer.functionOf(member)])),
  )
  const entryOf = ({ pattern, schema }: MembersRule['patterns'][number]) => {
    const paths = pathTo('patternProperties', pattern.source).map(b.literal)
    return [matcherOf(pattern, emitter), explainer.functionOf(schema), ...paths]
  }
  const key = `patterns ${JSON.stringify(rule.patterns.map(({ pattern, schema }) => [pattern.source, explainer.functionOf(schema).name]))}`
  const patterns =
    rule.patterns.length > 0 &&
    program.hoist('patterns', key, () => b.array(rule.patterns.map(entryOf).map(b.array)))
  const rest = patterns ? [additional ?? b.UNDEFINED, patterns] : additional ? [additional] : []
  return program.call('explainMembers', subject.value, emitter.depthOf(subject), named, ...rest)
}

function explainItems(
  { prefix, prefixKeyword, rest, restKeyword }: RuleOf<'items'>,
  subject: Subject,
  explainer: Explainer,
): b.Expression {
  const { program } = explainer.emitter
  const head = [subject.value, explainer.emitter.depthOf(subject)]
  const outcomes: b.Expression[] = []
  if (prefix.length > 0) {
    const functions = b.array(prefix.map((item) => explainer.functionOf(item)))
    outcomes.push(
      program.call('explainPrefix', ...head, functions, b.literal(`/${prefixKeyword}/`)),
    )
  }
  if (rest?.rules.length) {
    const where =
      prefix.length > 0 || restKeyword !== 'items'
        ? [`/${restKeyword}`, prefix.length].map(b.literal)
        : []
    outcomes.push(program.call('explainItems', ...head, explainer.functionOf(rest), ...where))
  }
  return together(outcomes, explainer)
}

function explainUnion(
  rule: UnionRule,
  { site }: Schema,
  subject: Subject,
  explainer: Explainer,
): b.Expression {
  const { emitter } = explainer
  const { branches, tag } = explainer.hints.of(rule)
  const table = emitter.program.hoist(`${site.name} branches`, rule, () =>
    b.array(
      rule.branches.map((branch, i) =>
        b.array([explainer.functionOf(branch), ...(branches[i] ?? []).map(b.json)]),
      ),
    ),
  )
  const head = [subject.value, emitter.depthOf(subject), b.literal(rule.keyword), table]
  return emitter.program.call(
    'explainUnion',
    ...head,
    ...(tag === undefined ? [] : [b.literal(tag)]),
  )
}

function explainUnevaluated(
  { of, keyword, schema: inner }: RuleOf<'unevaluated'>,
  schema: Schema,
  explainer: Explainer,
): b.Identifier {
  const { emitter } = explainer
  const { program } = emitter
  const covers = coversOf(schema, of, emitter.lowering, true)
  for (const { when, matching } of covers)
    for (const check of [when, ...matching]) emitter.use(check)
  return emitter.define(`explain ${keyword}`, (subject) => {
    const outcome = subject.names.fresh('outcome')
    const depth = b.binary(emitter.depthOf(subject), '+', b.literal(1))
    const loop = forUnevaluated(
      { of, covers },
      narrowed(subject, of),
      emitter,
      (key, { value }) => {
        const found = b.call(
          explainer.functionOf(inner),
          value,
          depth,
          ...(of === OBJECT ? [key] : []),
        )
        return [
          b.assign(
            outcome,
            program.call(
              'both',
              outcome,
              program.call('under', found, b.literal(`/${keyword}`), key),
            ),
          ),
        ]
      },
    )
    return [b.declare('let', outcome, b.TRUE), ...loop, b.returns(outcome)]
  })
}
