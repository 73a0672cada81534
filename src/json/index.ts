export { DepthError, type DepthOptions, MAX_DEPTH } from './depth.js'
export { diff } from './diff.js'
export { equal } from './equal.js'
export { type EventParserOptions, JsonEventParser, type JsonEvents } from './events.js'
export { flatten, unflatten } from './flatten.js'
export { keysInOrder } from './key-order.js'
export { createLocator, type JsonSpan } from './locate.js'
export { diffMergePatch, mergePatch, mergePatch as applyMergePatch } from './merge-patch.js'
export { JsonSyntaxError, type ParseOptions, parseJson } from './parse.js'
export { applyPatch, type Operation, type PatchOptions } from './patch.js'
export { PatchError } from './patch-error.js'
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
  unescapeToken,
} from './pointer.js'
export { type StringifyOptions, stringifyJson } from './stringify.js'
