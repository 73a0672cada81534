export const validatorPeers = ['ajv', 'ata', 'schemasafe', 'typebox']
export const templatePeers = ['eta', 'pug', 'dot']
/** Measured for reference, but never counted as the fastest peer. */
export const referenceEngines = ['handlebars', 'nunjucks', 'liquid']

export const engines = ['precast', ...validatorPeers, ...templatePeers, ...referenceEngines]

const packages = { ata: 'ata-validator', schemasafe: '@exodus/schemasafe', liquid: 'liquidjs' }
export const packageOf = (engine) => packages[engine] ?? engine

/** A name such as `precast-validate` is another way to use the engine before the hyphen. */
export const baseEngine = (name) => name.split('-')[0]

/**
 * A validator's adapter exports `compileIs(schema, { formats })`, which gives a function from a value to a boolean.
 * Some export `compileErrors(schema)`, for a function from a value to its errors, and `toModule(schema)`.
 */
export const loadValidator = (name) => import(`./validators/${name}.js`)

/**
 * A template engine's adapter exports `compile(templates, { autoescape, workload })`, which gives the render function
 * of `templates.main`, and `language`, the file in workloads/templates that is written for it.
 */
export const loadTemplateEngine = (name) => import(`./templates/${name}.js`)
