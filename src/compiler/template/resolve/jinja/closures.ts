import type { Signature } from '../../../../runtime/scoping/macros.js'
import type { Span } from '../../../diagnostics/source.js'
import type { Expression, Routine, Variable } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import {
  constant,
  evaluate,
  local,
  newRoutine,
  parameter,
  read,
  safeStep,
  step,
  wrapper,
} from '../nodes.js'
import type { Position } from './linker.js'

/** Defines a function here. The caller links its body, at `position`. */
export function defineClosure(name: string, span: Span, parameters: Variable[], outer: Position) {
  const routine: Routine = newRoutine('macro', name, span, parameters)
  const variable = local(`${name} body`, outer)
  outer.into.push({ kind: 'define', variable, closure: routine, span })
  const { linker, template, autoescape, depth } = outer
  const position: Position = {
    ...{ linker, template, autoescape, routine, into: routine.body },
    isConditional: true,
    depth: depth + 1,
  }
  return { closure: () => read(variable, span), position }
}

/** Defines a macro's function, which picks its parameters out of the arguments of the call. */
export function defineMacro(
  { name, span }: ast.Macro,
  signature: Signature,
  isMarkup: boolean,
  outer: Position,
) {
  const [args, kwargs] = [parameter('args'), parameter('kwargs')]
  const { closure, position } = defineClosure(name, span, [args, kwargs], outer)
  const given = () => [read(args, span), read(kwargs, span)] as const
  return {
    position,
    value: safeStep('defineMacro', span, [
      closure(),
      constant(signature, span),
      wrapper(isMarkup, span),
    ]),
    given,
    argument: (index: number, key: string) =>
      safeStep('argumentAt', span, [...given(), index, key]),
    isGiven: (index: number, key: string) =>
      safeStep('hasArgument', span, [...given(), index, key], 'boolean'),
  }
}

/** Defines each block of the template, and adds it to the context. `link` fills its body. */
export function defineBlocks(
  context: () => Expression,
  outer: Position,
  link: (block: ast.Block, scope: Variable, level: Variable, position: Position) => void,
): void {
  for (const block of outer.template.blocks.values()) {
    const { name, span } = block
    const [scope, level] = [parameter('scope'), parameter('level')]
    const { closure, position } = defineClosure(name, span, [scope, level], outer)
    outer.into.push(evaluate(step('addBlock', span, [context(), name, closure()])))
    outer.linker.later(() => link(block, scope, level, position))
  }
}
