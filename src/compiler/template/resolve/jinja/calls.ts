import { pyOwnersOf } from '../../../../runtime/jinja/access.js'
import { bindArguments } from '../../../../runtime/scoping/arguments.js'
import type { External, Helper } from '../../../codegen/program.js'
import { provideValues } from '../../../codegen/provider.js'
import { CompileError, fail } from '../../../diagnostics/diagnostic.js'
import type { Span } from '../../../diagnostics/source.js'
import { didYouMean } from '../../../diagnostics/suggest.js'
import { entry } from '../../../shared/collections.js'
import type { LibraryFunction } from '../../dialects/dialect.js'
import type { Expression } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  choice,
  constant,
  dict,
  helperValue,
  isDefined,
  labelOf,
  list,
  literal,
  type Operand,
  operation,
  rendering,
  safeStep,
  step,
  wrapper,
} from '../nodes.js'
import { type LinkContext, refuseWhenReached } from './linker.js'
import { linkOperand, linkValue, withoutBlank } from './values.js'

type Kind = 'filter' | 'test'

interface LinkedArguments {
  positional: Expression[]
  keywords: [string, Expression][]
}

const linkArguments = (
  { positional, keywords }: ast.Arguments,
  context: LinkContext,
): LinkedArguments => ({
  positional: positional.map((node) => linkValue(node, context)),
  keywords: keywords.map(([name, node]) => [name, linkValue(node, context)]),
})

/** The state of the render, the array of arguments and the object of keyword arguments. */
function packed(args: ast.Arguments, span: Span, context: LinkContext, first?: Expression) {
  const { positional, keywords } = linkArguments(args, context)
  const { spread, keywordSpread } = args
  const { iterate } = context.linker.dialect.operations
  let items = list(first ? [first, ...positional] : positional, span)
  if (spread) {
    const rest = operation(iterate, spread.span, [linkOperand(spread, context), 1])
    items = operation('spreadArguments', span, [items, rest])
  }
  const named = keywordSpread
    ? operation('spreadKeywords', span, [dict(keywords, span), linkOperand(keywordSpread, context)])
    : keywords.length > 0
      ? dict(keywords, span)
      : undefined
  return [rendering(span), items, named] satisfies Operand[]
}

export function linkCall(node: ast.ExpressionOf<'call'>, context: LinkContext): Expression {
  const { callee, args, span } = node
  const { linker } = context
  const { operations } = linker.dialect
  const name = methodNameOf(callee, context)
  const rest = (label: string, inner = context) => [
    ...packed(args, span, inner),
    label,
    wrapper(linker.isJinja && context.autoescape, span),
  ]
  if (name !== undefined && 'object' in callee) {
    const receiver = linkValue(callee.object, context)
    const method = methodNamed(name, span, context)
    if (!method) linker.calledNames.add('')
    return operation(operations.callMethod, span, [
      receiver,
      name,
      method,
      ...(linker.isJinja ? [pyOwnersOf(name)] : []),
      ...rest(labelOf(callee.object)),
    ])
  }
  linker.calledNames.add(callee.kind === 'name' ? callee.name : '')
  const call = (value: Expression, inner?: LinkContext) =>
    operation(operations.call, span, [value, ...rest(labelOf(callee), inner)])
  const value = linkValue(callee, context)
  const [given] = value.kind === 'default' ? value.operands : []
  const direct = given?.kind === 'variable' && linkBuiltinCall(node, value, context)
  if (!direct) return call(value)
  return choice(isDefined({ ...given }), call(given, { ...context, isRepeated: true }), direct)
}

/**
 * Calls a built-in global's helper directly, for the renders whose data lacks that name.
 *
 *   range(n)   →   data.range !== undefined ? call(data.range, [n]) : range([n])
 */
function linkBuiltinCall(
  { callee, args, span }: ast.ExpressionOf<'call'>,
  value: Expression,
  context: LinkContext,
): Expression | undefined {
  const global = value.kind === 'default' ? value.operands[1] : undefined
  const isBuiltin = global?.kind === 'operation' && global.helper === 'libraryCallable'
  if (!isBuiltin || callee.kind !== 'name' || !context.linker.isJinja) return undefined
  if (context.isRepeated || args.spread || args.keywordSpread) return undefined
  const builtin = entry(context.linker.dialect.globals, callee.name) as LibraryFunction
  if (builtin.unsupported) refuseWhenReached(context, callee.span, builtin.unsupported)
  const linked = linkArguments(args, { ...context, isRepeated: true })
  try {
    if (builtin.byKeywords && linked.positional.length === 0)
      return operation(builtin.byKeywords, span, [dict(linked.keywords, span)])
    return operation(builtin.helper, span, bind(callee.name, builtin, linked, span, context))
  } catch (error) {
    // The data may have a function that takes these arguments.
    if (error instanceof CompileError) return undefined
    throw error
  }
}

/**
 * In Jinja, a method can be read now and called later. Far more often `a.format` is just a key, so
 * `read` gets the method's helper only if some call could need it.
 */
export function withMethod(read: Expression, name: string, context: LinkContext): Expression {
  const { linker } = context
  linker.last(() => {
    const method = linker.callsValues && methodNamed(name, read.span, context)
    if (method && read.kind === 'operation') read.operands.push(method)
  })
  return read
}

/** The helper of a method. Once a template names one that mutates, it needs a copy of its data. */
function methodNamed(name: string, span: Span, { linker }: LinkContext): Expression | undefined {
  const method = entry(linker.dialect.methods, name)
  if (!method) return undefined
  const helper = helperValue((linker.needsLiveViews && method.live) || method.helper, span)
  if (!method.mutates) return helper
  linker.mutates = true
  return safeStep('mutatingMethod', span, [rendering(span), helper])
}

/** In Nunjucks, as in JavaScript, `a["b"]()` is `a.b()`. */
function methodNameOf(callee: ast.Expression, { linker }: LinkContext): string | undefined {
  if (callee.kind === 'attribute') return callee.name
  const key = callee.kind === 'item' && !linker.isJinja ? callee.key : undefined
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined
}

const userFunction = (name: string, target: External, span: Span): Expression => ({
  kind: 'reference',
  target,
  name,
  span,
})

function admitted(value: Expression, name: string, { linker }: LinkContext): Expression {
  const { admit } = linker.dialect.operations
  return admit ? safeStep(admit, value.span, [value, name]) : value
}

/** One of the option `globals`. */
function givenGlobal(name: string, given: unknown, span: Span, context: LinkContext): Expression {
  const { dialect, resolver } = context.linker
  if (resolver.isForModule) return literal(given, span)
  // It is read during the render, so that a new value needs no new compilation.
  const globals = userFunction('globals', { kind: 'value', value: resolver.options.globals }, span)
  return admitted(step(dialect.operations.item, span, [globals, name, name]), name, context)
}

/** What a name means if the template's context does not have it. */
function globalValue(name: string, span: Span, context: LinkContext): Expression | undefined {
  const { functions, dialect, resolver } = context.linker
  const given = entry(resolver.options.globals, name)
  if (given !== undefined) return givenGlobal(name, given, span, context)
  const builtin = entry(dialect.globals, name)
  const own = functions.get(name) ?? (builtin ? undefined : functions.guess(name))
  if (own) return admitted(userFunction(name, own, span), name, context)
  return builtin && asCallable(name, builtin.params ?? '', builtin, span, context)
}

/** `value`, or else the global of that name. It returns nothing if there is no such global. */
export function orGlobal(
  value: Expression,
  name: string,
  context: LinkContext,
): Expression | undefined {
  const { linker } = context
  const { span } = value
  const global = globalValue(name, span, context)
  if (!global) return undefined
  const operands: [Expression, Expression] = [value, global]
  linker.last(() => {
    if (linker.mutates && entry(linker.resolver.options.globals, name) !== undefined)
      operands[1] = safeStep('privateGlobal', span, [rendering(span), name, global])
  }, 'second')
  return { kind: 'default', operands, span }
}

function asCallable(
  name: string,
  params: string,
  { helper, defaults }: LibraryFunction,
  span: Span,
  { autoescape }: LinkContext,
): Expression {
  if (/@filter|@test/.test(params))
    fail('unsupported-feature', span, [`'*' or '**' in the arguments of '${name}'`])
  return step('libraryCallable', span, [
    helperValue(helper, span),
    name,
    params,
    autoescape || undefined,
    defaults && constant(defaults, span),
  ])
}

/** A user's function replaces a built-in of the same name. */
function find(kind: Kind, name: string, span: Span, { linker }: LinkContext) {
  const { functions, dialect, resolver } = linker
  const table = dialect[`${kind}s`]
  const own = provideValues(resolver.options[`${kind}s`])
  const found = own.get(name) ?? functions.get(name) ?? entry(table, name) ?? functions.guess(name)
  const hint = () => didYouMean(name, [...own.names, ...functions.names, ...Object.keys(table)])
  return found ?? fail('unknown-function', span, [name], hint())
}

const helperOf = ({ helper, live, strict }: LibraryFunction, { linker }: LinkContext): Helper =>
  (linker.isStrict && strict) || (linker.needsLiveViews && live) || helper

/** Whether an expression always gives a generator. */
export function isGenerator(node: ast.Expression, { linker }: LinkContext): boolean {
  if (node.kind !== 'filter' || !entry(linker.dialect.filters, node.name)?.isLazy) return false
  return !(entry(linker.resolver.options.filters, node.name) ?? linker.functions.get(node.name))
}

/** Links a filter or a test. Its errors matter only if a render reaches it. */
export function linkFilter(node: ast.ExpressionOf<Kind>, context: LinkContext): Expression {
  const { kind, name, operand, args, nameSpan: span } = node
  const { linker } = context
  const builtin = entry(linker.dialect[kind === 'filter' ? 'filters' : 'tests'], name)
  const value = builtin?.acceptsUndefined
    ? withoutBlank(linkValue(operand, context), context)
    : (builtin?.strict ? linkValue : linkOperand)(operand, context)
  const isSpread = !!(args.spread ?? args.keywordSpread)
  const linked = isSpread ? undefined : linkArguments(args, context)
  try {
    const found = find(kind, name, span, context)
    if ('helper' in found && linked) {
      const given = bind(name, found, linked, span, context)
      if (found.helper === 'jinjaIsDefined') return isDefined(value)
      const helper =
        found.short && given.length <= found.short.count
          ? found.short.helper
          : helperOf(found, context)
      return (found.infallible ? safeStep : operation)(
        helper,
        span,
        [value, ...given],
        found.returns,
      )
    }
    const callee =
      'helper' in found
        ? asCallable(name, `value ${found.params ?? ''}`, found, span, context)
        : admitted(userFunction(name, found, span), name, context)
    const values: Operand[] = linked
      ? [
          rendering(span),
          list([value, ...linked.positional], span),
          linked.keywords.length > 0 ? dict(linked.keywords, span) : undefined,
        ]
      : packed(args, span, context, value)
    return operation(linker.dialect.operations.call, span, [callee, ...values, name])
  } catch (error) {
    const isLate = error instanceof CompileError && /^(?:unknown-func|wrong-arg)/.test(error.code)
    if (!isLate || !context.isConditional) throw error
    linker.report.warnOf(error)
    return step('raiseAt', span, [error.code, error.reason])
  }
}

/**
 * Nunjucks calls its built-ins as JavaScript functions: keyword arguments are one last argument,
 * and the arguments that have no parameter are ignored.
 */
function asInNunjucks(
  { params = '', bindsKeywords }: LibraryFunction,
  { positional, keywords }: LinkedArguments,
  span: Span,
): LinkedArguments {
  const names: string[] = params.match(/\w+/g) ?? []
  const most = params === '@test' ? 2 : names.length
  const last = keywords.length > 0 && !bindsKeywords ? [dict(keywords, span)] : []
  return {
    positional: [...positional, ...last].slice(0, most),
    keywords: keywords.filter(([name]) => bindsKeywords && names.includes(name, positional.length)),
  }
}

/** The operands for the parameters of a built-in. */
function bind(
  name: string,
  builtin: LibraryFunction,
  given: LinkedArguments,
  span: Span,
  context: LinkContext,
): Expression[] {
  const { positional, keywords } = context.linker.isJinja
    ? given
    : asInNunjucks(builtin, given, span)
  const bound = bindArguments(builtin.params ?? '', positional, keywords, {
    list: (items) => list(items, span),
    dict: (entries) => dict(entries, span),
    refuse: (reason) => fail('wrong-arguments', span, [name, reason]),
    fallback(key) {
      const value = entry(builtin.defaults, key)
      return value === undefined ? undefined : literal(value, span)
    },
    special(param, rest, named) {
      if (param === '@rendering') return [rendering(span)]
      if (param === '@autoescape') return [literal(context.autoescape, span)]
      if (param === '@method') {
        const [first] = positional
        const method = first?.kind === 'literal' && methodNamed(String(first.value), span, context)
        return [method || literal(undefined, span)]
      }
      return bindNamedFunction(param === '@filter' ? 'filter' : 'test', rest, named, span, context)
    },
  })
  const names = builtin.params?.match(/[^\s?]+/g) ?? []
  return bound.slice(0, bound.findLastIndex(Boolean) + 1).map((operand, i) => {
    if (!operand) return literal(undefined, span)
    // The helper would take an undefined argument for one that is left out.
    const param = names[i] ?? ''
    const { dialect, isStrict } = context.linker
    const isUsed =
      dialect.definedParams?.has(param) || (isStrict && dialect.strictParams?.has(param))
    return operand.kind !== 'literal' && isUsed
      ? step('definedValue', operand.span, [operand, param])
      : operand
  })
}

/** For `map("upper")` and `select("gt", 1)`: the named function's helper, and its operands. */
function bindNamedFunction(
  kind: Kind,
  rest: Expression[],
  named: Map<string, Expression>,
  span: Span,
  context: LinkContext,
): Expression[] {
  const [given, ...positional] = rest.splice(0)
  if (!given) return [literal(undefined, span), list([], span)]
  if (given.kind !== 'literal' || typeof given.value !== 'string')
    fail(
      'unsupported-feature',
      given.span,
      [`a computed name of a ${kind}`],
      'write it as a string',
    )
  const name = given.value
  const keywords = [...named]
  named.clear()
  const found = find(kind, name, given.span, context)
  if ('helper' in found) {
    const operands = bind(name, found, { positional, keywords }, given.span, context)
    let helper = helperValue(helperOf(found, context), span)
    if (context.linker.isStrict && !found.strict)
      helper = safeStep('jinjaStrictHelper', span, [helper, !!found.acceptsUndefined])
    const { steps } = context.linker.config.limits
    const metered = step('meteredHelper', span, [rendering(span), helper, steps])
    return [steps === Infinity ? helper : metered, list(operands, span)]
  }
  const callee = userFunction(name, found, span)
  return [
    step('asLibraryHelper', span, [rendering(span), name, callee]),
    list(keywords.length > 0 ? [...positional, dict(keywords, span)] : positional, span),
  ]
}
