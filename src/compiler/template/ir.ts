import { isNumeric } from '../../runtime/template/kinds.js'
import type { Callable, External, Helper } from '../codegen/program.js'
import type { Source, Span } from '../diagnostics/source.js'
import { BUILTINS, type BuiltinName, type ValueType } from './builtins.js'
import type { Config } from './options.js'

/** A template with its names, includes, blocks and dialect resolved. */
export interface TemplateProgram {
  source: Source
  config: Config
  /** The first is where rendering starts. */
  routines: Routine[]
  /** The macros that nothing calls. They are kept only to be checked against a schema. */
  unusedMacros: Routine[]
  /** What it takes from its data, if the front end knows that better than the lookups show. */
  use?: DataUse
}

/** What a template takes from its data. */
export interface DataUse {
  /** The paths that it reads or tests, sorted. */
  paths: string[]
  /** The top-level names in those paths. */
  read: string[]
  /** The names without which no render succeeds. */
  required: ReadonlySet<string>
  /** Whether it tests names that are known only when it renders. */
  hasOthers: boolean
}

/** A macro, or a template with its parents and blocks inlined. */
export interface Routine {
  kind: 'template' | 'macro'
  name: string
  span: Span
  /** For an included template, these are the includer's variables. Any of them may be undefined. */
  parameters: Variable[]
  /** The variables that are neither parameters nor a loop's. They start with no value. */
  locals: Variable[]
  body: Statement[]
}

export interface Variable {
  name: string
  /** Whether some statement writes to it. */
  isAssigned: boolean
}

export interface Loop {
  kind: 'for'
  span: Span
  source: Expression
  /** Whether the source is known to be an array, whose items are taken as they are. */
  isChecked?: boolean
  /** With a key, the loop is over an object. */
  key: Variable | undefined
  item: Variable
  /**
   * The `loop` object, if the body uses it as a value, and the variable that holds its `parent`.
   */
  object: { variable: Variable; parent: Variable | undefined } | undefined
  body: Statement[]
  otherwise: Statement[]
}

export interface Call {
  span: Span
  routine: Routine
  /** One for each parameter. */
  operands: (Expression | undefined)[]
}

export type Statement =
  | Loop
  | ({ kind: 'call' } & Call)
  | ({ span: Span } & (
      | { kind: 'text'; text: string }
      | { kind: 'print'; value: Expression; escapes: boolean }
      | { kind: 'if'; branches: { test: Expression; body: Statement[] }[]; otherwise: Statement[] }
      /** Writes to `path` inside the variable, or with an empty path to the variable. */
      | {
          kind: 'assign'
          variable: Variable
          path: string[]
          value: Expression
          /** Holds the containers that nothing else refers to, which need not be copied. */
          owned?: Variable
        }
      /** Evaluates `value` for its effects. */
      | { kind: 'evaluate'; value: Expression }
      /** Puts a function in the variable. Its body can read the variables around it. */
      | { kind: 'define'; variable: Variable; closure: Routine }
      /** Puts what `body` writes in the variable. */
      | { kind: 'capture'; variable: Variable; body: Statement[] }
      /** `end` leaves the routine. */
      | { kind: 'break' | 'continue' | 'end' }
      | { kind: 'fail'; code: string; reason: string }
      | { kind: 'spend'; steps: number }
    ))

export const LOOP_FIELDS = ['index', 'index1', 'is_first', 'is_last'] as const

/** Looks a path up in `variable`, which its first step names, and then in the data. */
export interface Lookup {
  kind: 'lookup'
  span: Span
  /** The path as the template spells it. */
  name: string
  path: string[]
  variable: Variable | undefined
  /** Whether the variable is set on every path to here, so that the author cannot mean the data. */
  isBound: boolean
  /** It returns `undefined` for what is missing, and does not fail. */
  optional: boolean
}

export type Expression =
  | Lookup
  | ({ kind: 'macro' } & Call)
  | ({ span: Span } /** A shared literal is never changed, and so is built only once. */ & (
      | { kind: 'literal'; value: unknown; isShared?: boolean }
      | { kind: 'array'; operands: Expression[] }
      | { kind: 'object'; keys: string[]; operands: Expression[] }
      | { kind: 'data' }
      /** The variable's own value, which may be undefined. The data is not searched. */
      | { kind: 'variable'; variable: Variable }
      | { kind: 'loop'; loop: Loop; field: (typeof LOOP_FIELDS)[number] }
      | { kind: 'builtin'; name: BuiltinName; operands: Expression[]; optional: boolean }
      | { kind: 'function'; name: string; callee: External; operands: Expression[] }
      | { kind: 'not'; operands: [Expression] }
      | { kind: 'defined'; operands: [Expression]; isImplied?: boolean }
      | { kind: 'and' | 'or'; operands: [Expression, Expression] }
      /**
       * The second operand if the first is undefined. `isImplied` means that the option `missing`
       * added it.
       */
      | { kind: 'default'; operands: [Expression, Expression]; isImplied?: boolean }
      | {
          kind: 'conditional'
          operands: [test: Expression, consequent: Expression, alternate: Expression]
        }
      /** Sets the variable, and has the same value. */
      | { kind: 'store'; variable: Variable; operands: [Expression] }
      /** Evaluates both, and has the second's value. No render changes that, so it may be kept. */
      | { kind: 'once'; operands: [effect: Expression, value: Expression] }
      /** A call of a dialect's helper, which takes the location and then the operands. */
      | {
          kind: 'operation'
          helper: Helper
          operands: Expression[]
          returns: ValueType
          isCheap?: boolean
          /** It cannot fail, so a module need not carry its location. */
          isInfallible?: boolean
        }
      /**
       * `helper(location, object, name, label)`, which must return a plain object's own property.
       */
      | { kind: 'property'; helper: Helper; name: string; label: string; operands: [Expression] }
      /** A plain load, from an object that is known to be safe for one. */
      | { kind: 'field'; name: string; operands: [Expression] }
      /** A helper or a user's function, as a value. */
      | { kind: 'reference'; target: Callable; name: string }
      /** The state of the render, for helpers that call back into the template. */
      | { kind: 'rendering' }
      | { kind: 'metered'; deep: boolean; operands: [Expression] }
    ))

export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind }
export type ExpressionOf<Kind extends Expression['kind']> = Expression & { kind: Kind }

/** The type that an expression has for any data. Under `autoescape`, a string may be markup. */
export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression
      if (typeof value === 'string' || typeof value === 'boolean') return typeof value as ValueType
      return Number.isSafeInteger(value) ? 'count' : isNumeric(value) ? 'number' : 'any'
    }
    case 'array':
    case 'object':
      return expression.kind
    case 'loop':
      return expression.field.startsWith('is_') ? 'boolean' : 'count'
    case 'builtin':
      return BUILTINS[expression.name].returns
    case 'operation':
      return expression.returns
    case 'store':
      return typeOf(expression.operands[0])
    case 'macro':
      return 'string'
    case 'not':
    case 'defined':
    case 'and':
    case 'or':
      return 'boolean'
    case 'lookup':
    case 'data':
    case 'variable':
    case 'function':
    case 'default':
    case 'conditional':
    case 'property':
    case 'field':
    case 'reference':
    case 'rendering':
    case 'metered':
    case 'once':
      return 'any'
  }
}
