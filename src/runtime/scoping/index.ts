// What templates of the Jinja family call for their scopes, macros, blocks and loops.
export {
  asLibraryHelper,
  libraryCallable,
  meteredHelper,
  spreadArguments,
  spreadKeywords,
} from './arguments.js'
export { addBlock, parentBlock, renderBlock, templateBlocks } from './blocks.js'
export {
  contextValue,
  derivedContext,
  exportedValue,
  exportsOf,
  fieldsOfData,
  scopedContext,
  setContextValue,
  startContext,
} from './context.js'
export { mutatingMethod, privateCopy, privateGlobal } from './copy.js'
export * from './frames.js'
export * from './loops.js'
export * from './macros.js'
export * from './selection.js'
