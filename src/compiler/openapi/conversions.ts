import type { Conversion } from '../../runtime/openapi/plan.js'
import type { Shape, Shapes } from '../schema/analyze/shape.js'
import type { Schema } from '../schema/ir.js'
import { ANY, ARRAY, NONE, OBJECT, STRING } from '../schema/kinds.js'
import { unique } from '../shared/collections.js'

/** Text nests only by brackets, so a recursive or very large schema is followed only so far. */
const MAX_DEPTH = 8
const MAX_PARTS = 2000

/** A shape, and the shapes of all the branches that may apply to the same value. */
function withBranches(shapes: Shape[]): Shape[] {
  const found = new Set(shapes)
  for (const shape of found) {
    for (const rule of shape.rulesOf('union', 'if')) {
      const branches = rule.kind === 'if' ? [rule.consequent, rule.alternate] : rule.branches
      for (const branch of branches) if (branch) found.add(shape.shapes.of(branch))
    }
  }
  return [...found]
}

/** Works out what text must be converted to for a schema. The branches of unions are merged. */
export function conversionFor(schema: Schema, shapes: Shapes): Conversion {
  const root: Conversion = { kinds: NONE }
  const pending: [Conversion, Shape[], number][] = [[root, [shapes.of(schema)], 0]]
  for (const [conversion, given, depth] of pending) {
    const all = withBranches(given)
    const names = unique(all.flatMap(({ properties }) => [...properties]))
    const hasItems = all.some((shape) => shape.rulesOf('items').length > 0)
    const kinds = given.reduce((sum, shape) => sum | shape.kinds, NONE)
    // A schema that leaves out `type` means what its other keywords describe.
    const described = names.length > 0 ? OBJECT : hasItems ? ARRAY : ANY & ~(ARRAY | OBJECT)
    conversion.kinds = kinds === ANY ? described : kinds
    if (depth === MAX_DEPTH || (depth > 0 && pending.length > MAX_PARTS)) continue

    const child = (inner: Shape[]): Conversion | undefined => {
      const known = inner.filter(({ schemas }) => schemas.length > 0)
      if (known.every((shape) => shape.kinds === STRING)) return undefined
      const part = { kinds: NONE }
      pending.push([part, known, depth + 1])
      return part
    }
    if (conversion.kinds & ARRAY) {
      const length = Math.max(...all.map(({ prefixLength }) => prefixLength))
      const itemAt = (_: unknown, i: number) =>
        child(all.map((shape) => shape.item(i))) ?? { kinds: STRING }
      if (length > 0) conversion.prefix = Array.from({ length }, itemAt)
      conversion.items = child(all.map((shape) => shape.item()))
    }
    if (!(conversion.kinds & OBJECT)) continue
    const properties = names.map((name) => [
      name,
      child(all.map((shape) => shape.property(name))) ?? null,
    ])
    if (names.length > 0) conversion.properties = Object.fromEntries(properties)
    const others = all
      .flatMap((shape) => shape.rulesOf('properties'))
      .flatMap(({ additional, patterns }) => [
        additional ?? [],
        patterns.map((each) => each.schema),
      ])
      .flat()
      .map((each) => shapes.of(each))
      .filter((shape) => shape.kinds !== NONE)
    if (others.length > 0) conversion.additional = child(others) ?? { kinds: STRING }
    if (given.length === 1) conversion.defaults = defaultsOf(given[0] as Shape)
  }
  return root
}

function defaultsOf(shape: Shape): Conversion['defaults'] {
  const defaults = shape
    .rulesOf('properties')
    .flatMap(({ named }) => [...named])
    .map(([name, schema]) => [name, shape.shapes.defaultOf(schema)] as const)
    .filter(([name, value]) => value !== undefined && !shape.required.has(name))
  return defaults.length > 0 ? Object.fromEntries(defaults) : undefined
}
