import * as b from '../../codegen/builders.js'
import { cached, unique } from '../../shared/collections.js'
import { ANY, NONE, NOT_JSON, STRING } from '../kinds.js'
import type { Check, CheckOf } from '../lower/check.js'
import { demandOfPart, failUnless, test } from './checks.js'
import { type Emitter, partOf, type Subject } from './emitter.js'
import { matches } from './patterns.js'
import { switchOnName } from './switches.js'

type ObjectCheck = CheckOf<'object'>

/** With more optional members than this, objects come in many shapes, and each probe for a name is a slow load. */
const FEW_OPTIONAL = 3

export const load = (object: b.Expression, name: string, { program }: Emitter): b.Expression =>
  name in Object.prototype ? program.call('own', object, b.literal(name)) : b.member(object, name)

export const hasMember = (object: b.Expression, name: string, emitter: Emitter): b.Expression =>
  b.differs(load(object, name, emitter), undefined)

/** Runs `body` for each member that is present. */
export function forMembers(
  subject: Subject,
  body: (key: b.Identifier, member: Subject) => b.Statement[],
): b.Statement {
  const [key, member] = [subject.names.fresh('key'), subject.names.fresh('member')]
  return b.forIn(key, subject.value, [
    b.declare('const', member, b.member(subject.value, key)),
    ...b.when(b.equals(member, undefined), [b.continues()]),
    ...body(key, partOf(subject, member)),
  ])
}

export function demandObject(
  check: ObjectCheck,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] {
  const required = new Set(check.required)
  const optional = [...check.named.keys()].filter((name) => !required.has(name))
  const isClosed =
    check.additional.kinds === NONE && check.required.every((name) => check.named.has(name))
  const probes =
    check.patterns.length === 0 &&
    optional.length <= FEW_OPTIONAL &&
    (isClosed || check.additional.sure === ANY)
  return probes
    ? probeMembers(check, isClosed, subject, emitter)
    : visitMembers(check, subject, emitter)
}

/** Loads each name. A closed object then has as many members as were found. */
function probeMembers(
  { named, required }: ObjectCheck,
  isClosed: boolean,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] {
  const { value, names } = subject
  const isRequired = new Set(required)
  const count = isClosed && named.size > isRequired.size ? names.fresh('count') : undefined
  const statements = unique([...required, ...named.keys()]).flatMap((name) => {
    const check = named.get(name)
    if (!check || check.sure === ANY) {
      const isPresent = hasMember(value, name, emitter)
      return isRequired.has(name)
        ? failUnless(isPresent)
        : b.when(isPresent, count ? [b.statement(b.increment(count))] : [])
    }
    const member = names.fresh(name)
    const declaration = b.declare('const', member, load(value, name, emitter))
    const body = demandOfPart(check, partOf(subject, member), emitter)
    const isPresent = b.differs(member, undefined)
    if (isRequired.has(name))
      return [declaration, ...(check.kinds & NOT_JSON ? failUnless(isPresent) : []), ...body]
    return [
      declaration,
      ...b.when(isPresent, count ? [b.statement(b.increment(count)), ...body] : body),
    ]
  })
  if (!isClosed) return statements
  const counted = (helper: 'countKeys' | 'countMembers') =>
    b.binary(emitter.program.call(helper, value), '===', count ?? b.literal(isRequired.size))
  return [
    ...(count ? [b.declare('let', count, b.literal(isRequired.size))] : []),
    ...statements,
    ...failUnless(b.or([counted('countKeys'), counted('countMembers')])),
  ]
}

/** One loop over the keys that are there covers all names, patterns and others, and counts the required ones. */
function visitMembers(check: ObjectCheck, subject: Subject, emitter: Emitter): b.Statement[] {
  const required = new Set(check.required.filter((name) => check.named.has(name)))
  const count = required.size > 0 ? subject.names.fresh('required') : undefined
  const shared = new Map<string, { check: Check; counts: boolean }>()
  const groups = new Map(
    Array.from(check.named, ([name, inner]) => {
      const counts = required.has(name)
      return [name, cached(shared, `${inner.id} ${counts}`, () => ({ check: inner, counts }))]
    }),
  )
  const loop = forMembers(subject, (key, member) => [
    ...switchOnName(key, groups, (group) => [
      ...(group.counts && count ? [b.statement(b.increment(count))] : []),
      ...demandOfPart(group.check, member, emitter),
      b.continues(),
    ]),
    ...demandOfUnnamed(check, key, member, emitter),
  ])
  const others = check.required
    .filter((name) => !required.has(name))
    .map((name) => hasMember(subject.value, name, emitter))
  if (!count) return [...failUnless(b.and(others)), loop]
  return [
    b.declare('let', count, b.literal(0)),
    loop,
    ...failUnless(b.and([b.equals(count, required.size), ...others])),
  ]
}

function demandOfUnnamed(
  { patterns, additional }: ObjectCheck,
  key: b.Identifier,
  member: Subject,
  emitter: Emitter,
): b.Statement[] {
  const rest = demandOfPart(additional, member, emitter)
  const arms = patterns.map(
    ({ pattern, check }) =>
      [matches(pattern, key, emitter), demandOfPart(check, member, emitter)] as const,
  )
  const [first, ...others] = arms
  if (!first) return rest
  if (others.length === 0) return b.when(first[0], first[1], rest)
  if (rest.length === 0) return arms.flatMap(([isMatch, body]) => b.when(isMatch, body))
  const matched = member.names.fresh('matched')
  return [
    b.declare('let', matched, b.FALSE),
    ...arms.flatMap(([isMatch, body]) => b.when(isMatch, [b.assign(matched, b.TRUE), ...body])),
    ...b.when(b.not(matched), rest),
  ]
}

export function demandNames(
  { check }: CheckOf<'names'>,
  subject: Subject,
  emitter: Emitter,
): b.Statement[] {
  const key = subject.names.fresh('key')
  const isFine = test(check, partOf(subject, key, STRING), emitter)
  if (isFine === b.TRUE) return []
  return [
    b.forIn(
      key,
      subject.value,
      failUnless(b.or([isFine, b.equals(b.member(subject.value, key), undefined)])),
    ),
  ]
}
