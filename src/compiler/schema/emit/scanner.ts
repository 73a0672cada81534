import { MAX_DEPTH } from '../../../json/depth.js'
import * as b from '../../codegen/builders.js'
import type { Names } from '../../codegen/names.js'
import type { Helper, Program } from '../../codegen/program.js'
import { cached } from '../../shared/collections.js'
import {
  ANY,
  ARRAY,
  BOOLEAN,
  FRACTION,
  INTEGER,
  isSubset,
  type Kinds,
  NONE,
  NOT_JSON,
  NUMBER,
  OBJECT,
  STRING,
  WHOLE_FLOAT,
} from '../kinds.js'
import {
  type Check,
  type CheckOf,
  childChecks,
  inPlaceChecks,
  type ObjectNode,
} from '../lower/check.js'
import { rootOperand } from './context.js'
import type { Emitter } from './emitter.js'
import { hasProperty } from './objects.js'

/** With more declared properties than this, documents are too varied for a scanner to pay. */
const MAX_KEYS = 400
const OPEN = { [OBJECT]: 123, [ARRAY]: 91 } as Record<Kinds, number>

/** How to read an array or an object: the checks of its entries, and what is left to test after. */
interface Guide {
  node: ObjectNode | CheckOf<'array'>
  remaining: Check[]
  /** Whether a discriminator decides which of an object's keys are present. */
  isUnion?: boolean
}

/**
 * Emits a scanner: functions that read JSON text into the values of one schema, checking each as
 * it is read.
 *
 *   case 0: { const id = readNumber(); if (!(id >= 1)) giveUp(); value.id = id; break }
 *
 * A scanner only ever accepts. For invalid text or data it gives up, and the general path runs.
 */
export class ScannerEmitter {
  readonly #functions = new Map<string, b.Identifier>()
  readonly #guides = new Map<string, Guide | null>()
  readonly #program: Program

  constructor(readonly emitter: Emitter) {
    this.#program = emitter.program
  }

  /** The function that reads a whole value, or `undefined` if `JSON.parse` would be as fast. */
  entry(root: Check): b.Identifier | undefined {
    const { usesMemo, graph } = this.emitter
    // The scanner neither keeps a memo nor counts depth as `is` does.
    if (usesMemo || graph.limits.depth < MAX_DEPTH || !this.#pays(root)) return undefined
    return this.#program.define('read', (name, names) => {
      const value = names.fresh('value')
      return b.func(name, [], [...this.#read(root, value, b.literal(0), names), b.returns(value)])
    })
  }

  #pays(root: Check): boolean {
    const reached = new Set([root])
    let keys = 0
    for (const check of reached) {
      for (const kind of [OBJECT, ARRAY]) {
        const node = this.#guide(check, kind)?.node
        if (node?.kind === 'object') keys += node.named.size
        for (const child of node ? childChecks(node) : []) reached.add(child)
      }
      if (keys > MAX_KEYS) return false
    }
    return [OBJECT, ARRAY].some((kind) => this.#guide(root, kind))
  }

  /** The checks that a value of one kind must all pass in order to pass `check`. */
  #conjuncts(given: Check, kind: Kinds): Check[] {
    const check = this.emitter.resolve(given)
    if (check.alwaysAccepts & kind) return []
    if (check.kind === 'all') return check.checks.flatMap((each) => this.#conjuncts(each, kind))
    const arm = check.kind === 'byType' && check.cases.find(({ kinds }) => kinds & kind)
    return arm ? this.#conjuncts(arm.check, kind) : [check]
  }

  #guide(given: Check, kind: Kinds): Guide | undefined {
    const check = this.emitter.resolve(given)
    const find = (): Guide | null => {
      if (!(check.mayAccept & kind)) return null
      const conjuncts = this.#conjuncts(check, kind)
      if (kind === OBJECT) return this.#objectGuide(conjuncts)
      const node = conjuncts.find((each) => each.kind === 'array')
      return node ? { node, remaining: conjuncts.filter((each) => each !== node) } : null
    }
    return cached(this.#guides, `${check.id} ${kind}`, find) ?? undefined
  }

  /** The keys of a union's branches are read by name too, and the union is tested afterwards. */
  #objectGuide(conjuncts: Check[]): Guide | null {
    const { always } = this.emitter.lowering.builder
    const own = conjuncts.find((each): each is CheckOf<'object'> => each.kind === 'object')
    const named = new Map(own?.named)
    const isExact = !!own && own.patterns.length === 0
    const additional = isExact ? own.additional : always
    const branches = new Set(additional === always ? conjuncts : [])
    for (const branch of branches) {
      if (branches.size > MAX_KEYS) return null
      for (const [name, check] of branch.kind === 'object' ? branch.named : []) {
        if (!own?.named.has(name))
          named.set(name, (named.get(name) ?? check) === check ? check : always)
      }
      const alternatives =
        branch.kind === 'if'
          ? [branch.consequent, branch.alternate]
          : branch.kind === 'not' || branch.kind === 'unevaluated'
            ? []
            : inPlaceChecks(branch)
      for (const each of alternatives.flatMap((inner) => this.#conjuncts(inner, OBJECT)))
        branches.add(each)
    }
    // Assigning one of these names could run a setter, or fail if the prototype is frozen.
    if (named.size === 0 || [...named.keys()].some((name) => name in Object.prototype)) return null
    const required = isExact ? own.required : []
    return {
      node: { kind: 'object', named, patterns: [], additional, required },
      remaining: conjuncts.filter((each) => each !== own || !isExact),
      isUnion: conjuncts.some(({ kind }) => kind === 'byDiscriminator'),
    }
  }

  #giveUpUnless(test: b.Expression): b.Statement[] {
    return b.when(b.not(test), [b.statement(this.#program.call('giveUp'))])
  }

  #test(checks: Check[], value: b.Identifier, known: Kinds, names: Names): b.Statement[] {
    const operand = rootOperand(value, names, known)
    return this.#giveUpUnless(b.and(checks.map((check) => this.emitter.expression(check, operand))))
  }

  /** Declares `value`, reads it, and checks it. */
  #read(given: Check, value: b.Identifier, depth: b.Expression, names: Names): b.Statement[] {
    const program = this.#program
    const check = this.emitter.resolve(given)
    const guided = [OBJECT, ARRAY].filter((kind) => this.#guide(check, kind))
    const readContainer = (kind: Kinds) => b.call(this.#functionOf(check, kind), depth)
    if (guided.length === 1 && guided[0] === check.mayAccept)
      return [b.declare('const', value, readContainer(guided[0]))]
    const [helper, known]: [Helper, Kinds] =
      check.mayAccept === STRING
        ? ['readString', STRING]
        : check.mayAccept === BOOLEAN
          ? ['readBoolean', BOOLEAN]
          : isSubset(check.mayAccept, NUMBER)
            ? ['readNumber', INTEGER | FRACTION]
            : [
                'readValue',
                guided.reduce((kinds, kind) => kinds & ~kind, ANY & ~WHOLE_FLOAT & ~NOT_JSON),
              ]
    const scalar = helper === 'readValue' ? program.call(helper, depth) : program.call(helper)
    const test = this.#test([check], value, known, names)
    if (guided.length === 0) return [b.declare('const', value, scalar), ...test]
    const arms = guided.reduce(
      (otherwise, kind) =>
        b.when(
          b.equals(program.call('peek'), OPEN[kind]),
          [b.assign(value, readContainer(kind))],
          otherwise,
        ),
      [b.assign(value, scalar), ...test],
    )
    return [b.declare('let', value), ...arms]
  }

  #functionOf(check: Check, kind: Kinds): b.Identifier {
    const topic = check.origin?.node.name ?? 'part'
    return cached(this.#functions, `${check.id} ${kind}`, () =>
      this.#program.define(`read ${topic}`, (name, names) => {
        const { node, remaining, isUnion = false } = this.#guide(check, kind) as Guide
        const [depth, value] = [names.fresh('depth'), names.fresh('value')]
        const inner = b.binary(depth, '+', b.literal(1))
        const open = OPEN[kind] as number
        const loop = (entry: b.Statement[]) =>
          b.when(this.#program.call('openContainer', b.literal(open), depth), [
            b.doWhile(entry, this.#program.call('hasMoreEntries', b.literal(open + 2))),
          ])
        const body =
          node.kind === 'array'
            ? this.#items(node, value, inner, names, loop)
            : this.#properties(
                node,
                this.#keyTable(node, topic, isUnion),
                topic,
                value,
                inner,
                names,
                loop,
              )
        return b.func(
          name,
          [depth],
          [...body, ...this.#test(remaining, value, kind, names), b.returns(value)],
        )
      }),
    )
  }

  #items(
    { prefix, rest }: CheckOf<'array'>,
    value: b.Identifier,
    depth: b.Expression,
    names: Names,
    loop: Loop,
  ): b.Statement[] {
    const readItem = (check: Check) => {
      const item = names.fresh('item')
      return [...this.#read(check, item, depth, names), b.statement(b.method(value, 'push', item))]
    }
    const cases = prefix.flatMap((check, i) =>
      b.cases([b.literal(i)], [...readItem(check), b.breaks()]),
    )
    const entry =
      prefix.length === 0
        ? readItem(rest)
        : [b.switchOn(b.member(value, 'length'), [...cases, ...b.cases([], readItem(rest))])]
    return [b.declare('const', value, b.array([])), ...loop(entry)]
  }

  #keyTable(node: ObjectNode, topic: string, isUnion: boolean): b.Identifier {
    return this.#program.hoist(`${topic} keys`, node, () =>
      this.#program.call('keyTable', b.json([...node.named.keys()]), ...(isUnion ? [b.TRUE] : [])),
    )
  }

  #properties(
    node: ObjectNode,
    table: b.Identifier,
    topic: string,
    value: b.Identifier,
    depth: b.Expression,
    names: Names,
    loop: Loop,
  ): b.Statement[] {
    const program = this.#program
    const plain = program.hoist(`${topic} object`, node.named, () =>
      program.call('plainConstructor'),
    )
    const [index, seen, key, other] = [
      names.fresh('index'),
      names.fresh('seen'),
      names.fresh('key'),
      names.fresh('other'),
    ]
    // Each of the first 30 required properties has a bit. The others are looked up at the end.
    const tracked = node.required.filter((name) => node.named.has(name)).slice(0, 30)
    const cases = [...node.named].flatMap(([name, check], i) => {
      const child = names.fresh(name)
      const bit = tracked.indexOf(name)
      return b.cases(
        [b.literal(i)],
        [
          ...this.#read(check, child, depth, names),
          b.assign(b.member(value, name), child),
          ...(bit < 0 ? [] : [b.assign(seen, b.literal(1 << bit), '|=')]),
          b.breaks(),
        ],
      )
    })
    const readOther =
      node.additional.mayAccept === NONE
        ? this.#giveUpUnless(b.FALSE)
        : [
            b.declare('const', key, program.call('otherKey')),
            ...this.#read(node.additional, other, depth, names),
            b.statement(program.call('setJsonMember', value, key, other)),
          ]
    const untracked = node.required.filter((name) => !tracked.includes(name))
    return [
      b.declare('const', value, b.construct(plain)),
      b.declare('let', index, b.literal(node.named.size)),
      ...(tracked.length > 0 ? [b.declare('let', seen, b.literal(0))] : []),
      ...loop([
        b.assign(index, program.call('nextKey', table, index)),
        b.switchOn(index, [...cases, ...b.cases([], readOther)]),
      ]),
      ...this.#giveUpUnless(
        b.and([
          tracked.length > 0 ? b.equals(seen, 2 ** tracked.length - 1) : b.TRUE,
          ...untracked.map((name) => hasProperty(value, name, this.emitter)),
        ]),
      ),
    ]
  }
}

/** Wraps the statements that read one entry in the loop over a container. */
type Loop = (entry: b.Statement[]) => b.Statement[]
