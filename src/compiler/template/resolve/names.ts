import { stepsOf } from '../../../runtime/template/lookup.js'
import { entry } from '../../shared/collections.js'
import { type Expression, LOOP_FIELDS, type Lookup } from '../ir.js'
import type * as ast from '../parse/ast.js'
import type { LinkContext } from './linker.js'
import type { Scope } from './scope.js'

const loopField = (name: string | undefined) => LOOP_FIELDS.find((field) => field === name)

const JINJA_FIELDS = { first: 'loop.is_first', last: 'loop.is_last', index0: 'loop.index' }
const PYTHON_CONSTANTS = { True: 'true', False: 'false', None: 'null', none: 'null' }

/** For Jinja's names, and for a subtraction without spaces, which is read as part of the name. */
const meantLoopField = (name: string) =>
  /^index1?-\d+$/.test(name) ? `loop.${name.replace('-', ' - ')}` : entry(JINJA_FIELDS, name)

/** Looks a name up among the variables, then in the data, then as a function with no arguments. */
export function linkName(
  { name, span }: ast.ExpressionOf<'name'>,
  context: LinkContext,
  optional: boolean,
  /** Whether the template itself tests if the name is there. */
  isGuarded: boolean,
): Expression {
  const { linker, scope, inheritanceChain, bound } = context
  let suspect: ((found: Lookup) => unknown) | undefined
  const lookup = (path: string[], isOptional: boolean): Lookup => {
    const root = path[0] as string
    const variable = scope.resolve(root)
    const isBound = bound.some((each) => each.has(variable)) || scope.isLoopVariable(root)
    const found: Lookup = {
      kind: 'lookup',
      name,
      path,
      variable,
      isBound,
      optional: isOptional,
      span,
    }
    // Whether a variable has the name is known only once includes have been given their variables.
    if (suspect) linker.laterChecks.push(() => suspect?.(found))
    return found
  }
  const firstOf = (...operands: [Expression, Expression]): Expression => ({
    kind: 'default',
    operands,
    span,
  })

  let path = stepsOf(name)
  if (linker.config.dialect === 'inja1' && loopField(name) && !scope.isLoopVariable(name)) {
    // Outside a loop of its own, the template may have been included in one.
    if (!scope.loop)
      return firstOf({ ...lookup(['loop', name], true), isBound: true }, lookup(path, optional))
    path = ['loop', name]
  }
  if (path[0] === 'loop' && !inheritanceChain.some(({ setsLoop }) => setsLoop)) {
    let owner: Scope | undefined = scope
    let step = 1
    for (; owner?.loop && path[step] === 'parent'; step++) owner = owner.outer
    const field = loopField(path[step])
    if (owner?.loop && field && step === path.length - 1)
      return { kind: 'loop', loop: owner.loop, field, span }
    const unknown = field || isGuarded || path[step] === 'parent' ? undefined : path[step]
    const meant = unknown && meantLoopField(unknown)
    if (unknown && owner?.loop && meant && !optional)
      linker.report.warn('unknown-loop-field', span, [unknown], `write '${meant}'`)
    else if (unknown) {
      const hint = meant ? `write '${meant}'` : `it has ${LOOP_FIELDS.join(', ')} and parent`
      suspect = (found) =>
        found.variable && linker.report.notice('unknown-loop-field', span, [unknown], hint)
    }
  }
  const constant = entry(PYTHON_CONSTANTS, name)
  if (constant && !isGuarded && !linker.functions.get(name))
    suspect = (found) =>
      found.variable ?? linker.report.notice('python-constant', span, [name], `write '${constant}'`)
  const callee = linker.functions.get(name)
  if (!callee) return lookup(path, optional)
  return firstOf(lookup(path, true), { kind: 'function', name, callee, operands: [], span })
}
