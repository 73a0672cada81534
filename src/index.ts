export { CompileError, type Diagnostic } from './compiler/diagnostics/diagnostic.js'
export { compileSchema, type Validator } from './compiler/schema/compile.js'
export type { OutputFormat, OutputUnit } from './compiler/schema/interpret/output.js'
export type { Draft, Keyword, SchemaLimits, SchemaOptions } from './compiler/schema/options.js'
export { compileTemplate, type Template } from './compiler/template/compile.js'
export { Environment, type EnvironmentOptions } from './compiler/template/environment.js'
export type {
  FunctionScope,
  LoadedTemplate,
  Loader,
  TemplateFunction,
  TemplateLimits,
  TemplateOptions,
} from './compiler/template/options.js'
export { DepthError } from './json/depth.js'
export type { SchemaError, ValidationResult } from './runtime/schema/errors.js'
export { ValidationError } from './runtime/schema/validation-error.js'
export { RenderError } from './runtime/template/location.js'
