import * as b from '../../codegen/builders.js'
import type { Program } from '../../codegen/program.js'
import { cached, once } from '../../shared/collections.js'
import { planDefaults, planShapes } from '../analyze/plans.js'
import type { Schema } from '../ir.js'
import { MEMBER_NAMES, type MemberName } from '../members.js'
import type { Emitter } from './emitter.js'
import { emitErrors, emitTest } from './entries.js'
import { Explainer } from './errors.js'
import { emitPlans } from './plans.js'
import { ScannerEmitter } from './scanner.js'
import { WriterEmitter } from './writer.js'

/** The members of a validator, and the function that finds an invalid value's errors. */
export type EntryName = MemberName | 'errorsOf'

export interface MemberOptions {
  /** With `false`, `parse` has no generated scanner. */
  scanner?: boolean
  /** With `false`, `stringify` and `encode` have no generated writer. */
  writer?: boolean
  /** With `false`, a small schema's error function holds no copy of the definitions it uses. */
  flatErrors?: boolean
  /** The validator's views of tables that it shares with others. It then needs `writer: false`. */
  sharedPlans?: SharedPlans
}

export type SharedPlans = Record<'shapes' | 'defaults', () => b.Identifier | undefined>

/**
 * Emits the members of one validator, each when it is first asked for. A module asks for all of
 * them. The runtime API asks for one at a time, and passes in those that it already has.
 */
export class MemberEmitter {
  readonly #emitted: Map<EntryName, b.Identifier>
  readonly #program: Program
  readonly #shapePlans = once(() => planShapes(this.root, this.emitter.shapes))

  constructor(
    readonly emitter: Emitter,
    readonly root: Schema,
    readonly options: MemberOptions,
    provided: [EntryName, b.Identifier][] = [],
    /** Validators in one module share their error functions through this. */
    readonly explainer = once(() => new Explainer(emitter)),
  ) {
    this.#program = emitter.program
    this.#emitted = new Map(provided)
  }

  member(name: EntryName): b.Identifier {
    return cached(this.#emitted, name, () => this.#emit(name))
  }

  /**
   * The validator as one value, with every member and Standard Schema's interface. `bundled` is
   * the text of `bundleSchema`, for Standard JSON Schema.
   */
  validator(
    hint: string,
    more: [string, b.Expression][] = [],
    bundled?: b.Expression,
  ): b.Identifier {
    const program = this.#program
    const members = MEMBER_NAMES.map((name): [string, b.Expression] => [name, this.member(name)])
    return program.hoist(hint, this, () =>
      program.call(
        'asValidator',
        b.object([...members, ...more]),
        ...(bundled ? [b.arrow([], bundled)] : []),
      ),
    )
  }

  #emit(name: EntryName): b.Identifier {
    const { emitter, root } = this
    const program = this.#program
    switch (name) {
      case 'is': {
        const is = emitTest('is', emitter.lowering.whole(root), emitter)
        // Finishing at once keeps later members from changing what `is` inlines.
        program.finish()
        return is
      }
      case 'errorsOf':
        // The error functions call those of `is` to skip the parts that are valid.
        this.member('is')
        return emitErrors(root, this.explainer(), this.options.flatErrors)
      case 'validate':
        return this.#validate()
      case 'assert': {
        const validate = this.member('validate')
        return program.defineOne(name, 'value', (value) =>
          program.call('validValue', b.call(validate, value)),
        )
      }
      case 'parse':
        return this.#parse()
      case 'stringify':
      case 'encode': {
        const serializer = this.#serializer()
        return program.defineOne(name, 'value', (value) =>
          program.call(`${name}Value`, serializer, value),
        )
      }
      case 'coerce':
        return this.#coerce()
      case 'defaults':
        return this.#defaults()
    }
  }

  /** Valid data runs only `is`. */
  #validate(): b.Identifier {
    const [is, errorsOf] = [this.member('is'), this.member('errorsOf')]
    return this.#program.defineOne('validate', 'value', (value) =>
      b.conditional(
        b.call(is, value),
        b.object([
          ['valid', b.TRUE],
          ['value', value],
        ]),
        b.object([
          ['valid', b.FALSE],
          ['errors', b.call(errorsOf, value)],
        ]),
      ),
    )
  }

  #parse(): b.Identifier {
    const { emitter, options } = this
    const program = this.#program
    const assert = this.member('assert')
    const check = emitter.use(emitter.lowering.whole(this.root))
    const read =
      options.scanner !== false &&
      emitter.lowering.optimize &&
      new ScannerEmitter(emitter).entry(check)
    const scanner = read && program.hoist('scanner', read, () => program.call('newScanner', read))
    return program.defineOne('parse', 'text', (text) =>
      scanner
        ? program.call('parseWith', scanner, assert, text)
        : b.call(assert, program.call('parseJson', program.call('bodyText', text))),
    )
  }

  readonly #serializer: () => b.Identifier = once(() => {
    const { emitter, options } = this
    const hasWriter = options.writer !== false && emitter.lowering.optimize
    const fields: [string, b.Expression][] = [
      ['plans', this.#shapes()],
      ['limit', this.#limit()],
      ['validate', this.member('validate')],
      [
        'write',
        hasWriter
          ? new WriterEmitter(emitter, this.#shapePlans(), this.#serializer).entry(this.root)
          : b.UNDEFINED,
      ],
    ]
    return this.#program.hoist('serializer', fields, () => b.object(fields))
  })

  #shapes(): b.Identifier {
    return (
      this.options.sharedPlans?.shapes() ?? emitPlans(this.#shapePlans(), 'shapes', this.emitter)
    )
  }

  #coerce(): b.Identifier {
    const plans = this.#shapes()
    const validate = this.member('validate')
    return this.#program.define('coerce', (name, names) => {
      const [value, options] = [names.fresh('value'), names.fresh('options')]
      const copy = this.#program.call(
        'coerced',
        plans,
        this.#limit(),
        value,
        options,
        ...this.#rootDefault(),
      )
      return b.func(name, [value, options], [b.returns(b.call(validate, copy))])
    })
  }

  #defaults(): b.Identifier {
    const { sharedPlans } = this.options
    const rootDefault = this.#rootDefault()
    const ownPlans = () => {
      const table = planDefaults(this.root, this.emitter.shapes)
      return table.plans.length + rootDefault.length > 0 && emitPlans(table, 'plans', this.emitter)
    }
    const plans = sharedPlans && rootDefault.length === 0 ? sharedPlans.defaults() : ownPlans()
    return this.#program.defineOne('defaults', 'value', (value) =>
      plans
        ? this.#program.call('defaultsPatch', plans, this.#limit(), value, ...rootDefault)
        : b.array([]),
    )
  }

  #limit(): b.Expression {
    return b.literal(this.emitter.graph.limits.depth)
  }

  #rootDefault(): b.Expression[] {
    const value = this.emitter.shapes.defaultOf(this.root)
    return value === undefined ? [] : [b.json(value)]
  }
}
