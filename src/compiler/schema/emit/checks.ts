import * as b from '../../codegen/builders.js'
import { ANY, isSubset, OBJECT, WHOLE_FLOAT } from '../kinds.js'
import type { Check, CheckOf } from '../lower/check.js'
import { emitArrayCheck, emitContainsCheck } from './arrays.js'
import { isOneOf, passes } from './assertions.js'
import { type EmitContext, failUnless, narrowed, type Operand } from './context.js'
import {
  emitDiscriminatorSwitch,
  emitObjectCheck,
  emitPropertyNamesCheck,
  hasProperty,
} from './objects.js'
import { isOfKinds } from './type-tests.js'
import { emitUnevaluatedCheck } from './unevaluated.js'

// A check is emitted as a boolean expression, or as statements that return false if it fails.

const decided = ({ mayAccept, alwaysAccepts }: Check, { known }: Operand) =>
  isSubset(known, alwaysAccepts) ? b.TRUE : known & mayAccept ? undefined : b.FALSE

const followed = (operand: Operand): Operand => ({
  ...operand,
  depth: [operand.depth[0], operand.depth[1] + 1],
})

export function emitCheckExpression(
  check: Check,
  operand: Operand,
  emitter: EmitContext,
): b.Expression {
  const verdict = decided(check, operand)
  if (verdict) return verdict
  if (check.kind === 'type')
    return isOfKinds(check.accepts, operand.value, operand.known, emitter.program)
  const target = emitter.resolve(check)
  const about = target.appliesTo
  const inner = narrowed(target === check ? operand : followed(operand), about)
  if (!inner.known) return b.TRUE
  const isCalled =
    emitter.isFunction(target) ||
    needsStatements(target, emitter) ||
    (target !== check && target.height > 2)
  const code = isCalled ? emitter.call(target, inner) : inlineExpression(target, inner, emitter)
  if (inner.known === operand.known) return code
  return b.or([b.not(isOfKinds(about, operand.value, operand.known, emitter.program)), code])
}

export function emitCheckStatements(
  check: Check,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  if (!needsStatements(check, emitter) || decided(check, operand))
    return failUnless(emitCheckExpression(check, operand, emitter))
  const about = check.appliesTo
  const body = inlineStatements(check, narrowed(operand, about), emitter)
  return b.when(isOfKinds(about, operand.value, operand.known, emitter.program), body)
}

/**
 * Emits the check of a property or an item. Objects get their own functions, which engines optimise
 * best.
 */
export function emitChildCheck(
  check: Check,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  return check.readsProperties
    ? failUnless(emitCheckExpression(check, operand, emitter))
    : emitCheckStatements(check, operand, emitter)
}

export function functionBody(check: Check, operand: Operand, emitter: EmitContext): b.Statement[] {
  if (!isStatement(check) && !partsOf(check).some((each) => needsStatements(each, emitter))) {
    return [b.returns(inlineExpression(check, operand, emitter))]
  }
  return [...inlineStatements(check, operand, emitter), b.returns(b.TRUE)]
}

const STATEMENTS = new Set<Check['kind']>([
  'propertyNames',
  'array',
  'contains',
  'byDiscriminator',
  'unevaluated',
])

/** Whether the check needs a loop or a switch, and so cannot be an expression. */
function isStatement(check: Check): boolean {
  if (check.kind !== 'object') return STATEMENTS.has(check.kind)
  return check.named.size + check.patterns.length > 0 || check.additional.alwaysAccepts !== ANY
}

/** The inner checks whose failure, when they run, makes this check fail. */
const partsOf = (check: Check): Check[] =>
  check.kind === 'all'
    ? check.checks
    : check.kind === 'if'
      ? [check.consequent, check.alternate]
      : check.kind === 'byType'
        ? check.cases.map((each) => each.check)
        : []

const needsStatements = (check: Check, emitter: EmitContext): boolean =>
  check.kind !== 'type' &&
  !emitter.isFunction(check) &&
  (isStatement(check) || partsOf(check).some((each) => needsStatements(each, emitter)))

function inlineExpression(check: Check, operand: Operand, emitter: EmitContext): b.Expression {
  const { program } = emitter
  const { value, known } = operand
  const each = (checks: Check[]) =>
    checks.map((inner) => emitCheckExpression(inner, operand, emitter))
  switch (check.kind) {
    case 'type':
      return isOfKinds(check.accepts, value, known, program)
    case 'enum':
      return isOneOf(check.values, value, known, emitter)
    case 'assert':
      return passes(check.rule, value, emitter)
    case 'object':
      return b.and(check.required.map((name) => hasProperty(value, name, emitter)))
    case 'all':
      return b.and(
        inSequence(check, operand).map(([inner, at]) => emitCheckExpression(inner, at, emitter)),
      )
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
      return b.not(emitCheckExpression(check.check, operand, emitter))
    case 'if':
    case 'byType':
      return armsOf(check, operand, emitter).reduceRight(
        (rest, [when, inner, at]) => b.choice(when, emitter.expression(inner, at), rest),
        b.TRUE,
      )
    case 'propertyNames':
    case 'array':
    case 'contains':
    case 'byDiscriminator':
    case 'unevaluated':
    case 'ref':
      return emitter.call(emitter.resolve(check), operand)
  }
}

function inlineStatements(check: Check, operand: Operand, emitter: EmitContext): b.Statement[] {
  switch (check.kind) {
    case 'object':
      return emitObjectCheck(check, operand, emitter)
    case 'propertyNames':
      return emitPropertyNamesCheck(check, operand, emitter)
    case 'array':
      return emitArrayCheck(check, operand, emitter)
    case 'contains':
      return emitContainsCheck(check, operand, emitter)
    case 'byDiscriminator':
      return emitDiscriminatorSwitch(check, operand, emitter)
    case 'unevaluated':
      return emitUnevaluatedCheck(check, operand, emitter)
    case 'all':
      return inSequence(check, operand).flatMap(([inner, at]) =>
        emitCheckStatements(inner, at, emitter),
      )
    case 'type':
    case 'enum':
    case 'assert':
    case 'any':
    case 'one':
    case 'not':
    case 'ref':
      return failUnless(inlineExpression(check, operand, emitter))
    case 'if':
    case 'byType':
      return armsOf(check, operand, emitter).reduceRight<b.Statement[]>(
        (rest, [when, inner, at]) => b.when(when, emitCheckStatements(inner, at, emitter), rest),
        [],
      )
  }
}

/**
 * A boxed float has no properties. If one is required, the type test need not rule the float out.
 */
const refusesBoxedFloats = ([first, second]: Check[]): boolean =>
  first?.kind === 'type' &&
  first.accepts === OBJECT &&
  second?.kind === 'object' &&
  second.required.some((name) => !(name in Number.prototype))

/** Pairs each check with the operand as the checks before it have narrowed it. */
function inSequence({ checks }: CheckOf<'all'>, operand: Operand): [Check, Operand][] {
  let at = refusesBoxedFloats(checks) ? narrowed(operand, ~WHOLE_FLOAT) : operand
  return checks.map((check) => {
    const before = at
    at = narrowed(at, check.mayAccept)
    return [check, before]
  })
}

/** Turns a condition or a type dispatch into arms. The first arm whose test passes applies. */
function armsOf(
  check: CheckOf<'if' | 'byType'>,
  operand: Operand,
  emitter: EmitContext,
): [b.Expression, Check, Operand][] {
  if (check.kind === 'if') {
    return [
      [
        emitCheckExpression(check.test, operand, emitter),
        check.consequent,
        narrowed(operand, check.test.mayAccept),
      ],
      [b.TRUE, check.alternate, narrowed(operand, ~check.test.alwaysAccepts)],
    ]
  }
  const cases = check.cases.filter(({ kinds }) => kinds & operand.known)
  return cases.map(({ kinds, check: inner }, i) => [
    i === cases.length - 1
      ? b.TRUE
      : isOfKinds(kinds, operand.value, operand.known, emitter.program),
    inner,
    narrowed(operand, kinds),
  ])
}
