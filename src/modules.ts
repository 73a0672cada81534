export type { Module, ModuleOptions } from './compiler/codegen/module.js'
export { type OpenApiModuleOptions, openApiToModule } from './compiler/openapi/to-module.js'
export { type SchemaModuleOptions, schemaToModule } from './compiler/schema/to-module.js'
export {
  type TemplateModule,
  type TemplateModuleOptions,
  templateToModule,
} from './compiler/template/to-module.js'
