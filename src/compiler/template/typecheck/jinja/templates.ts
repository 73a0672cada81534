// Includes, imports and inheritance.
import type * as ast from '../../parse/jinja/ast.js'
import { flowOf } from '../flow-type.js'
import { State } from '../state.js'
import { assignName } from './assignments.js'
import type { Context, Module, Stored } from './context.js'

/** The templates that an expression can name, if it spells them out. */
function templatesNamedBy(context: Context, node: ast.Expression | undefined): ast.Template[] {
  const within = (nodes: (ast.Expression | undefined)[]) =>
    nodes.flatMap((each) => templatesNamedBy(context, each))
  if (node?.kind === 'conditional') return within([node.consequent, node.alternate])
  if (node?.kind === 'list') return within(node.items).slice(0, 1)
  if (node?.kind !== 'literal' || typeof node.value !== 'string') return []
  return [context.project.find(node.value, context.place.template) ?? []].flat()
}

export const newModule = (seesData: boolean): Module => ({
  variables: new Map(),
  chain: [],
  seesData,
})

/** Checks the top level of the context's template, and then the templates that it extends. */
export function checkTemplate(context: Context, start: State): void {
  const { session, place } = context
  const { module, template, parents } = place
  module.chain.push(template)
  const end = context.checkBody(template.body, start) ?? start
  for (const parent of parents.flatMap((node) => templatesNamedBy(context, node))) {
    if (!module.chain.includes(parent))
      checkTemplate(context.at({ template: parent, parents: [] }), end)
  }
  // A parent whose name is computed may render these blocks, with variables of its own.
  const inner = context.at({ hasUnknownVariables: true, topLevel: end })
  for (const block of module.chain.length === 1 ? template.blocks.values() : []) {
    if (!session.unreached.has(block))
      session.unreached.set(block, () => checkVersions(inner, block.name, [template], end))
  }
  module.chain.pop()
}

export function checkBlock(context: Context, { name, isScoped }: ast.Block, state: State): void {
  const { module, parents, topLevel = state } = context.place
  if (parents.length > 0 && !context.place.topLevel) return
  const start = isScoped || !context.isJinja ? state : topLevel.withData(state.data)
  const owners = module.chain.filter(({ blocks }) => blocks.has(name))
  const inner = context.at({ topLevel: start })
  checkVersions(inner, name, owners, start.unreachableIf(state.isUnreachable))
}

/** Checks the first owner's version of a block. Its `super()` checks the next owner's. */
function checkVersions(context: Context, name: string, owners: ast.Template[], start: State): void {
  const { session, checker } = context
  const [template, ...ancestors] = owners
  const block = template?.blocks.get(name)
  if (!block || session.active.has(block) || !session.isNewVisit(block, start)) return
  const call = () => checkVersions(context, name, ancestors, start)
  const parent: Stored = { flow: checker.anyValue, definition: { kind: 'function', call } }
  session.active.add(block)
  context.at({ template }).checkBody(block.body, session.bind(start, 'super', parent))
  session.active.delete(block)
}

/** The context and the state with which another template starts. */
function enter(context: Context, template: ast.Template, state: State, withContext: boolean) {
  const { types, slots } = state
  const module = newModule(withContext && context.place.module.seesData)
  return {
    inner: context.at({ template, module, parents: [], topLevel: undefined }),
    start: withContext ? state : new State(types, flowOf(types.unknown), false, slots),
  }
}

export function checkInclude(
  context: Context,
  { template: name, withContext }: ast.StatementOf<'include'>,
  state: State,
): void {
  context.evaluate(name, state)
  // Without the context, a template sees nothing that the schema describes.
  for (const template of withContext ? templatesNamedBy(context, name) : []) {
    const { inner, start } = enter(context, template, state, true)
    if (context.session.isNewVisit(template, start))
      context.session.queue.push(() => checkTemplate(inner, start))
  }
}

function importedModule(
  context: Context,
  { template: name, withContext }: ast.StatementOf<'import'>,
  state: State,
): Module | undefined {
  const { session } = context
  const [template, other] = templatesNamedBy(context, name)
  if (!template || other || session.active.has(template)) return undefined
  const { inner, start } = enter(context, template, state, withContext)
  const imports = session.imports[withContext ? 'with' : 'without']
  const isNew = withContext ? session.isNewVisit(template.body, start) : !imports.has(template)
  if (!isNew) return imports.get(template)
  session.active.add(template)
  checkTemplate(inner, start)
  session.active.delete(template)
  imports.set(template, inner.place.module)
  return inner.place.module
}

export function checkImport(
  context: Context,
  statement: ast.StatementOf<'import'>,
  state: State,
): State {
  context.evaluate(statement.template, state)
  const module = importedModule(context, statement, state)
  const flow = flowOf(state.types.unknown)
  const whole: Stored = { flow, definition: module && { kind: 'module', module } }
  return statement.imports.reduce((current, { name, alias }) => {
    const stored = name === undefined ? whole : (module?.variables.get(name) ?? { flow })
    return assignName(context, current, alias, stored)
  }, state)
}
