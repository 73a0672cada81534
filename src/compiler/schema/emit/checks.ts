import * as b from '../../codegen/builders.js'
import { ANY, isSubset, OBJECT, WHOLE_FLOAT } from '../kinds.js'
import type { Check, CheckOf } from '../lower/check.js'
import { demandArray, demandContains } from './arrays.js'
import { isOneOf, passes } from './assertions.js'
import { type Emitter, narrowed, type Subject } from './emitter.js'
import { demandNames, demandObject, hasMember } from './objects.js'
import { demandTagged } from './tags.js'
import { isOfKinds } from './type-tests.js'
import { demandUnevaluated } from './unevaluated.js'

// A check is emitted either as a boolean expression, or as statements that return false where it fails.

export const failUnless = (test: b.Expression): b.Statement[] =>
  b.when(b.not(test), [b.returns(b.FALSE)])

const decided = ({ kinds, sure }: Check, { known }: Subject) =>
  isSubset(known, sure) ? b.TRUE : known & kinds ? undefined : b.FALSE

const followed = (subject: Subject): Subject => ({
  ...subject,
  depth: [subject.depth[0], subject.depth[1] + 1],
})

export function test(check: Check, subject: Subject, emitter: Emitter): b.Expression {
  const verdict = decided(check, subject)
  if (verdict) return verdict
  if (check.kind === 'type')
    return isOfKinds(check.accepts, subject.value, subject.known, emitter.program)
  const target = emitter.resolve(check)
  const about = target.subject
  const inner = narrowed(target === check ? subject : followed(subject), about)
  if (!inner.known) return b.TRUE
  const isCalled =
    emitter.isFunction(target) ||
    needsStatements(target, emitter) ||
    (target !== check && target.height > 2)
  const code = isCalled ? emitter.call(target, inner) : inlineTest(target, inner, emitter)
  if (inner.known === subject.known) return code
  return b.or([b.not(isOfKinds(about, subject.value, subject.known, emitter.program)), code])
}

export function demand(check: Check, subject: Subject, emitter: Emitter): b.Statement[] {
  if (!needsStatements(check, emitter) || decided(check, subject))
    return failUnless(test(check, subject, emitter))
  const about = check.subject
  const body = inlineDemand(check, narrowed(subject, about), emitter)
  return b.when(isOfKinds(about, subject.value, subject.known, emitter.program), body)
}

/** For a member or an item. Each object gets a function of its own, which engines optimise best. */
export function demandOfPart(check: Check, subject: Subject, emitter: Emitter): b.Statement[] {
  return check.readsMembers
    ? failUnless(test(check, subject, emitter))
    : demand(check, subject, emitter)
}

export function functionBody(check: Check, subject: Subject, emitter: Emitter): b.Statement[] {
  if (!isStatement(check) && !partsOf(check).some((each) => needsStatements(each, emitter))) {
    return [b.returns(inlineTest(check, subject, emitter))]
  }
  return [...inlineDemand(check, subject, emitter), b.returns(b.TRUE)]
}

const STATEMENTS = new Set<Check['kind']>(['names', 'array', 'contains', 'byTag', 'unevaluated'])

/** Whether the check has no form as an expression. */
function isStatement(check: Check): boolean {
  if (check.kind !== 'object') return STATEMENTS.has(check.kind)
  return check.named.size + check.patterns.length > 0 || check.additional.sure !== ANY
}

/** The checks inside it that must hold for it to hold, where they run at all. */
const partsOf = (check: Check): Check[] =>
  check.kind === 'all'
    ? check.checks
    : check.kind === 'if'
      ? [check.consequent, check.alternate]
      : check.kind === 'byType'
        ? check.cases.map((each) => each.check)
        : []

const needsStatements = (check: Check, emitter: Emitter): boolean =>
  check.kind !== 'type' &&
  !emitter.isFunction(check) &&
  (isStatement(check) || partsOf(check).some((each) => needsStatements(each, emitter)))

function inlineTest(check: Check, subject: Subject, emitter: Emitter): b.Expression {
  const { program } = emitter
  const { value, known } = subject
  const each = (checks: Check[]) => checks.map((inner) => test(inner, subject, emitter))
  switch (check.kind) {
    case 'type':
      return isOfKinds(check.accepts, value, known, program)
    case 'enum':
      return isOneOf(check.values, value, known, emitter)
    case 'assert':
      return passes(check.rule, value, emitter)
    case 'object':
      return b.and(check.required.map((name) => hasMember(value, name, emitter)))
    case 'all':
      return b.and(inSequence(check, subject).map(([inner, at]) => test(inner, at, emitter)))
    case 'any':
      return b.or(each(check.checks))
    case 'one': {
      const counts = each(check.checks).map((passed) =>
        b.conditional(passed, b.literal(1), b.literal(0)),
      )
      return b.equals(
        b.chain(counts, (left, right) => b.binary(left, '+', right)),
        1,
      )
    }
    case 'not':
      return b.not(test(check.check, subject, emitter))
    default: {
      const arms = armsOf(check as CheckOf<'if' | 'byType'>, subject, emitter)
      return arms.reduceRight(
        (rest, [when, inner, at]) => b.choice(when, test(inner, at, emitter), rest),
        b.TRUE,
      )
    }
  }
}

function inlineDemand(check: Check, subject: Subject, emitter: Emitter): b.Statement[] {
  switch (check.kind) {
    case 'object':
      return demandObject(check, subject, emitter)
    case 'names':
      return demandNames(check, subject, emitter)
    case 'array':
      return demandArray(check, subject, emitter)
    case 'contains':
      return demandContains(check, subject, emitter)
    case 'byTag':
      return demandTagged(check, subject, emitter)
    case 'unevaluated':
      return demandUnevaluated(check, subject, emitter)
    case 'all':
      return inSequence(check, subject).flatMap(([inner, at]) => demand(inner, at, emitter))
    default:
      return armsOf(check as CheckOf<'if' | 'byType'>, subject, emitter).reduceRight<b.Statement[]>(
        (rest, [when, inner, at]) => b.when(when, demand(inner, at, emitter), rest),
        [],
      )
  }
}

/** A boxed float has no members, so where one is required, the test for an object can let it through. */
const refusesBoxedFloats = ([first, second]: Check[]): boolean =>
  first?.kind === 'type' &&
  first.accepts === OBJECT &&
  second?.kind === 'object' &&
  second.required.some((name) => !(name in Number.prototype))

/** Each check, with what those before it have shown. */
function inSequence({ checks }: CheckOf<'all'>, subject: Subject): [Check, Subject][] {
  let at = refusesBoxedFloats(checks) ? narrowed(subject, ~WHOLE_FLOAT) : subject
  return checks.map((check) => {
    const before = at
    at = narrowed(at, check.kinds)
    return [check, before]
  })
}

/** The first arm whose test holds applies. */
function armsOf(
  check: CheckOf<'if' | 'byType'>,
  subject: Subject,
  emitter: Emitter,
): [b.Expression, Check, Subject][] {
  if (check.kind === 'if') {
    return [
      [test(check.test, subject, emitter), check.consequent, narrowed(subject, check.test.kinds)],
      [b.TRUE, check.alternate, narrowed(subject, ~check.test.sure)],
    ]
  }
  const cases = check.cases.filter(({ kinds }) => kinds & subject.known)
  return cases.map(({ kinds, check: inner }, i) => [
    i === cases.length - 1
      ? b.TRUE
      : isOfKinds(kinds, subject.value, subject.known, emitter.program),
    inner,
    narrowed(subject, kinds),
  ])
}
