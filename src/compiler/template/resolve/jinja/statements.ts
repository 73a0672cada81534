import { type Expression, type Statement, typeOf } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  assign,
  builtin,
  evaluate,
  labelOf,
  local,
  operation,
  read,
  step,
  when,
  write,
} from '../nodes.js'
import { isGenerator } from './calls.js'
import { linkImport } from './imports.js'
import { deeper, type LinkContext, refuseWhenReached } from './linker.js'
import { assignTarget } from './targets.js'
import { linkSelection } from './templates.js'
import { linkOperand, linkTest, linkValue } from './values.js'

/** Links statements, and appends them to `context.into`. */
export function linkBody(statements: ast.Statement[], context: LinkContext): void {
  for (const statement of statements) {
    const weight = statement.kind === 'text' ? Math.ceil(statement.text.length / 256) : 1
    context.linker.count(statement.span, context.depth, weight)
    linkStatement(statement, context)
  }
}

function linkStatement(statement: ast.Statement, context: LinkContext): void {
  const { scope, into } = context
  const { span } = statement
  switch (statement.kind) {
    case 'text':
      if (statement.text !== '') scope.write({ ...statement }, context)
      break
    case 'print':
      scope.write(linkPrint(statement.value, context.autoescape, context), context)
      break
    case 'write':
      // Jinja writes the result of a `call` or a `filter` tag as it is.
      into.push(linkPrint(statement.value, context.autoescape && !context.linker.isJinja, context))
      break
    case 'do':
      into.push(evaluate(linkValue(statement.value, context)))
      break
    case 'if': {
      const branches = statement.branches.map(({ test, body }) => ({
        test: linkTest(test, { ...context, isConditional: true }),
        body: linkBranch(body, context),
      }))
      into.push({ kind: 'if', branches, otherwise: linkBranch(statement.otherwise, context), span })
      break
    }
    case 'switch':
      linkSwitch(statement, context)
      break
    case 'for':
      scope.linkLoop(statement, context)
      break
    case 'break':
    case 'continue':
      scope.linkLoopControl(statement, context)
      break
    case 'set':
      linkSet(statement, context)
      break
    case 'with':
      linkWith(statement, context)
      break
    case 'autoescape':
      linkAutoescape(statement, context)
      break
    case 'macro':
      scope.assign(
        statement.macro.name,
        scope.linkMacro(statement.macro, false, context),
        'macro',
        context,
      )
      break
    case 'block':
      scope.linkBlock(statement.block, context)
      break
    case 'extends':
      scope.linkExtends(statement, context)
      break
    case 'include': {
      const { template, ignoresMissing, withContext } = statement
      const { render } = linkSelection(template, ignoresMissing, context)
      into.push(...render(() => scope.forInclude(withContext, span, context)))
      break
    }
    case 'import':
      linkImport(statement, context)
  }
}

function linkBranch(body: ast.Statement[], context: LinkContext): Statement[] {
  const branch = deeper(context, { into: [], isConditional: true })
  linkBody(body, branch)
  return branch.into
}

function linkPrint(node: ast.Expression, escapes: boolean, context: LinkContext): Statement {
  const { dialect, config, isJinja } = context.linker
  const { span } = node
  let value = linkOperand(node, context)
  if (isGenerator(node, context))
    refuseWhenReached(context, span, 'printing a generator', "add '| list' or '| join'")
  if (value.kind === 'literal' && typeof value.value === 'string' && !escapes)
    return { kind: 'text', text: value.value, span }
  // A string that an operation returns is not markup, and a count prints alike everywhere.
  if (
    typeOf(value) === 'count' ||
    (value.kind === 'operation' && value.returns === 'string' && !escapes)
  )
    return write(value)
  if (!isJinja && config.missing === 'error')
    value = step('presentValue', span, [value, labelOf(node)])
  const { print, printEscaped } = dialect.operations
  return write(operation(escapes ? printEscaped : print, span, [value], 'string'))
}

/** A case with no body shares the next one's. */
function linkSwitch(statement: ast.StatementOf<'switch'>, context: LinkContext): void {
  const { span } = statement
  const same = context.linker.dialect.operations.binary['===']
  const subject = local('subject', context)
  context.into.push(assign(subject, linkValue(statement.subject, context)))
  const branches: { test: Expression; body: Statement[] }[] = []
  let earlier: Expression | undefined
  for (const { value, body } of statement.cases) {
    const operands = [read(subject, span), linkValue(value, context)]
    const own = operation(same as NonNullable<typeof same>, value.span, operands, 'boolean')
    const test: Expression = earlier ? { kind: 'or', operands: [earlier, own], span } : own
    earlier = body.length === 0 ? test : undefined
    if (!earlier) branches.push({ test, body: linkBranch(body, context) })
  }
  const otherwise = linkBranch(statement.otherwise, context)
  context.into.push(
    ...(branches.length > 0 ? [{ kind: 'if', branches, otherwise, span } as const] : otherwise),
  )
}

function linkSet(
  { targets, value: node, span }: ast.StatementOf<'set'>,
  context: LinkContext,
): void {
  const callee = node.kind === 'call' && node.callee.kind === 'name' && node.callee.name
  for (const target of targets) {
    if (target.kind !== 'name') continue
    if (callee === 'namespace') context.linker.namespaceNames.add(target.name)
    if (isGenerator(node, context)) context.linker.generatorNames.add(target.name)
  }
  let value = linkValue(node, context)
  const isFilteredBody = (each: ast.Expression): boolean =>
    each.kind === 'filter' && (each.operand.kind === 'output' || isFilteredBody(each.operand))
  if (context.autoescape && isFilteredBody(node)) {
    const text = operation(context.linker.dialect.operations.print, span, [value], 'string')
    value = builtin('markup', [text], span)
  }
  const held = targets.length > 1 ? local('value', context) : undefined
  if (held) context.into.push(assign(held, value))
  for (const target of targets) assignTarget(target, held ? read(held, span) : value, context)
}

/** A body with a scope of its own, in a statement that always runs it. */
function linkScoped(
  context: LinkContext,
  span: ast.Statement['span'],
  link: (inner: LinkContext) => void,
) {
  const body: Statement[] = []
  context.into.push(when({ kind: 'literal', value: true, span }, body))
  context.scope.nest(body, context, link)
}

function linkWith(
  { assignments, body, span }: ast.StatementOf<'with'>,
  context: LinkContext,
): void {
  // The values do not see each other.
  const values = assignments.map(([, node]) => {
    const held = local('value', context)
    context.into.push(assign(held, linkValue(node, context)))
    return read(held, span)
  })
  linkScoped(context, span, (inner) => {
    for (const [i, [target]] of assignments.entries())
      assignTarget(target, values[i] as Expression, inner)
    linkBody(body, inner)
  })
}

/** Where the choice is not known until the render, the body is linked both ways. */
function linkAutoescape(
  { value, body, span }: ast.StatementOf<'autoescape'>,
  context: LinkContext,
): void {
  const linkAs = (autoescape: boolean) => (inner: LinkContext) =>
    linkBody(body, { ...inner, autoescape })
  if (value.kind === 'literal' && typeof value.value === 'boolean') {
    linkScoped(context, span, linkAs(value.value))
    return
  }
  const [on, off]: [Statement[], Statement[]] = [[], []]
  context.into.push(when(linkTest(value, context), on, off))
  context.scope.nest(on, context, linkAs(true))
  context.scope.nest(off, context, linkAs(false))
}
