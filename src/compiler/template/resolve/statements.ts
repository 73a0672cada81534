import { stepsOf } from '../../../runtime/template/lookup.js'
import type { Span } from '../../diagnostics/source.js'
import type { Expression, Loop, Statement, StatementOf, Variable } from '../ir.js'
import type { Macro, Tag, TagOf } from '../parse/tree.js'
import { linkExpression } from './expressions.js'
import { isSuperCall, linkBlock, linkExtends, linkSuper } from './inheritance.js'
import { type Place, templateAt } from './linker.js'
import { whenNothingIsMissing } from './missing.js'
import { newVariable } from './scope.js'

const leaves = (statement: Statement | undefined) =>
  /^(?:break|continue|end)$/.test(statement?.kind ?? '')

/** For `limits.statements`. The parts of expressions count for themselves, and long text by its length. */
const weightOf = (tag: Tag) =>
  tag.kind === 'print' ? 0 : tag.kind === 'text' ? Math.ceil(tag.text.length / 256) : 1

/** Adds the statements of `tags` to the place, and moves it past them. */
export function linkBody(tags: Tag[], place: Place): void {
  for (const tag of tags) {
    if (leaves(place.into.at(-1))) return
    place.linker.count(tag.span, place.depth, weightOf(tag))
    linkTag(tag, place)
  }
}

/** A place for a body that a render may skip. */
const branchOf = (place: Place, changes?: Partial<Place>): Place => ({
  ...place,
  bound: [new Set(), ...place.bound],
  isConditional: true,
  depth: place.depth + 1,
  into: [],
  ...changes,
})

function linkBranch(tags: Tag[], branch: Place): Statement[] {
  linkBody(tags, branch)
  return branch.into
}

function linkTag(tag: Tag, place: Place): void {
  switch (tag.kind) {
    case 'text':
    case 'break':
    case 'continue':
      place.into.push({ ...tag })
      break
    case 'print':
      linkPrint(tag, place)
      break
    case 'if':
      linkIf(tag, place)
      break
    case 'for':
      linkFor(tag, place)
      break
    case 'set':
      linkSet(tag, place)
      break
    case 'include':
      linkInclude(tag, place)
      break
    case 'extends':
      linkExtends(tag, place)
      break
    case 'block':
      linkBlock(tag, place)
  }
}

function linkPrint({ value: term, span }: TagOf<'print'>, place: Place): void {
  const { autoescape, missing } = place.linker.config
  if (isSuperCall(term, place)) {
    place.linker.count(span, place.depth)
    linkSuper(term, place)
    return
  }
  const value = linkExpression(term, place)
  const print: Statement = { kind: 'print', value, escapes: autoescape, span: term.span }
  place.into.push(missing === 'keep' ? whenNothingIsMissing(print, value, span) : print)
}

function linkIf({ branches, otherwise, span }: TagOf<'if'>, place: Place): void {
  const ends: Place[] = []
  const link = (tags: Tag[]) => {
    ends.push(branchOf(place))
    return linkBranch(tags, ends.at(-1) as Place)
  }
  const linked = branches.map(({ test, body }) => ({
    test: linkExpression(test, place),
    body: link(body),
  }))
  place.into.push({ kind: 'if', branches: linked, otherwise: link(otherwise), span })
  const [first, ...others] = ends.filter(({ into }) => !leaves(into.at(-1)))
  for (const variable of first?.bound[0] ?? [])
    if (others.every(({ bound }) => bound[0].has(variable))) place.bound[0].add(variable)
  place.isConditional ||= others.length + 1 < ends.length
}

function linkFor(tag: TagOf<'for'>, place: Place): void {
  const key = tag.key === undefined ? undefined : newVariable(tag.key)
  const source = linkExpression(tag.source, place, key ? 'object' : 'array')
  const item = newVariable(tag.item)
  const loop: Loop = {
    kind: 'for',
    span: tag.source.span,
    source,
    key,
    item,
    object: undefined,
    body: [],
    otherwise: [],
  }
  loop.body = linkBranch(tag.body, branchOf(place, { scope: place.scope.inside(loop) }))
  loop.otherwise = linkBranch(tag.otherwise, branchOf(place))
  place.into.push(loop)
}

function assignment(variable: Variable, path: string[], value: Expression, span: Span): Statement {
  variable.isAssigned = true
  return { kind: 'assign', variable, path, value, span }
}

function linkSet({ name, value: term, span }: TagOf<'set'>, place: Place): void {
  const [root, ...path] = stepsOf(name)
  // As in the reference, `super()` by itself writes in place, and gives null.
  if (isSuperCall(term, place)) linkSuper(term, place)
  const value = linkExpression(
    isSuperCall(term, place) ? { kind: 'literal', value: null, span } : term,
    place,
  )
  const variable = place.scope.resolve(root as string)
  place.into.push(assignment(variable, path, value, span))
  place.bound[0].add(variable)
}

function linkInclude({ name, span }: TagOf<'include'>, place: Place): void {
  const { linker, scope } = place
  const from = templateAt(place)
  const template = linker.config.ignoreMissingIncludes
    ? linker.find(name, from)
    : linker.need(name, from, span)
  if (!template) return
  const call: StatementOf<'call'> = {
    kind: 'call',
    routine: linker.templateRoutine(template),
    operands: [],
    span,
  }
  linker.includes.push({ call, scope })
  place.into.push(call)
}

export function linkMacro({ parameters, body }: Macro, place: Place): void {
  for (const { name, fallback } of parameters) {
    const value = fallback && linkExpression(fallback, place)
    const variable = place.scope.resolve(name)
    place.scope.routine.parameters.push(variable)
    place.bound[0].add(variable)
    if (!value) continue
    const { span } = value
    const operands: [Expression, Expression] = [{ kind: 'variable', variable, span }, value]
    place.into.push(assignment(variable, [], { kind: 'default', operands, span }, span))
  }
  linkBody(body, place)
}

/** What `link` writes, as a value. It runs before the statement that is being linked. */
export function linkCapture(place: Place, span: Span, link: (inner: Place) => void): Expression {
  const variable: Variable = { name: 'text', isAssigned: true }
  const inner: Place = { ...place, depth: place.depth + 1, into: [] }
  link(inner)
  place.scope.routine.locals.push(variable)
  place.into.push({ kind: 'capture', variable, body: inner.into, span })
  return { kind: 'variable', variable, span }
}
