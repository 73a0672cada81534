export { CompileError, type Diagnostic } from './compiler/diagnostics/diagnostic.js'
export { compileOpenApi, type OpenApi } from './compiler/openapi/compile.js'
export type { OpenApiOptions } from './compiler/openapi/read.js'
export type {
  Operation,
  RequestInput,
  RequestValue,
  ResponseInput,
  ResponseValue,
} from './runtime/openapi/operation.js'
