export { CompileError, type Diagnostic } from './compiler/diagnostics/diagnostic.js'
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
export { ValidationError } from './runtime/schema/validation-error.js'
export { RenderError } from './runtime/template/site.js'
