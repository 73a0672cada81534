export { DepthError, type DepthOptions, MAX_DEPTH } from './depth.js'
export { createLocator, type JsonSpan } from './locate.js'
export { JsonSyntaxError, type ParseOptions, parseJson } from './parse.js'
export {
  escapeToken,
  findKey,
  formatPointer,
  get,
  has,
  type Pointer,
  PointerError,
  parsePointer,
  remove,
  set,
} from './pointer.js'
