import type { Span } from '../../../diagnostics/source.js'
import type { Expression, Routine, Statement } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  assign,
  equals,
  evaluate,
  isDefined,
  local,
  newRoutine,
  parameter,
  read,
  rendering,
  step,
  when,
  write,
} from '../nodes.js'
import { selectTemplate, templatesNamedIn } from '../selection.js'
import { failWhenReached, type LinkContext, type Linker, type Template } from './linker.js'
import { linkOperand } from './values.js'

/** The template that an `include`, `import` or `extends` names. */
export interface Selection {
  /** The template, if the name is a literal. */
  template?: Template
  /** The statements that render it in `scope`. */
  render(scope: () => Expression): Statement[]
}

const call = (routine: Routine, operands: Expression[], span: Span): Statement => ({
  kind: 'call',
  routine,
  operands,
  span,
})

/** Evaluates the name of a template here. It can be rendered later, as a parent is. */
export function linkSelection(
  node: ast.Expression,
  ignoresMissing: boolean,
  context: LinkContext,
): Selection {
  const { linker, template: from } = context
  const { resolver, config } = linker
  const { span } = node
  const isOptional = ignoresMissing || config.ignoreMissingIncludes
  if (node.kind !== 'literal' || typeof node.value !== 'string')
    return linkComputed(node, isOptional, context)
  const text = resolver.find(node.value, from.text)
  if (text) {
    const template = linker.parse(text)
    return { template, render: (scope) => [call(linker.routineOf(template), [scope()], span)] }
  }
  if (!isOptional) {
    const hint = resolver.hintFor(node.value, from.text)
    context.into.push(
      evaluate(failWhenReached(context, 'template-not-found', span, [node.value], hint)),
    )
  }
  return { render: () => [] }
}

/** A computed name means one of its own literals, a known template, or one that is loaded late. */
function linkComputed(node: ast.Expression, isOptional: boolean, context: LinkContext): Selection {
  const { linker, template: from } = context
  const { resolver } = linker
  const { span } = node
  const wanted = linkOperand(node, context)
  const own = templatesNamedIn(node, from.text, resolver)
  linker.dispatcher ??= linkDispatcher(linker, span)
  const { routine, names } = linker.dispatcher
  const load = resolver.lateLoader?.(from.text, linker.config.dialect)
  // What a template that is loaded later does to the data cannot be known now.
  if (load) linker.mutates = true
  const selected = local('template', context)
  const all = own.size > 0 ? [...own.keys(), ...names] : names
  context.into.push(assign(selected, selectTemplate(wanted, all, load, isOptional, span)))
  return {
    render(scope) {
      const choice = () => read(selected, span)
      const branches = Array.from(own, ([name, text]) => ({
        test: equals(choice(), name),
        body: [call(linker.routineOf(linker.parse(text)), [scope()], span)],
      }))
      const otherwise = [when(isDefined(choice()), [call(routine, [choice(), scope()], span)])]
      return own.size > 0 ? [{ kind: 'if', branches, otherwise, span }] : otherwise
    },
  }
}

/** One routine for the whole program, which renders what `selectTemplate` returned. */
function linkDispatcher(linker: Linker, span: Span): NonNullable<Linker['dispatcher']> {
  const [selected, scope] = [parameter('template'), parameter('scope')]
  const routine = newRoutine('template', 'selected', span, [selected, scope])
  const known = linker.resolver.known()
  const branches = Array.from(known, ([name, text]) => ({
    test: equals(read(selected, span), name),
    body: [call(linker.routineOf(linker.parse(text)), [read(scope, span)], span)],
  }))
  const late = [rendering(span), read(selected, span), undefined, read(scope, span)]
  const otherwise = [write(step('outputOf', span, late, 'string'))]
  routine.body = known.size > 0 ? [{ kind: 'if', branches, otherwise, span }] : otherwise
  linker.routines.push(routine)
  return { routine, names: [...known.keys()] }
}

/** The `extends` statements of one template, of which a render may reach any or none. */
export class Parents {
  readonly #selections: Selection[] = []
  #chosen: ReturnType<typeof local> | undefined

  /** Whether a parent has been chosen so far in this render. */
  isChosen(span: Span): Expression | undefined {
    return this.#chosen && isDefined(read(this.#chosen, span))
  }

  link({ template, span }: ast.StatementOf<'extends'>, context: LinkContext): void {
    const selection = linkSelection(template, false, context)
    this.#chosen ??= local('parent', context)
    const key = String(this.#selections.push(selection))
    context.into.push(assign(this.#chosen, { kind: 'literal', value: key, span }))
  }

  /** The statement that renders the chosen parent, or else `otherwise`. */
  render(scope: () => Expression, otherwise: Statement[], span: Span): Statement[] {
    const chosen = this.#chosen
    if (!chosen) return otherwise
    const branches = this.#selections.map(({ render }, i) => ({
      test: equals(read(chosen, span), String(i + 1)),
      body: render(scope),
    }))
    return [{ kind: 'if', branches, otherwise, span }]
  }
}
