import type { Helper } from '../../codegen/program.js'
import type { ValueType } from '../builtins.js'
import type { TemplateOptions } from '../options.js'

/** A filter, a test or a global function. Its helper takes `(location, value, ...params)`. */
export interface LibraryFunction {
  helper: Helper
  /**
   * The parameters after the value, such as `'width? first? @autoescape'`. A global has no value.
   *
   * - `name` is required, and `name?` is `undefined` if it is left out.
   * - `*` is an array of the other positional arguments.
   * - `**` is an object of the other keyword arguments, or `undefined`.
   * - `@autoescape` is whether the call is under autoescape, and `@rendering` the render's state.
   * - `@method` is the helper of the method that the first argument names, if that is a literal.
   * - `@filter` and `@test` take the next argument, a literal name, and all those after it. The
   *   helper gets two values: that function's helper (or `undefined`), and an array of its `params`.
   */
  params?: string
  /** What to say of a global that is never exact, in place of calling it. */
  unsupported?: string
  /** In Nunjucks, only a function with this mark matches keyword arguments to its parameters. */
  bindsKeywords?: boolean
  /**
   * The values of parameters that are left out, where an undefined argument means another thing.
   */
  defaults?: Readonly<Record<string, string | number | boolean | null>>
  /** A smaller helper for the calls that give only the first `count` parameters. */
  short?: { helper: Helper; count: number }
  /** A smaller helper for a global's calls with only keywords. It takes them as an object. */
  byKeywords?: Helper
  /** The helper for a template that can change a list or a dict, if that needs another. */
  live?: Helper
  /** The helper for `missing: 'error'`, if that needs another. It checks its value itself. */
  strict?: Helper
  /** Whether it always returns a generator. */
  isLazy?: boolean
  /** It never fails, and looks at no item of its value. */
  infallible?: boolean
  /** What it always returns. `string` rules markup out. */
  returns?: ValueType
  /** Whether its value may be undefined even with `missing: 'error'`, as for `default`. */
  acceptsUndefined?: boolean
  /** Whether it returns its value or some of its items, so that the schema check can follow it. */
  preserves?: boolean
}

/**
 * A method. Its helper takes `(location, receiver, args, kwargs)`, and is passed to `callMethod`.
 */
export interface LibraryMethod {
  helper: Helper
  /** If a template names such a method, it renders a copy of the caller's data. */
  mutates?: boolean
  /** The helper for a template that can change a list or a dict, if that needs another. */
  live?: Helper
}

/**
 * The helpers that give a dialect's syntax its meaning. Each takes the location first, and an
 * undefined value is `undefined`. A `label` is the source text of the operand, for messages.
 */
export interface Operations {
  /** `(value)` returns the string that `{{ }}` writes. */
  print: Helper
  /** The same under autoescape. */
  printEscaped: Helper
  /** `(value)` returns a boolean. */
  truth: Helper
  /** `(object, name, label)`. For a plain object it must return the own property, if any. */
  attribute: Helper
  /** The same where a method has that name, if that needs another helper. */
  methodAttribute?: Helper
  /** `(object, key, label)`. For a plain object that has the key, it must return that property. */
  item: Helper
  /** `(object, start, stop, step)`, with `null` for a part that is left out. */
  slice: Helper
  /** `(value, targetCount)` returns the array that a `for` loop runs over. */
  iterate: Helper
  /** `(value, count)` returns an array whose first `count` items are assigned. */
  unpack: Helper
  /** `(items)` makes the value of `(a, b)`. */
  tuple: Helper
  /** `(keysAndValues)` makes the value of `{a: b}`, unless all its keys are plain strings. */
  dict: Helper
  /** `(object, name, value)` is `{% set object.name = value %}`. */
  setAttribute: Helper
  /**
   * `(callee, rendering, args, kwargs, label)` calls a macro or a function. In Jinja, under
   * autoescape, it and `callMethod` also get `markup`, for the output of a macro.
   */
  call: Helper
  /**
   * `(receiver, name, method, rendering, args, kwargs, label)` calls `receiver.name(…)`. `method`
   * is the helper from `methods`, or `undefined`. The receiver may be a module that exports a
   * macro.
   */
  callMethod: Helper
  /** `(value, name)` makes a user's function callable, if `call` refuses all other functions. */
  admit?: Helper
  /**
   * `(items, index, state)` makes the value of `loop`. `state` is one object for the whole loop.
   */
  loop: Helper
  /** `(left, right)` is `%` where `left` is known to be a number, if that is simpler. */
  remainder?: Helper
  /** By symbol: `(left, right)`. With autoescape, `~` takes `true` as a third operand. */
  binary: Readonly<Record<string, Helper>>
  /** By symbol: `(operand)`. */
  unary: Readonly<Record<string, Helper>>
}

/** A language of the Jinja family. The resolver reads this table, so no later phase has to. */
export interface Dialect {
  /** Which grammar and which rules of scope it has. */
  family: 'jinja' | 'nunjucks'
  /** The options that differ from the usual defaults. */
  defaults: Pick<
    TemplateOptions,
    'trimBlocks' | 'lstripBlocks' | 'autoescape' | 'keepTrailingNewline'
  >
  operations: Operations
  /** The attributes of a plain object that are not simply its properties, such as `items`. */
  specialAttributes: ReadonlySet<string>
  filters: Readonly<Record<string, LibraryFunction>>
  tests: Readonly<Record<string, LibraryFunction>>
  globals: Readonly<Record<string, LibraryFunction>>
  methods: Readonly<Record<string, LibraryMethod>>
  /** The optional parameters, by name, for which an undefined argument is an error. */
  definedParams?: ReadonlySet<string>
  /** The parameters for which an undefined argument is an error with `missing: 'error'`. */
  strictParams?: ReadonlySet<string>
  /** Tags whose body is rendered as it is, such as `generation`. */
  transparentTags?: readonly string[]
}
