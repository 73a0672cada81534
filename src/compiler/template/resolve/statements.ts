import { stepsOf } from '../../../runtime/template/lookup.js'
import type { Span } from '../../diagnostics/source.js'
import type { Expression, Loop, Statement, StatementOf, Variable } from '../ir.js'
import type * as ast from '../parse/ast.js'
import { linkComputedName } from './computed-names.js'
import { linkExpression } from './expressions.js'
import { isSuperCall, linkBlock, linkExtends, linkSuper, type Named } from './inheritance.js'
import { type LinkContext, type Template, templateAt } from './linker.js'
import { printOrKeepTag } from './missing.js'
import { newVariable } from './scope.js'

const leaves = (statement: Statement | undefined) =>
  /^(?:break|continue|end)$/.test(statement?.kind ?? '')

/**
 * The weight for `limits.statements`. Expressions are counted separately, and text by its length.
 */
const weightOf = (tag: ast.Statement) =>
  tag.kind === 'print' ? 0 : tag.kind === 'text' ? Math.ceil(tag.text.length / 256) : 1

/** Links `tags`, and appends the statements to `context.into`. */
export function linkBody(tags: ast.Statement[], context: LinkContext): void {
  for (const tag of tags) {
    const last = context.into.at(-1)
    if (last?.kind === 'end') warnOfUnreachableSets([tag], context)
    if (leaves(last)) continue
    context.linker.count(tag.span, context.depth, weightOf(tag))
    linkTag(tag, context)
  }
}

/** Jinja runs a `set` after `extends` before the parent renders. Here it never runs. */
function warnOfUnreachableSets(tags: ast.Statement[], context: LinkContext): void {
  for (const tag of tags) {
    if (tag.kind === 'set')
      context.linker.report.notice(
        'unreachable-set',
        tag.span,
        [tag.name],
        "move it before 'extends'",
      )
    if (tag.kind === 'if')
      warnOfUnreachableSets(
        [...tag.branches.flatMap(({ body }) => body), ...tag.otherwise],
        context,
      )
  }
}

/** A context for a body that a render may skip. */
const branchOf = (context: LinkContext, changes?: Partial<LinkContext>): LinkContext => ({
  ...context,
  bound: [new Set(), ...context.bound],
  isConditional: true,
  depth: context.depth + 1,
  into: [],
  ...changes,
})

function linkBranch(tags: ast.Statement[], branch: LinkContext): Statement[] {
  linkBody(tags, branch)
  return branch.into
}

function linkTag(tag: ast.Statement, context: LinkContext): void {
  switch (tag.kind) {
    case 'text':
    case 'break':
    case 'continue':
      context.into.push({ ...tag })
      break
    case 'print':
      linkPrint(tag, context)
      break
    case 'if':
      linkIf(tag, context)
      break
    case 'for':
      linkFor(tag, context)
      break
    case 'set':
      linkSet(tag, context)
      break
    case 'include':
      linkInclude(context.linker.referredTo(tag, templateAt(context)), tag, context)
      break
    case 'extends':
      linkExtends(context.linker.referredTo(tag, templateAt(context)), tag, context)
      break
    case 'computed':
      linkComputedName(tag, context, (template, name, outer) => {
        const branch = branchOf(outer)
        const link = tag.word === 'include' ? linkInclude : linkExtends
        link(template, { name, span: tag.span }, branch)
        return branch.into
      })
      break
    case 'block':
      linkBlock(tag, context)
  }
}

function linkPrint({ value: node, span }: ast.StatementOf<'print'>, context: LinkContext): void {
  const { autoescape, missing } = context.linker.config
  if (isSuperCall(node, context)) {
    context.linker.count(span, context.depth)
    linkSuper(node, context)
    return
  }
  const value = linkExpression(node, context)
  const print: Statement = { kind: 'print', value, escapes: autoescape, span: node.span }
  context.into.push(missing === 'keep' ? printOrKeepTag(print, value, span) : print)
}

function linkIf({ branches, otherwise, span }: ast.StatementOf<'if'>, context: LinkContext): void {
  const ends: LinkContext[] = []
  const link = (tags: ast.Statement[]) => {
    ends.push(branchOf(context))
    return linkBranch(tags, ends.at(-1) as LinkContext)
  }
  const linked = branches.map(({ test, body }) => ({
    test: linkExpression(test, context),
    body: link(body),
  }))
  context.into.push({ kind: 'if', branches: linked, otherwise: link(otherwise), span })
  const [first, ...others] = ends.filter(({ into }) => !leaves(into.at(-1)))
  for (const variable of first?.bound[0] ?? [])
    if (others.every(({ bound }) => bound[0].has(variable))) context.bound[0].add(variable)
  context.isConditional ||= others.length + 1 < ends.length
}

function linkFor(tag: ast.StatementOf<'for'>, context: LinkContext): void {
  const key = tag.key === undefined ? undefined : newVariable(tag.key)
  const source = linkExpression(tag.source, context, key ? 'object' : 'array')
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
  loop.body = linkBranch(tag.body, branchOf(context, { scope: context.scope.inside(loop) }))
  loop.otherwise = linkBranch(tag.otherwise, branchOf(context))
  context.into.push(loop)
}

function assignment(variable: Variable, path: string[], value: Expression, span: Span): Statement {
  variable.isAssigned = true
  return { kind: 'assign', variable, path, value, span }
}

function linkSet({ name, value: node, span }: ast.StatementOf<'set'>, context: LinkContext): void {
  const [root, ...path] = stepsOf(name)
  // As in C++ Inja, `super()` alone writes its output in place, and returns null.
  if (isSuperCall(node, context)) linkSuper(node, context)
  const value = linkExpression(
    isSuperCall(node, context) ? { kind: 'literal', value: null, span } : node,
    context,
  )
  const variable = context.scope.resolve(root as string)
  context.into.push(assignment(variable, path, value, span))
  context.bound[0].add(variable)
}

function linkInclude(template: Template | undefined, { span }: Named, context: LinkContext): void {
  const { linker, scope } = context
  if (!template) return
  const call: StatementOf<'call'> = {
    kind: 'call',
    routine: linker.templateRoutine(template),
    operands: [],
    span,
  }
  linker.includes.push({ call, scope })
  context.into.push(call)
}

export function linkMacro({ parameters, body }: ast.Macro, context: LinkContext): void {
  for (const { name, fallback } of parameters) {
    const value = fallback && linkExpression(fallback, context)
    const variable = context.scope.resolve(name)
    context.scope.routine.parameters.push(variable)
    context.bound[0].add(variable)
    if (!value) continue
    const { span } = value
    const operands: [Expression, Expression] = [{ kind: 'variable', variable, span }, value]
    context.into.push(assignment(variable, [], { kind: 'default', operands, span }, span))
  }
  linkBody(body, context)
}
