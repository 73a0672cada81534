import { stringifyJson } from '../../../json/stringify.js'
import * as b from '../../codegen/builders.js'
import { cached } from '../../shared/collections.js'
import { errorDetails, forbiddenNames, pathTo } from '../analyze/error-details.js'
import { schemaLoadsByName } from '../analyze/property-access.js'
import { UnionHints } from '../analyze/union-hints.js'
import {
  appliesTo,
  childSchemas,
  inPlaceSchemas,
  isAssertion,
  type PropertiesRule,
  type Rule,
  type RuleOf,
  type Schema,
  subschemas,
  type UnionRule,
} from '../ir.js'
import { OBJECT } from '../kinds.js'
import type { Check } from '../lower/check.js'
import { evaluatedSetsOf } from '../lower/evaluated-sets.js'
import { constant, duplicateIn, keywordResult } from './assertions.js'
import { emitCheckExpression } from './checks.js'
import { narrowed, type Operand } from './context.js'
import type { Emitter } from './emitter.js'
import { hasProperty } from './objects.js'
import { matcherOf } from './patterns.js'
import { isOfKinds } from './type-tests.js'
import { forUnevaluated } from './unevaluated.js'

/** A referenced schema with more subschemas than this has its results memoized. */
const MAX_COST = 1000

/**
 * Emits the functions that find a value's errors. They follow the schema as it was written. Errors
 * have relative locations, so schemas with equal text share one function.
 */
export class Explainer {
  readonly hints: UnionHints
  /** Maps each schema to the first one with equal text. */
  readonly #models = new Map<Schema, Schema>()
  readonly #memoised = new Set<Schema>()
  readonly #functions = new Map<Schema, b.Identifier>()

  constructor(readonly emitter: Emitter) {
    this.hints = new UnionHints(emitter.shapes)
    const byText = new Map<string, Schema>()
    const work = new Map<Schema, number>()
    for (const component of emitter.lowering.components) {
      for (const schema of component) {
        const inner = subschemas(schema)
        const isCyclic = component.length > 1 || inner.includes(schema)
        const total = inner.reduce((sum, each) => sum + (work.get(each) ?? 0), 1)
        const isShortcut =
          isCyclic || (total > MAX_COST && schema.rules.some(({ kind }) => kind === 'ref'))
        if (isShortcut)
          for (const rule of schema.rules) if (rule.kind === 'ref') this.#memoised.add(rule.schema)
        work.set(schema, isShortcut ? 1 : total)
        this.#models.set(
          schema,
          cached(byText, this.#textOf(schema), () => schema),
        )
      }
    }
  }

  get usesMemo(): boolean {
    return this.#memoised.size > 0 || this.emitter.lowering.hasReferences
  }

  isMemoised(schema: Schema): boolean {
    return this.#memoised.has(schema)
  }

  modelOf(schema: Schema): Schema {
    return this.#models.get(schema) as Schema
  }

  functionOf(schema: Schema): b.Identifier {
    if (schema.rules.length === 0) return this.emitter.program.helper('noFault')
    const model = this.modelOf(schema)
    return cached(this.#functions, model, () =>
      this.emitter.define(
        `explain ${model.node.name}`,
        (operand, key) => explainSchema(model, operand, key, this),
        model.rules[0]?.kind === 'never',
      ),
    )
  }

  /** Emits the errors of a subschema that applies to the operand itself. */
  call(schema: Schema, operand: Operand, key?: b.Expression): b.Expression {
    if (schema.rules.length === 0) return b.TRUE
    const { emitter } = this
    const values = [operand.value, emitter.depthOf(operand)]
    const callee = this.functionOf(schema)
    return this.#memoised.has(schema)
      ? emitter.program.call('memoized', emitter.memo(), callee, ...values)
      : b.call(callee, ...values, ...(key && schema.rules[0]?.kind === 'never' ? [key] : []))
  }

  #textOf({ rules, messages, node }: Schema): string {
    const texts = rules.map((rule) => {
      const inner = [...inPlaceSchemas(rule), ...childSchemas(rule)].map(
        (each) => (this.#models.get(each) ?? each).id,
      )
      return `${this.#detailsOf(rule)} ${inner}`
    })
    return `${texts.join('\0')}\0${JSON.stringify([messages, node.startsResource && node.location])}`
  }

  #detailsOf(rule: Rule): string {
    if (isAssertion(rule)) return this.emitter.lowering.builder.assertionKey(rule)
    switch (rule.kind) {
      case 'ref':
        return `${rule.keyword} ${rule.schema.node.location}`
      case 'properties':
        return JSON.stringify([
          [...rule.named.keys()],
          rule.patterns.map(({ pattern }) => pattern.text),
        ])
      case 'items':
        return `${rule.prefixKeyword} ${rule.restKeyword} ${rule.prefix.length}`
      case 'contains':
        return `contains ${rule.min} ${rule.max} ${rule.evaluates}`
      case 'if':
        return `if ${!rule.consequent} ${!rule.alternate}`
      case 'dependent':
        return JSON.stringify([rule.keyword, rule.trigger])
      case 'union':
      case 'unevaluated':
        return rule.keyword
      case 'propertyNames':
      case 'allOf':
      case 'not':
        return rule.kind
      case 'never':
      case 'type':
      case 'required':
        return JSON.stringify(rule)
      case 'enum':
        return stringifyJson(rule)
    }
  }
}

/** Emits the body of a schema's error function. A value of the wrong type gets only that error. */
function explainSchema(
  schema: Schema,
  operand: Operand,
  key: b.Identifier,
  explainer: Explainer,
): b.Statement[] {
  const { emitter } = explainer
  const { program } = emitter
  const { value, known } = operand
  const { rules, messages, node } = schema
  const [first] = rules
  const typed = first?.kind === 'type' ? narrowed(operand, first.kinds) : operand
  const trees = rules.map((rule) => {
    const about = appliesTo(rule)
    if (rule.kind === 'type' || !(typed.known & about)) return b.TRUE
    if (rule.kind === 'never') return program.call('notAllowed', b.literal(rule.keyword), key)
    return b.or([
      b.not(isOfKinds(about, value, typed.known, program)),
      explainRule(rule, schema, narrowed(typed, about), explainer),
    ])
  })
  let tree = together(trees, explainer)
  if (first?.kind === 'type') {
    const [isRight, error] = [
      isOfKinds(first.kinds, value, known, program),
      program.call('wrongType', value, b.json(first.names)),
    ]
    tree = tree === b.TRUE ? b.or([isRight, error]) : b.conditional(isRight, tree, error)
  }
  if (messages !== undefined) tree = program.call('reword', tree, constant(messages, emitter))
  if (node.startsResource && node.parent)
    tree = program.call('rebased', tree, b.literal(''), b.literal(node.location))
  return [b.returns(b.or([isKnownValid(schema, operand, explainer), tree]))]
}

/** Above this height, testing again at each level on the way to an error would be quadratic. */
const MAX_RETESTED = 30

/** Most of an invalid document is valid, and the functions of `is` show that sooner. */
function isKnownValid(schema: Schema, operand: Operand, { emitter }: Explainer): b.Expression {
  const check = emitter.lowering.whole(schema)
  const isWorthIt =
    check.readsProperties &&
    check.refFanOut === 0 &&
    check.height <= MAX_RETESTED &&
    emitter.hasFunction(check)
  const isOwn = schema !== emitter.graph.root && schema.rules.some(({ kind }) => kind !== 'ref')
  return isWorthIt && isOwn ? emitCheckExpression(check, operand, emitter) : b.FALSE
}

function together(trees: b.Expression[], { emitter }: Explainer): b.Expression {
  const open = trees.filter((tree) => tree !== b.TRUE)
  return open.length === 0
    ? b.TRUE
    : b.chain(open, (first, second) => emitter.program.call('mergeErrors', first, second))
}

export function explainRule(
  rule: Exclude<Rule, { kind: 'type' | 'never' }>,
  schema: Schema,
  operand: Operand,
  explainer: Explainer,
): b.Expression {
  const { emitter } = explainer
  const { program, lowering } = emitter
  const { value } = operand
  const depth = emitter.depthOf(operand)
  const passes = (check: Check, at = operand) =>
    emitCheckExpression(emitter.use(check), at, emitter)
  const under = (inner: Schema | undefined, path: string, fragment = path) => {
    const tree = inner ? explainer.call(inner, operand) : b.TRUE
    const encoded = fragment === path ? [] : [b.UNDEFINED, b.literal(fragment)]
    return tree === b.TRUE ? tree : program.call('prefixPath', tree, b.literal(path), ...encoded)
  }
  // Most values pass, and the optimised check shows that sooner than a search for errors does.
  const unlessValid = (errors: b.Expression) => {
    const check = lowering.rule(rule, schema)
    const isWorthIt = lowering.favoursSpeed && check.refFanOut === 0 && check.height <= MAX_RETESTED
    return isWorthIt ? b.or([passes(check), errors]) : errors
  }
  switch (rule.kind) {
    case 'properties':
      return explainMembers(rule, schema, operand, explainer)
    case 'required': {
      const { names, keyword, trigger } = rule
      const error = program.call(
        trigger === undefined && !schemaLoadsByName(schema)
          ? 'missingMembers'
          : 'missingProperties',
        value,
        constant(names, emitter, `${schema.node.name} required`),
        ...(trigger === undefined ? [] : [keyword, trigger].map(b.literal)),
      )
      return trigger === undefined
        ? error
        : b.or([b.not(hasProperty(value, trigger, emitter)), error])
    }
    case 'dependent':
      return b.or([
        b.not(hasProperty(value, rule.trigger, emitter)),
        under(rule.schema, ...pathTo(rule.keyword, rule.trigger)),
      ])
    case 'propertyNames':
      return program.call(
        'explainNames',
        value,
        depth,
        explainer.functionOf(rule.schema),
        ...(emitter.graph.allErrors ? [] : [b.TRUE]),
      )
    case 'items':
      return explainItems(rule, operand, explainer)
    case 'contains': {
      const matches = emitter.define('is match', (item) => [
        b.returns(passes(lowering.check(rule.schema), item)),
      ])
      return program.call(
        'wrongMatches',
        program.call('countMatches', value, depth, matches),
        b.literal(rule.min),
        b.literal(rule.max),
      )
    }
    case 'ref':
      return program.call(
        'rebased',
        explainer.call(rule.schema, operand),
        b.literal(`/${rule.keyword}`),
        b.literal(rule.schema.node.location),
      )
    case 'allOf':
      return together(
        rule.branches.map((branch, i) => under(branch, `/allOf/${i}`)),
        explainer,
      )
    case 'union':
      return unlessValid(explainUnion(rule, schema, operand, explainer))
    case 'not': {
      const names = forbiddenNames(rule)
      const error = program.call('matchesNot', value, ...(names ? [b.json(names)] : []))
      return b.or([b.not(passes(lowering.check(rule.schema))), error])
    }
    case 'if':
      return b.conditional(
        passes(lowering.check(rule.test)),
        under(rule.consequent, '/then'),
        under(rule.alternate, '/else'),
      )
    case 'unevaluated':
      return b.call(explainUnevaluated(rule, schema, explainer), value, depth)
    case 'unique':
      return unlessValid(program.call('duplicateItems', duplicateIn(value, emitter)))
    case 'custom':
      return program.call(
        'customOutcome',
        keywordResult(rule, value, emitter),
        value,
        b.literal(rule.keyword),
        constant(rule.argument, emitter),
      )
    case 'enum':
    case 'bound':
    case 'multipleOf':
    case 'size':
    case 'pattern':
    case 'format':
    case 'content': {
      const [helper, ...details] = errorDetails(rule)
      const error = program.call(
        helper,
        value,
        ...details.map((detail) => constant(detail, emitter)),
      )
      return b.or([passes(lowering.rule(rule, schema)), error])
    }
  }
}

function explainMembers(
  rule: PropertiesRule,
  schema: Schema,
  operand: Operand,
  explainer: Explainer,
): b.Expression {
  const { node } = schema
  const { emitter } = explainer
  const { program } = emitter
  const additional = rule.additional?.rules.length
    ? explainer.functionOf(rule.additional)
    : undefined
  const entries = [...rule.named].filter(([, { rules }]) => additional || rules.length > 0)
  if (!additional && entries.length + rule.patterns.length === 0) return b.TRUE
  const named = program.hoist(
    entries.length > 0 ? `${node.name} properties` : 'no properties',
    entries.length > 0 ? rule : 'no properties',
    () => b.table(entries.map(([name, property]) => [name, explainer.functionOf(property)])),
  )
  const entryOf = ({ pattern, schema }: PropertiesRule['patterns'][number]) => {
    const paths = pathTo('patternProperties', pattern.text).map(b.literal)
    return [matcherOf(pattern, emitter), explainer.functionOf(schema), ...paths]
  }
  const key = `patterns ${JSON.stringify(rule.patterns.map(({ pattern, schema }) => [pattern.text, explainer.functionOf(schema).name]))}`
  const patterns =
    rule.patterns.length > 0 &&
    program.hoist('patterns', key, () => b.array(rule.patterns.map(entryOf).map(b.array)))
  const stops = emitter.graph.allErrors ? undefined : b.TRUE
  const seesGetters = entries.length > 0 && schemaLoadsByName(schema)
  const object = seesGetters ? program.call('withGetters', operand.value, named) : operand.value
  const rest = b.optionalArguments(additional, patterns || undefined, stops)
  return program.call('explainMembers', object, emitter.depthOf(operand), named, ...rest)
}

function explainItems(
  { prefix, prefixKeyword, rest, restKeyword }: RuleOf<'items'>,
  operand: Operand,
  explainer: Explainer,
): b.Expression {
  const { program } = explainer.emitter
  const head = [operand.value, explainer.emitter.depthOf(operand)]
  const trees: b.Expression[] = []
  if (prefix.length > 0) {
    const functions = b.array(prefix.map((item) => explainer.functionOf(item)))
    trees.push(program.call('explainPrefix', ...head, functions, b.literal(`/${prefixKeyword}/`)))
  }
  if (rest?.rules.length) {
    const { allErrors } = explainer.emitter.graph
    const isUsual = allErrors && prefix.length === 0 && restKeyword === 'items'
    const where = isUsual
      ? []
      : [`/${restKeyword}`, prefix.length, ...(allErrors ? [] : [true])].map(b.literal)
    trees.push(program.call('explainItems', ...head, explainer.functionOf(rest), ...where))
  }
  return together(trees, explainer)
}

function explainUnion(
  rule: UnionRule,
  { node }: Schema,
  operand: Operand,
  explainer: Explainer,
): b.Expression {
  const { emitter } = explainer
  const { branches, discriminator } = explainer.hints.of(rule)
  const table = emitter.program.hoist(`${node.name} branches`, rule, () =>
    b.array(
      rule.branches.map((branch, i) =>
        b.array([explainer.functionOf(branch), ...(branches[i] ?? []).map(b.json)]),
      ),
    ),
  )
  const head = [operand.value, emitter.depthOf(operand), b.literal(rule.keyword), table]
  return emitter.program.call(
    'explainUnion',
    ...head,
    ...(discriminator === undefined ? [] : [b.literal(discriminator)]),
  )
}

function explainUnevaluated(
  { of, keyword, schema: inner }: RuleOf<'unevaluated'>,
  schema: Schema,
  explainer: Explainer,
): b.Identifier {
  const { emitter } = explainer
  const { program } = emitter
  const evaluated = evaluatedSetsOf(schema, of, emitter.lowering, true)
  for (const { when, matching } of evaluated)
    for (const check of [when, ...matching]) emitter.use(check)
  return emitter.define(`explain ${keyword}`, (operand) => {
    const tree = operand.names.fresh('tree')
    const depth = b.binary(emitter.depthOf(operand), '+', b.literal(1))
    const declared = of === OBJECT ? explainer.hints.declaredNames(schema) : []
    const loop = forUnevaluated(
      { of, evaluated },
      narrowed(operand, of),
      emitter,
      (key, { value }) => {
        let found = b.call(
          explainer.functionOf(inner),
          value,
          depth,
          ...(of === OBJECT ? [key] : []),
        )
        if (declared.length > 0 && inner.rules[0]?.kind === 'never') {
          const names = constant(declared, emitter, 'declared')
          found = program.call('withNearName', found, operand.value, key, names)
        }
        const placed = program.call('prefixPath', found, b.literal(`/${keyword}`), key)
        const stop = emitter.graph.allErrors ? [] : b.when(b.differs(tree, true), [b.breaks()])
        return [b.assign(tree, program.call('mergeErrors', tree, placed)), ...stop]
      },
    )
    return [b.declare('let', tree, b.TRUE), ...loop, b.returns(tree)]
  })
}
