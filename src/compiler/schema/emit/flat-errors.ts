import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Helper, Program } from '../../codegen/program.js'
import { once } from '../../shared/collections.js'
import { pathTo } from '../analyze/error-details.js'
import { schemaLoadsByName } from '../analyze/property-access.js'
import {
  appliesTo,
  childSchemas,
  type PropertiesRule,
  type Rule,
  type RuleOf,
  type Schema,
} from '../ir.js'
import { forItems } from './arrays.js'
import { constant } from './assertions.js'
import { childOperand, narrowed, type Operand } from './context.js'
import { type Explainer, explainRule } from './errors.js'
import { forProperties, hasProperty } from './objects.js'
import { matches } from './patterns.js'
import { switchOnName } from './switches.js'
import { isOfKinds } from './type-tests.js'

/** A schema that unfolds into more subschemas than this is smaller as functions that share code. */
const SMALL = 80
/** One function unfolds no more subschemas than this, so that V8 still optimises it. */
const MAX_UNFOLDED = 300
/** Code that nests much deeper than this can overflow the stack of an engine's parser. */
const MAX_NESTING = 32

/** A value, and the code for its location, which runs only when there is an error. */
interface Site {
  operand: Operand
  location: b.Expression
  /** The value's name, if it is a property. */
  key?: b.Expression
  /** For a property that is not declared: its object, and the names that it may misspell. */
  undeclaredIn?: [object: b.Expression, declared: () => b.Expression]
}

/**
 * Emits one pass that pushes errors straight to a list, and returns the list. It finds the same
 * errors as the functions of `Explainer`, which it calls for the rules that compare trees, such as
 * unions, and for the inner parts of a large or recursive schema.
 *
 *   case 'age': Number.isInteger(age) || errors.push(typeError(age, 'integer', stepTo(…)))
 */
export function emitFlatErrors(
  root: Schema,
  operand: Operand,
  location: b.Expression,
  explainer: Explainer,
): { body: b.Statement[]; errors: b.Expression } {
  const flat = new FlatErrors(explainer, operand.names)
  const statements = flat.schema(root, { operand, location })
  const { errors, found } = flat
  return {
    body: [
      b.declare('const', errors, b.array([])),
      ...(found ? [b.declare('let', found)] : []),
      ...statements,
    ],
    errors: flat.mayRepeat ? explainer.emitter.program.call('distinctErrors', errors) : errors,
  }
}

/** A large schema needs the functions of `Explainer` as well, so unfolding it adds code. */
export function isWorthUnfolding(root: Schema, explainer: Explainer): boolean {
  const { optimize, favoursSpeed } = explainer.emitter.lowering
  if (!optimize || explainer.isMemoised(root)) return false
  return favoursSpeed || (!explainer.usesMemo && isSmall(root))
}

/** The subschemas of a rule that are emitted inline. */
function unfoldedIn(rule: Rule): Schema[] {
  if (rule.kind === 'ref') return [rule.schema]
  if (rule.kind === 'allOf') return rule.branches
  return rule.kind === 'items' || rule.kind === 'properties' ? childSchemas(rule) : []
}

function isSmall(root: Schema): boolean {
  const unfolded = [root]
  for (const { rules } of unfolded)
    for (const inner of rules.flatMap(unfoldedIn)) if (unfolded.push(inner) > SMALL) return false
  return true
}

class FlatErrors {
  readonly errors: b.Identifier
  /** Holds a rule's result while it is tested. */
  found: b.Identifier | undefined
  /** Whether two subschemas can ask the same of one value. */
  mayRepeat = false
  readonly #program: Program
  #room = MAX_UNFOLDED
  #nesting = 0

  constructor(
    readonly explainer: Explainer,
    readonly names: Names,
  ) {
    this.#program = explainer.emitter.program
    this.errors = names.fresh('errors')
  }

  schema(schema: Schema, site: Site): b.Statement[] {
    if (schema.messages !== undefined || !this.#tryUnfold(schema))
      return this.#addTree(this.explainer.call(schema, site.operand, site.key), site)
    this.#nesting++
    const statements = this.#unfolded(schema, site)
    this.#nesting--
    return statements
  }

  /** A value of the wrong type gets only that error. */
  #unfolded(schema: Schema, given: Site): b.Statement[] {
    const { rules, node } = schema
    const program = this.#program
    const { value, known } = given.operand
    const isResource = node.startsResource && node.parent
    const site = isResource ? this.#inPlace(given, '', node.location) : given
    const [first] = rules
    const typed = first?.kind === 'type' ? narrowed(site.operand, first.kinds) : site.operand
    const body = rules.flatMap((rule) => {
      const about = appliesTo(rule)
      if (rule.kind === 'type' || !(typed.known & about)) return []
      const statements = this.#rule(rule, schema, { ...site, operand: narrowed(typed, about) })
      return b.when(isOfKinds(about, value, typed.known, program), statements)
    })
    if (first?.kind !== 'type') return body
    const error = this.#addUsual('wrongType', 'typeError', [value, b.json(first.names)], site)
    return b.when(isOfKinds(first.kinds, value, known, program), body, [error])
  }

  #tryUnfold(schema: Schema): boolean {
    const { length } = schema.rules.flatMap(unfoldedIn)
    if (length > this.#room || this.#nesting >= MAX_NESTING) return false
    if (this.explainer.isMemoised(schema)) return false
    this.#room -= length
    return true
  }

  #rule(rule: Exclude<Rule, { kind: 'type' }>, schema: Schema, site: Site): b.Statement[] {
    const program = this.#program
    const { operand } = site
    const explained = () =>
      explainRule(rule as Parameters<typeof explainRule>[0], schema, operand, this.explainer)
    switch (rule.kind) {
      case 'never': {
        const { key, undeclaredIn } = site
        const error = program.call('notAllowed', b.literal(rule.keyword), ...(key ? [key] : []))
        if (!key || !undeclaredIn) return [this.#add(error, site)]
        const [object, declared] = undeclaredIn
        return [this.#add(program.call('withNearName', error, object, key, declared()), site)]
      }
      case 'properties':
        return this.#properties(rule, schema, site)
      case 'required':
        return rule.trigger === undefined
          ? this.#required(rule.names, schema, site)
          : this.#addTree(explained(), site)
      case 'items':
        return this.#items(rule, site)
      case 'ref': {
        const inner = this.#inPlace(site, `/${rule.keyword}`, rule.schema.node.location)
        this.mayRepeat ||= schema.rules.length > 1
        return this.schema(rule.schema, inner)
      }
      case 'allOf':
        this.mayRepeat = true
        return rule.branches.flatMap((branch, i) =>
          this.schema(branch, this.#inPlace(site, `/allOf/${i}`)),
        )
      case 'enum':
      case 'bound':
      case 'multipleOf':
      case 'size':
      case 'pattern':
      case 'format':
      case 'content':
      case 'unique':
      case 'contains':
      case 'not':
        return this.#unlessTrue(explained(), (leaf) => this.#add(leaf, site))
      case 'union':
      case 'if':
      case 'dependent':
      case 'propertyNames':
      case 'unevaluated':
      case 'custom':
        return this.#addTree(explained(), site)
    }
  }

  #required(required: readonly string[], schema: Schema, site: Site): b.Statement[] {
    const { value } = site.operand
    const object = schemaLoadsByName(schema) ? undefined : this.names.fresh('members')
    return [
      ...(object ? [b.declare('const', object, this.#program.call('ownMembers', value))] : []),
      ...[...new Set(required)].flatMap((name) =>
        b.when(b.not(hasProperty(object ?? value, name, this.explainer.emitter)), [
          this.#addUsual('missingProperty', 'requiredError', [b.literal(name)], site),
        ]),
      ),
    ]
  }

  #properties(rule: PropertiesRule, schema: Schema, site: Site): b.Statement[] {
    const { explainer } = this
    const { emitter } = explainer
    const additional = rule.additional?.rules.length ? rule.additional : undefined
    const entries = [...rule.named].filter(([, { rules }]) => additional || rules.length > 0)
    if (!additional && entries.length + rule.patterns.length === 0) return []
    const declared = once(() =>
      constant(
        entries.map(([name]) => name),
        emitter,
        'names',
      ),
    )
    const seesGetters = entries.length > 0 && schemaLoadsByName(schema)
    const object = seesGetters ? this.names.fresh('object') : site.operand.value
    const isKnown = additional && rule.patterns.length > 0 ? this.names.fresh('isKnown') : undefined
    const noteKnown = isKnown ? [b.assign(isKnown, b.TRUE)] : []
    const groups = new Map(entries.map(([name, each]) => [name, explainer.modelOf(each)]))
    this.mayRepeat ||= rule.patterns.length > 0
    const loop = forProperties({ ...site.operand, value: object }, (key, property) => {
      const under = (path: string, fragment?: string) =>
        this.#child(site, property, path, key, fragment)
      const undeclaredIn: Site['undeclaredIn'] = entries.length > 0 ? [object, declared] : undefined
      const others = additional
        ? this.schema(additional, { ...under('/additionalProperties'), key, undeclaredIn })
        : []
      return [
        ...this.#stopAtError(),
        ...(isKnown ? [b.declare('let', isKnown, b.FALSE)] : []),
        ...switchOnName(key, groups, (model) => [
          ...this.schema(model, { ...under('/properties/'), key }),
          ...noteKnown,
          rule.patterns.length > 0 ? b.breaks() : b.continues(),
        ]),
        ...rule.patterns.flatMap(({ pattern, schema: inner }) =>
          b.when(matches(pattern, key, emitter), [
            ...noteKnown,
            ...this.schema(inner, { ...under(...pathTo('patternProperties', pattern.text)), key }),
          ]),
        ),
        ...b.when(isKnown ? b.not(isKnown) : b.TRUE, others),
      ]
    })
    if (object === site.operand.value) return [loop]
    const visible = this.#program.call('withGetters', site.operand.value, declared())
    return [b.declare('const', object as b.Identifier, visible), loop]
  }

  #items({ prefix, prefixKeyword, rest, restKeyword }: RuleOf<'items'>, site: Site): b.Statement[] {
    const { operand } = site
    const statements = prefix.flatMap((schema, i) => {
      if (schema.rules.length === 0) return []
      const [item, index] = [this.names.fresh('item'), b.literal(i)]
      const inner = this.#child(site, childOperand(operand, item), `/${prefixKeyword}/`, index)
      return b.when(b.binary(b.member(operand.value, 'length'), '>', index), [
        b.declare('const', item, b.member(operand.value, index)),
        ...this.schema(schema, inner),
      ])
    })
    if (!rest?.rules.length) return statements
    const loop = forItems(operand, prefix.length, (index, item) => [
      ...this.#stopAtError(),
      ...this.schema(rest, this.#child(site, item, `/${restKeyword}`, index)),
    ])
    return [...statements, loop]
  }

  #child(site: Site, operand: Operand, path: string, key: b.Expression, fragment?: string): Site {
    const [base, offset] = operand.depth
    const rest = fragment === undefined ? [] : [b.literal(fragment)]
    return {
      operand: { ...operand, depth: [base, offset + 1] },
      location: this.#program.call('stepTo', site.location, b.literal(path), key, ...rest),
    }
  }

  #inPlace({ operand, location }: Site, path: string, base?: string): Site {
    const rest = base === undefined ? [] : [b.UNDEFINED, b.UNDEFINED, b.literal(base)]
    const next = this.#program.call('stepTo', location, b.literal(path), ...rest)
    const isConstant = operand.depth[1] === 0
    return { operand, location: isConstant ? this.#program.hoist('at', next, () => next) : next }
  }

  #stopAtError(): b.Statement[] {
    const { allErrors } = this.explainer.emitter.graph
    return allErrors ? [] : b.when(b.member(this.errors, 'length'), [b.breaks()])
  }

  #add(leaf: b.Expression, { location }: Site): b.Statement {
    return this.#push(this.#program.call('toError', leaf, location))
  }

  /** `faster` gives the same error as `plain`, from strings that it remembers. */
  #addUsual(plain: Helper, faster: Helper, args: b.Expression[], site: Site): b.Statement {
    return this.explainer.emitter.lowering.favoursSpeed
      ? this.#push(this.#program.call(faster, ...args, site.location))
      : this.#add(this.#program.call(plain, ...args), site)
  }

  #push(error: b.Expression): b.Statement {
    return b.statement(b.method(this.errors, 'push', error))
  }

  #addTree(tree: b.Expression, { location }: Site): b.Statement[] {
    this.mayRepeat = true
    return this.#unlessTrue(tree, (found) =>
      b.statement(this.#program.call('addErrors', this.errors, found, location)),
    )
  }

  #unlessTrue(result: b.Expression, add: (found: b.Expression) => b.Statement): b.Statement[] {
    if (result === b.TRUE) return []
    this.found ??= this.names.fresh('found')
    return b.when(b.differs(b.assignment(this.found, result), true), [add(this.found)])
  }
}
