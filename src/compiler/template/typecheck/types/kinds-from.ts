import * as json from '../../../schema/kinds.js'
import { ARRAY, BOOLEAN, FRACTION, INTEGER, type Kinds, NULL, OBJECT, STRING } from './range.js'

const KINDS: [json.Kinds, Kinds][] = [
  [json.NULL, NULL],
  [json.BOOLEAN, BOOLEAN],
  [json.STRING, STRING],
  [json.ARRAY, ARRAY],
  [json.OBJECT, OBJECT],
  [json.WHOLE, INTEGER],
  [json.FRACTION, FRACTION],
]

/** A schema's kinds as a template's. */
export const kindsFrom = (kinds: json.Kinds): Kinds =>
  KINDS.reduce((all, [from, to]) => (kinds & from ? all | to : all), 0)
