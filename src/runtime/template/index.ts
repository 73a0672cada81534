export {
  elementAt,
  existsAt,
  existsIn,
  firstOf,
  isTruthy,
  lastOf,
  memberOf,
  subscript,
} from './access.js'
export { renderBytes, withEncode, writeEscaped, writePrinted } from './bytes.js'
export { escaped, escapedAsJinjar } from './escape.js'
export { callFunction } from './functions.js'
export {
  asList,
  isBoolean,
  isFloat,
  isInteger,
  isList,
  isMap,
  isNumeric,
  isText,
  isTrue,
} from './kinds.js'
export {
  isIn,
  joined,
  keysOf,
  lengthOf,
  maxOf,
  minOf,
  rangeOf,
  reversed,
  sorted,
  sumOf,
  valuesOf,
} from './lists.js'
export { RenderError, raise, raiseAt, withSettings } from './location.js'
export {
  dataPrototype,
  definedValue,
  fields,
  hasPrototype,
  itemAt,
  lookup,
  lookupOrThrow,
  NO_FIELDS,
  presentValue,
} from './lookup.js'
export { markup } from './markup.js'
export { metered, spend } from './meter.js'
export {
  absolute,
  add,
  divide,
  isDivisible,
  isEven,
  isOdd,
  multiply,
  negate,
  power,
  remainder,
  round,
  subtract,
  toFloat,
  toInteger,
} from './numbers.js'
export { equal, isGreater, isLess } from './order.js'
export { printed } from './print.js'
export { cppName, quoteSql, toIndentedJson, toJson, urlEncode } from './quoting.js'
export { filteredBy, foundBy, sortedBy } from './records.js'
export {
  ascend,
  asLimitError,
  captured,
  descend,
  drain,
  finish,
  joinChunks,
  spill,
  startCapture,
  startRendering,
  through,
  withinLimit,
} from './rendering.js'
export {
  capitalize,
  concat,
  containsText,
  indent,
  lower,
  pad,
  replace,
  split,
  stringOf,
  substring,
  trim,
  upper,
} from './strings.js'
export { loopObject, withMember } from './variables.js'
