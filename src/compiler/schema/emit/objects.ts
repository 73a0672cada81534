import { canonicalText } from '../../../runtime/schema/equality.js'
import * as b from '../../codegen/builders.js'
import { cached, unique } from '../../shared/collections.js'
import { checkLoadsByName } from '../analyze/property-access.js'
import { ANY, NONE, NOT_JSON, STRING } from '../kinds.js'
import type { Check, CheckOf } from '../lower/check.js'
import { childOperand, type EmitContext, failUnless, type Operand } from './context.js'
import { canBeGuarded, emitWatch } from './index-keys.js'
import { matches } from './patterns.js'
import { switchOnName } from './switches.js'

type ObjectCheck = CheckOf<'object'>

export const load = (object: b.Expression, name: string, { program }: EmitContext): b.Expression =>
  name in Object.prototype ? program.call('own', object, b.literal(name)) : b.member(object, name)

export const hasProperty = (
  object: b.Expression,
  name: string,
  emitter: EmitContext,
): b.Expression => b.differs(load(object, name, emitter), undefined)

/** Runs `body` for each property that is present. */
export function forProperties(
  operand: Operand,
  body: (key: b.Identifier, property: Operand) => b.Statement[],
): b.Statement {
  const [key, property] = [operand.names.fresh('key'), operand.names.fresh('property')]
  return b.forIn(key, operand.value, [
    b.declare('const', property, b.member(operand.value, key)),
    ...b.when(b.equals(property, undefined), [b.continues()]),
    ...body(key, childOperand(operand, property)),
  ])
}

export function emitObjectCheck(
  check: ObjectCheck,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const { named, patterns, additional } = check
  if (emitter.graph.readsGetters) {
    const { always } = emitter.lowering.builder
    const skipped = new Map(Array.from(named.keys(), (name) => [name, always]))
    const rest = { ...check, named: skipped, required: [] }
    return [
      ...loadEachProperty(check, false, operand, emitter),
      ...(patterns.length === 0 && additional.alwaysAccepts === ANY
        ? []
        : loopOverKeys(rest, operand, emitter)),
    ]
  }
  return checkLoadsByName(check)
    ? loadEachProperty(check, additional.mayAccept === NONE, operand, emitter)
    : loopOverKeys(check, operand, emitter)
}

/** Loads each property by name. A closed object with as many keys as were found has no others. */
function loadEachProperty(
  { named, required }: ObjectCheck,
  isClosed: boolean,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const { value, names } = operand
  const isRequired = new Set(required)
  const count = isClosed && named.size > isRequired.size ? names.fresh('count') : undefined
  const statements = unique([...required, ...named.keys()]).flatMap((name) => {
    const check = named.get(name)
    if (!check || check.alwaysAccepts === ANY) {
      const isPresent = hasProperty(value, name, emitter)
      return isRequired.has(name)
        ? failUnless(isPresent)
        : b.when(isPresent, count ? [b.statement(b.increment(count))] : [])
    }
    const property = names.fresh(name)
    const declaration = b.declare('const', property, load(value, name, emitter))
    const body = emitter.child(check, childOperand(operand, property))
    const isPresent = b.differs(property, undefined)
    if (isRequired.has(name))
      return [declaration, ...(check.mayAccept & NOT_JSON ? failUnless(isPresent) : []), ...body]
    return [
      declaration,
      ...b.when(isPresent, count ? [b.statement(b.increment(count)), ...body] : body),
    ]
  })
  if (!isClosed) return statements
  const { program } = emitter
  const counted = b.binary(
    program.call('countKeys', value),
    '===',
    count ?? b.literal(isRequired.size),
  )
  return [
    ...(count ? [b.declare('let', count, b.literal(isRequired.size))] : []),
    ...statements,
    ...failUnless(b.or([counted, program.call('hasOnly', value, b.json([...named.keys()]))])),
  ]
}

/** Checks named, pattern and additional properties in one loop, and counts the required ones. */
function loopOverKeys(check: ObjectCheck, operand: Operand, emitter: EmitContext): b.Statement[] {
  const required = new Set(check.required.filter((name) => check.named.has(name)))
  const count = required.size > 0 ? operand.names.fresh('required') : undefined
  const shared = new Map<string, Group>()
  const groups = new Map(
    Array.from(check.named, ([name, inner]) => {
      const counts = required.has(name)
      return [name, cached(shared, `${inner.id} ${counts}`, () => ({ check: inner, counts }))]
    }),
  )
  const { program } = emitter
  const policy = emitter.indexKeys && canBeGuarded(check) ? emitter.indexKeys.kind : undefined
  const object = policy === 'guard' ? operand.names.fresh('object') : undefined
  const head = object
    ? [b.declare('const', object, program.call('withoutIndexKeys', operand.value))]
    : []
  const loop = forProperties({ ...operand, value: object ?? operand.value }, (key, property) => [
    ...(shared.size > MAX_GROUPS
      ? callByName(key, groups, count, property, emitter)
      : switchOnName(key, groups, (group) => [
          ...(group.counts && count ? [b.statement(b.increment(count))] : []),
          ...emitter.child(group.check, property),
          b.continues(),
        ])),
    ...(policy === 'watch' ? emitWatch(key, program) : []),
    ...emitUnnamedCheck(check, key, property, emitter),
  ])
  const others = check.required
    .filter((name) => !required.has(name))
    .map((name) => hasProperty(operand.value, name, emitter))
  if (!count) return [...failUnless(b.and(others)), ...head, loop]
  return [
    b.declare('let', count, b.literal(0)),
    ...head,
    loop,
    ...failUnless(b.and([b.equals(count, required.size), ...others])),
  ]
}

/** The properties that have one check, and that are all required or all not. */
interface Group {
  check: Check
  counts: boolean
}

/** V8 does not optimise a function with many more cases than this. */
const MAX_GROUPS = 256
const GROUPS_PER_FUNCTION = 64

/**
 * Finds a property's case in a table, and runs it in one of several smaller functions. Nested
 * objects are inlined there, because a function that runs once for each document is slow to warm
 * up.
 */
function callByName(
  key: b.Identifier,
  groups: Map<string, Group>,
  count: b.Identifier | undefined,
  property: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const { program } = emitter
  const all = unique(groups.values()).sort((x, y) => Number(y.counts) - Number(x.counts))
  const indexes = new Map(all.map((group, i) => [group, i]))
  const table = program.hoist('cases', groups, () =>
    b.construct(
      b.id('Map'),
      b.json(Array.from(groups, ([name, group]) => [name, indexes.get(group)])),
    ),
  )
  const partFrom = (first: number) =>
    program.define('is part', (name, names) => {
      const [index, value, depth] = [
        names.fresh('index'),
        names.fresh('value'),
        names.fresh('depth'),
      ]
      const operand: Operand = { value, known: ANY, depth: [depth, property.depth[1]], names }
      const cases = all
        .slice(first, first + GROUPS_PER_FUNCTION)
        .flatMap(({ check }, i) =>
          b.cases([b.literal(first + i)], [...emitter.statements(check, operand), b.breaks()]),
        )
      return b.func(name, [index, value, depth], [b.switchOn(index, cases), b.returns(b.TRUE)])
    })
  const parts = program.hoist('parts', all, () =>
    b.array(all.flatMap((_, i) => (i % GROUPS_PER_FUNCTION === 0 ? partFrom(i) : []))),
  )
  const index = property.names.fresh('index')
  const part = b.member(parts, b.binary(index, '>>', b.literal(Math.log2(GROUPS_PER_FUNCTION))))
  const isRequired = b.binary(index, '<', b.literal(all.filter(({ counts }) => counts).length))
  const hasDepth = all.some(({ check }) => check.refFanOut > 0)
  return [
    b.declare('const', index, b.method(table, 'get', key)),
    ...b.when(b.differs(index, undefined), [
      ...(count ? b.when(isRequired, [b.statement(b.increment(count))]) : []),
      ...failUnless(b.call(part, index, property.value, ...(hasDepth ? [property.depth[0]] : []))),
      b.continues(),
    ]),
  ]
}

function emitUnnamedCheck(
  { patterns, additional }: ObjectCheck,
  key: b.Identifier,
  property: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const rest = emitter.child(additional, property)
  const arms = patterns.map(
    ({ pattern, check }) =>
      [matches(pattern, key, emitter), emitter.child(check, property)] as const,
  )
  const [first, ...others] = arms
  if (!first) return rest
  if (others.length === 0) return b.when(first[0], first[1], rest)
  if (rest.length === 0) return arms.flatMap(([isMatch, body]) => b.when(isMatch, body))
  const matched = property.names.fresh('matched')
  return [
    b.declare('let', matched, b.FALSE),
    ...arms.flatMap(([isMatch, body]) => b.when(isMatch, [b.assign(matched, b.TRUE), ...body])),
    ...b.when(b.not(matched), rest),
  ]
}

export function emitPropertyNamesCheck(
  { check }: CheckOf<'propertyNames'>,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const key = operand.names.fresh('key')
  const isFine = emitter.expression(check, childOperand(operand, key, STRING))
  if (isFine === b.TRUE) return []
  return [
    b.forIn(
      key,
      operand.value,
      failUnless(b.or([isFine, b.equals(b.member(operand.value, key), undefined)])),
    ),
  ]
}

/** Past this many constants, a table finds the case sooner than comparing does. */
const FEW_CONSTANTS = 12

export function emitDiscriminatorSwitch(
  { key, cases, absent, otherwise }: CheckOf<'byDiscriminator'>,
  operand: Operand,
  emitter: EmitContext,
): b.Statement[] {
  const { program } = emitter
  const all = absent === otherwise ? cases : [...cases, { values: [undefined], check: absent }]
  const entries = all.flatMap(({ values }, i) => values.map((value) => [value, i]))
  const hasNumbers = entries.some(
    ([value]) => typeof value === 'number' || typeof value === 'bigint',
  )
  const property = load(operand.value, key, emitter)
  const discriminator = hasNumbers ? program.call('normalNumber', property) : property
  const table =
    entries.length > FEW_CONSTANTS &&
    program.hoist(`${key} cases`, `cases ${canonicalText(entries)}`, () =>
      b.construct(b.id('Map'), b.json(entries)),
    )
  const body = (check: Check) => [...emitter.child(check, operand), b.breaks()]
  return [
    b.switchOn(table ? b.method(table, 'get', discriminator) : discriminator, [
      ...all.flatMap(({ values, check }, i) =>
        b.cases((table ? [i] : values).map(b.json), body(check)),
      ),
      ...b.cases([], emitter.child(otherwise, operand)),
    ]),
  ]
}
