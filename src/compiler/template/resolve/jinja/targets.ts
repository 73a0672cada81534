import type { Expression } from '../../ir.js'
import type * as ast from '../../parse/jinja/ast.js'
import { assign, evaluate, local, operation, read, safeStep, step } from '../nodes.js'
import type { LinkContext } from './linker.js'

type AssignName = (name: string, value: Expression) => void

/** Assigns a value to a name, to an attribute of a namespace, or piece by piece to a tuple. */
export function assignTarget(
  target: ast.Target,
  value: Expression,
  context: LinkContext,
  assignName: AssignName = (name, each) => context.scope.assign(name, each, 'set', context),
): void {
  const { span } = target
  const { setAttribute, unpack } = context.linker.dialect.operations
  switch (target.kind) {
    case 'name':
      assignName(target.name, value)
      break
    case 'attribute': {
      const object = context.scope.read(target.object, span, context)
      context.into.push(evaluate(step(setAttribute, span, [object, target.name, value])))
      break
    }
    case 'tuple': {
      const items = local('items', context)
      context.into.push(assign(items, operation(unpack, span, [value, target.items.length])))
      for (const [i, item] of target.items.entries())
        assignTarget(
          item,
          safeStep('unpackedItem', span, [read(items, span), i]),
          context,
          assignName,
        )
    }
  }
}
