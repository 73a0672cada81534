import type { Kinds } from '../../compiler/schema/kinds.js'
import type { JsonObject } from '../../runtime/values.js'
import type { Site } from './site.js'
import type { DataValidationCxt } from './types.js'
import { type Evaluated, type Place, pass, type Step, type Walk } from './walk.js'

/** What an error says, beside its keyword and its paths. */
export type Wording = readonly [params: JsonObject, message: string]

/**
 * What a step does where no `unevaluated` keyword is listening, in terms that code can be generated
 * from. Only the common steps have an outline. Generated code calls the others.
 */
export type Outline =
  | { kind: 'same'; step: Step }
  /** Unless `allErrors`, the first step that fails is the last to run. */
  | { kind: 'sequence'; steps: readonly Step[]; allErrors: boolean }
  /** The keywords for one type of data, and the step for data of any other type. */
  | { kind: 'group'; kinds: Kinds; step: Step; otherwise: Step }
  | {
      kind: 'type'
      site: Site
      kinds: Kinds
      convert: ((value: unknown) => unknown) | undefined
      wording: Wording
    }
  | { kind: 'assertion'; site: Site; test: (value: never) => unknown; wording: Wording }
  /** The step has nothing to do if the value passes the keyword's rules. */
  | { kind: 'rules'; site: Site }
  /** The step has nothing to do if the object has no other properties than these. */
  | { kind: 'additional'; declared: ReadonlyMap<string, unknown> }
  | { kind: 'required'; site: Site; names: readonly string[]; word: (name: string) => Wording }
  | { kind: 'defaults'; defaults: readonly { key: string | number; text: string }[] }
  | { kind: 'property'; site: Site; name: string; step: Step }
  | { kind: 'items'; site: Site; from: number; step: Step }
  | { kind: 'anyOf'; site: Site; branches: readonly Step[]; runsAll: boolean; message: string }
  | { kind: 'oneOf'; site: Site; branches: readonly Step[]; message: string }
  /** The step itself runs only for a tag that selects no branch. */
  | { kind: 'discriminator'; site: Site; tag: string; tagsOf: Map<Step, string[]> }
  /** A user's function. `finish` must follow a falsy result, and any if `finishesAlways`. */
  | {
      kind: 'custom'
      site: Site
      call(argument: unknown, value: unknown, where: DataValidationCxt, walk: Walk): unknown
      finish(place: Place, walk: Walk, result: unknown): void
      finishesAlways: boolean
    }

export type OutlineOf<Kind extends Outline['kind']> = Extract<Outline, { kind: Kind }>

type OutlinedStep = Step & { outline?: Outline }

export const outlineOf = (step: OutlinedStep): Outline | undefined => step.outline

export function outlined(outline: Outline, step: OutlinedStep): Step {
  step.outline = outline
  return step
}

/** A step that only notes what its keyword evaluates. */
export const recording = (note: (evaluated: Evaluated) => void): Step =>
  outlined({ kind: 'same', step: pass }, (_place, _walk, evaluated) => {
    if (evaluated) note(evaluated)
    return undefined
  })

/** The step of a keyword that evaluates whatever its siblings leave. */
export const recordingAll = (): Step =>
  recording((evaluated) => {
    evaluated.all = true
  })
