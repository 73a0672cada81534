import { CompileError } from '../../../compiler/diagnostics/diagnostic.js'
import { cached } from '../../../compiler/shared/collections.js'
import { readDataSchema } from '../../../compiler/template/data-schema.js'
import { dialectConfigOf, dialectNamed } from '../../../compiler/template/dialects/index.js'
import type * as ast from '../../../compiler/template/parse/jinja/ast.js'
import { parseTemplate } from '../../../compiler/template/parse/jinja/parser.js'
import type { TemplateFile } from '../../../compiler/template/resolve/template-resolver.js'
import type { Context, Project } from '../../../compiler/template/typecheck/jinja/context.js'
import { checkJinjaTypes } from '../../../compiler/template/typecheck/jinja/index.js'
import { itemOf } from '../../../compiler/template/typecheck/jinja/lookups.js'
import type { State } from '../../../compiler/template/typecheck/state.js'
import { extensionsFor } from '../check.js'
import { PLACEHOLDER } from './repair.js'
import { asIfReached, type Sight, type Sighting } from './sighting.js'

type Tree = ast.Template & { file: TemplateFile }

/** The checker of this family reads syntax trees, so the template need only parse. */
export const sightInJinja: Sight = (file, resolver) => {
  const { options, report } = resolver
  const dialect = dialectNamed(options.dialect ?? 'jinja')
  const config = dialectConfigOf(options, dialect)
  const trees = new Map<TemplateFile, Tree>()
  const parse = (each: TemplateFile) =>
    cached(trees, each, () => ({
      ...parseTemplate(each.source, config, dialect, report),
      file: each,
    }))
  const main = parse(file)
  const schema = readDataSchema(main.schema, file, resolver, extensionsFor(resolver))
  const found: Sighting[] = []
  const project: Project = {
    main,
    dialect,
    isStrict: false,
    hasFunction: () => false,
    globals: options.globals,
    find(name, from) {
      const other = resolver.find(name, (from as Tree).file)
      try {
        return other && parse(other)
      } catch (error) {
        // Only the text at the cursor can be repaired. Another broken template is left out.
        if (!(error instanceof CompileError) || other?.source.text.includes(PLACEHOLDER))
          throw error
        return undefined
      }
    },
    observe(context, node, state) {
      const sighting = sight(context, node, state)
      if (sighting) found.push(sighting)
    },
  }
  if (schema) checkJinjaTypes(project, schema, report)
  return found
}

function hasPlaceholder(node: ast.Expression | undefined): boolean {
  if (node?.kind === 'list' || node?.kind === 'tuple') return node.items.some(hasPlaceholder)
  return (
    node?.kind === 'literal' && typeof node.value === 'string' && node.value.includes(PLACEHOLDER)
  )
}

function sight(context: Context, node: ast.Expression, state: State): Sighting | undefined {
  const { checker, session } = context
  const { types } = checker
  const evaluate = (each: ast.Expression, from: State) =>
    checker.speculatively(() => context.evaluate(each, from, 'guarded'))
  const flowOf = (each: ast.Expression) => asIfReached(state, (from) => evaluate(each, from).flow)
  if (node.kind === 'name' && node.name.includes(PLACEHOLDER)) {
    const variables = session
      .variablesIn(state)
      .filter(([name, { definition }]) => definition?.kind !== 'function' || name === 'loop')
    return {
      types,
      holder: asIfReached(state, ({ data }) => data),
      variables: new Map(variables.map(([name, { flow }]) => [name, flow])),
    }
  }
  if (
    (node.kind === 'attribute' && node.name.includes(PLACEHOLDER)) ||
    (node.kind === 'item' && hasPlaceholder(node.key))
  )
    return { types, holder: flowOf(node.object) }
  if (node.kind === 'call' && node.callee.kind === 'attribute' && node.callee.name === 'get')
    return hasPlaceholder(node.args.positional[0])
      ? { types, holder: flowOf(node.callee.object) }
      : undefined
  if (node.kind === 'filter') {
    const named = node.args.keywords.find(([name]) => name === 'attribute')?.[1]
    const attribute =
      named ?? (/attr$|^groupby$/.test(node.name) ? node.args.positional[0] : undefined)
    if (!hasPlaceholder(attribute)) return undefined
    return {
      types,
      holder: asIfReached(state, (from) => itemOf(from, evaluate(node.operand, from))),
    }
  }
  const [left, right] =
    node.kind === 'comparison'
      ? node.operands
      : node.kind === 'binary'
        ? [node.left, node.right]
        : []
  return left && hasPlaceholder(right) ? { types, compared: flowOf(left) } : undefined
}
