import type { Expression, StatementOf } from '../ir.js'
import type { Checker } from './checker.js'
import { branchOn, sourceOf } from './conditions.js'
import type { State } from './state.js'
import {
  complement,
  isSingle,
  keyOf,
  unionOf,
  type ValueSet,
  valueSetAround,
} from './types/value-set.js'

type Branch = StatementOf<'if'>['branches'][number]

/** Shorter chains are cheap enough to narrow step by step. */
const MIN_CASES = 32

/** Consecutive branches of an `if` that compare one expression with different constants. */
interface Switch {
  subject: Expression | undefined
  branches: Branch[]
  constants: Map<string, ValueSet>
}

function asCase({ test }: Branch): { subject: Expression; constant: ValueSet } | undefined {
  if (test.kind !== 'builtin' || test.name !== '==') return undefined
  const [subject, literal] = test.operands as [Expression, Expression]
  if (literal.kind !== 'literal' || sourceOf(subject) === undefined) return undefined
  const constant = valueSetAround(literal.value)
  return isSingle(constant) ? { subject, constant } : undefined
}

function switchesIn(branches: Branch[]): Switch[] {
  const switches: Switch[] = []
  for (const branch of branches) {
    const found = asCase(branch)
    const last = switches.at(-1)
    const continues =
      found &&
      last?.subject &&
      sourceOf(last.subject) === sourceOf(found.subject) &&
      !last.constants.has(keyOf(found.constant))
    if (!continues) switches.push({ subject: found?.subject, branches: [], constants: new Map() })
    const current = switches.at(-1) as Switch
    current.branches.push(branch)
    if (found) current.constants.set(keyOf(found.constant), found.constant)
  }
  return switches
}

/**
 * Checks the tests of an `if`, and calls `visit` with the state in which each branch starts.
 * Returns the state in which all tests have failed.
 *
 * In a long chain of `kind == "a"`, `kind == "b"` and so on, a test that passes implies that the
 * earlier ones failed. So the failures are applied once at the end, which keeps the cost linear.
 */
export function checkBranches(
  checker: Checker,
  all: Branch[],
  start: State,
  visit: (branch: Branch, state: State) => void,
): State {
  let state = start
  for (const { subject, branches, constants } of switchesIn(all)) {
    const isLong = subject && branches.length >= MIN_CASES
    for (const branch of branches) {
      const [yes, no] = branchOn(checker, branch.test, state)
      visit(branch, yes)
      if (!isLong) state = no
    }
    const others = () => complement(unionOf([...constants.values()]))
    if (isLong) state = checker.speculatively(() => checker.evaluate(subject, state).when(others()))
  }
  return state
}
