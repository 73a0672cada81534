import { appliesTo } from '../ir.js'
import { ANY, ARRAY, BOOLEAN, type Kinds, kindsEqualTo, NONE, NULL, OBJECT } from '../kinds.js'
import { type Check, type CheckNode, childChecks, inPlaceChecks } from './check.js'

function checkAppliesTo(node: CheckNode): Kinds {
  switch (node.kind) {
    case 'assert':
      return appliesTo(node.rule)
    case 'object':
    case 'propertyNames':
    case 'byDiscriminator':
      return OBJECT
    case 'array':
    case 'contains':
      return ARRAY
    case 'unevaluated':
      return node.of
    case 'type':
    case 'enum':
    case 'all':
    case 'any':
    case 'one':
    case 'not':
    case 'if':
    case 'byType':
    case 'ref':
      return ANY
  }
}

const meet = <T>(items: readonly T[], kindsOf: (item: T) => Kinds) =>
  items.reduce((all, each) => all & kindsOf(each), ANY)
const join = <T>(items: readonly T[], kindsOf: (item: T) => Kinds) =>
  items.reduce((all, each) => all | kindsOf(each), NONE)

function bounds(node: CheckNode): [mayAccept: Kinds, alwaysAccepts: Kinds] {
  switch (node.kind) {
    case 'type':
      return [node.accepts, node.accepts]
    case 'enum': {
      const has = (value: unknown) => node.values.includes(value)
      return [
        join(node.values, kindsEqualTo),
        (has(null) ? NULL : NONE) | (has(true) && has(false) ? BOOLEAN : NONE),
      ]
    }
    case 'all':
      return [
        meet(node.checks, ({ mayAccept }) => mayAccept),
        meet(node.checks, ({ alwaysAccepts }) => alwaysAccepts),
      ]
    case 'any':
    case 'one':
      return [
        join(node.checks, ({ mayAccept }) => mayAccept),
        node.kind === 'any' ? join(node.checks, ({ alwaysAccepts }) => alwaysAccepts) : NONE,
      ]
    case 'not':
      return [ANY & ~node.check.alwaysAccepts, ANY & ~node.check.mayAccept]
    case 'if': {
      const { test, consequent, alternate } = node
      const kinds =
        (test.mayAccept & consequent.mayAccept) | (~test.alwaysAccepts & alternate.mayAccept)
      return [
        kinds,
        ANY &
          (consequent.alwaysAccepts | ~test.mayAccept) &
          (alternate.alwaysAccepts | test.alwaysAccepts),
      ]
    }
    case 'byType':
      return [
        join(node.cases, ({ kinds, check }) => kinds & check.mayAccept),
        join(node.cases, ({ kinds, check }) => kinds & check.alwaysAccepts),
      ]
    case 'assert':
    case 'object':
    case 'propertyNames':
    case 'byDiscriminator':
    case 'array':
    case 'contains':
    case 'unevaluated':
    case 'ref':
      return [ANY, ANY & ~checkAppliesTo(node)]
  }
}

/** Computes the metrics of a new check from those of the checks inside it. */
export function metricsOf(node: CheckNode, id: number): Omit<Check, keyof CheckNode> {
  const limits = bounds(node)
  const { kind } = node
  const appliesTo = checkAppliesTo(node)
  const sum = {
    id,
    origin: undefined,
    appliesTo,
    mayAccept: limits[0],
    alwaysAccepts: limits[1],
    size:
      kind === 'enum'
        ? node.values.length > 8
          ? 2
          : node.values.length
        : kind === 'object'
          ? 1 + node.required.length
          : 1,
    height: 0,
    cost: 0,
    refFanOut: kind === 'ref' ? 1 : 0,
    readsProperties: appliesTo === OBJECT && kind !== 'assert',
    readsInnerProperties: kind === 'ref',
  }
  // In these checks, only one of the inner checks runs on any given value.
  const isExclusive =
    kind === 'byType' ||
    kind === 'byDiscriminator' ||
    kind === 'array' ||
    (kind === 'object' && node.patterns.length < 2)
  const add = (check: Check, size: number) => {
    sum.size = Math.min(sum.size + size, 1e6)
    sum.height = Math.max(sum.height, check.height + 1)
    sum.cost = isExclusive ? Math.max(sum.cost, check.cost) : sum.cost + check.cost
    sum.refFanOut = isExclusive
      ? Math.max(sum.refFanOut, check.refFanOut)
      : sum.refFanOut + check.refFanOut
    sum.readsInnerProperties ||= check.readsInnerProperties
  }
  for (const check of inPlaceChecks(node)) {
    add(check, check.size)
    sum.readsProperties ||= check.readsProperties
  }
  for (const check of childChecks(node)) {
    add(check, check.readsProperties ? 1 : check.size)
    sum.readsInnerProperties ||= check.readsProperties
  }
  sum.cost++
  return sum
}
