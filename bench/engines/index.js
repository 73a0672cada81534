export const validatorPeers = ['ajv', 'ata', 'schemasafe', 'typebox']
export const serializerPeers = ['fjs', 'native']
export const templatePeers = ['eta', 'pug', 'dot']
/** These are measured for reference, and never count as the fastest peer. */
export const referenceEngines = ['handlebars', 'nunjucks', 'liquid']
/** Most readers know these, so figures are given against them as well as the fastest peer. */
export const baselines = ['ajv', 'nunjucks']

const packages = {
  ata: 'ata-validator',
  schemasafe: '@exodus/schemasafe',
  fjs: 'fast-json-stringify',
  native: 'JSON.stringify',
  liquid: 'liquidjs',
  huggingface: '@huggingface/jinja',
}
export const packageOf = (engine) => packages[engine] ?? engine

/** A name such as `precast-validate` is another way to use the engine before the hyphen. */
export const baseEngine = (name) => name.split('-')[0]

/**
 * A validator's adapter exports `compileIs(schema, { formats, discriminator })`, which returns a
 * function from a value to a boolean. It may also export `compileErrors(schema)`, for a function
 * from a value to its errors, and `compileParse(schema)`, for a function from text to a value.
 */
export const loadValidator = (name) => import(`./validators/${name}.js`)

/** A builder exports `toModule(schema)`, which returns the source of a module. */
export const loadBuilder = (name) => import(`./builders/${baseEngine(name)}.js`)

/**
 * A serializer's adapter exports `compileStringify(schema)`, which returns a function from a value
 * to JSON text. If the engine can write bytes itself, it also exports `compileEncode(schema)`.
 */
export const loadSerializer = (name) => import(`./serializers/${name}.js`)

/**
 * A template engine's adapter exports `compile(templates, { autoescape, workload })`, which returns
 * the render function of `templates.main`, and `language`, the name of the file in
 * workloads/templates that is written for the engine.
 */
export const loadTemplateEngine = (name) => import(`./templates/${name}.js`)
