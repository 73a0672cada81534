// Converts between Nunjucks' filters, tests and globals and precast's functions.
import type { LibraryFunction } from '../../compiler/template/dialects/dialect.js'
import { NUNJUCKS } from '../../compiler/template/dialects/nunjucks.js'
import type { FunctionScope, TemplateFunction } from '../../compiler/template/options.js'
import * as runtime from '../../runtime/nunjucks/index.js'
import { nunjucksToJavaScript } from '../../runtime/nunjucks/safe-string.js'
import { own } from '../../runtime/values.js'

/** `this` in a filter, a test or a global function. */
export interface Context<Env> {
  env: Env
  /** The data of the render. It does not have the variables that the template has set. */
  ctx: Record<string, unknown>
  lookup(name: string): unknown
  getVariables(): Record<string, unknown>
}

// biome-ignore lint/suspicious/noExplicitAny: users declare the arguments that they expect
export type Callback<Env> = (this: Context<Env>, ...values: any[]) => unknown

type Plain = (...values: unknown[]) => unknown

const callHelper = ({ helper }: LibraryFunction, values: unknown[]): unknown =>
  (own(runtime, helper) as Plain)('<JavaScript>:1:1', ...values)

/** A built-in as a JavaScript function, for a user's filter to call. */
function asFunction(builtin: LibraryFunction): Plain {
  if (builtin.params !== '@test')
    return (...values) => nunjucksToJavaScript(callHelper(builtin, values))
  return (list, name = 'truthy', other) => {
    const test = own(BUILTIN_TESTS, String(name)) as Plain | undefined
    if (!test) throw new Error(`test not found: ${name}`)
    return callHelper(builtin, [list, (_: string, item: unknown) => test(item, other)])
  }
}

const asFunctions = (table: Readonly<Record<string, LibraryFunction>>): Record<string, Plain> =>
  Object.fromEntries(Object.entries(table).map(([name, each]) => [name, asFunction(each)]))

export const BUILTIN_FILTERS = asFunctions(NUNJUCKS.filters)
export const BUILTIN_TESTS = asFunctions(NUNJUCKS.tests)

/** Calls `callback` as Nunjucks would: with `SafeString`s, and with its context as `this`. */
export function asTemplateFunction<Env extends { globals: object }>(
  env: Env,
  callback: Callback<Env>,
): TemplateFunction {
  function call(this: FunctionScope, ...values: unknown[]): unknown {
    const ctx = Object(this.data)
    const context: Context<Env> = {
      env,
      ctx,
      lookup: (name) => own(Object.hasOwn(ctx, name) ? ctx : env.globals, name),
      getVariables: () => ctx,
    }
    return callback.apply(context, values.map(nunjucksToJavaScript))
  }
  // A function may have others as its properties, as Lodash does.
  return Object.defineProperty(Object.assign(call, callback), 'raw', { value: true })
}
