// Nunjucks' top-level functions, which share one environment.
import { cached } from '../../compiler/shared/collections.js'
import { baseName } from '../../compiler/shared/paths.js'
import { type ConfigureOptions, Environment, type Render } from './environment.js'
import type { RenderCallback } from './express.js'
import { FileSystemLoader } from './loaders.js'

let shared: Environment | undefined

/**
 * Makes an environment for templates in `folders`. `render` and `renderString` then use it.
 *
 * @example
 * configure('views', { express: app }).addGlobal('year', 2025)
 */
export function configure(options: ConfigureOptions): Environment
export function configure(
  folders?: string | string[] | null,
  options?: ConfigureOptions,
): Environment
export function configure(
  first?: string | string[] | ConfigureOptions | null,
  second: ConfigureOptions = {},
): Environment {
  const hasFolders = !first || typeof first === 'string' || Array.isArray(first)
  const [folders, options] = hasFolders ? [first as string | string[] | null, second] : ['.', first]
  shared = new Environment(new FileSystemLoader(folders, options), options)
  return options.express ? shared.express(options.express) : shared
}

/** Forgets what `configure` set. */
export function reset(): void {
  shared = undefined
}

const forward = <Name extends 'render' | 'renderString'>(name: Name) =>
  ((...values: unknown[]) => {
    const environment = shared ?? configure()
    return Reflect.apply(environment[name], environment, values)
  }) as Environment[Name]

/** `render('page.njk', { title: 'Home' })` */
export const render = forward('render')

/** `renderString('Hi {{ name }}', { name: 'Ada' })` */
export const renderString = forward('renderString')

/**
 * A template from its source. It is compiled at its first render, or with `eagerCompile` at once.
 *
 * @example
 * new Template('Hi {{ name }}').render({ name: 'Ada' }) // 'Hi Ada'
 */
export class Template {
  readonly env: Environment
  readonly render: Render

  constructor(
    source: string,
    env?: Environment | null,
    readonly path?: string,
    eagerCompile = false,
  ) {
    this.env = env ?? new Environment()
    if (eagerCompile) this.env.compileString(source, path)
    this.render = ((data?: object, callback?: RenderCallback) =>
      this.env.renderString(source, data, { path }, callback)) as Render
  }
}

/** The same as `new Template(…)`. */
export const compile = (...parts: ConstructorParameters<typeof Template>): Template =>
  new Template(...parts)

interface ExpressLocals {
  settings?: { views?: string | string[] }
  cache?: boolean
}

/**
 * A view engine for Express. Includes are found in the app's `views`, and changed files are read
 * again unless its `view cache` is on. `setUp` can add filters and globals.
 *
 * @example
 * app.engine('njk', engine({ trimBlocks: true }, (env) => env.addFilter('date', formatDate)))
 */
export function engine(options: ConfigureOptions = {}, setUp?: (env: Environment) => unknown) {
  const environments = new Map<string, Environment>()
  return (path: string, locals: object, callback: RenderCallback): void => {
    const { settings, cache }: ExpressLocals = locals
    const views = settings?.views ?? path.slice(0, -baseName(path).length)
    const environment = cached(environments, JSON.stringify([views, !cache]), () => {
      const loader = new FileSystemLoader(views, { noCache: !cache, ...options })
      const made = new Environment(loader, options)
      setUp?.(made)
      return made
    })
    environment.render(path, locals, callback)
  }
}

const refusing = (name: string, way: string) => (): never => {
  throw new TypeError(`precast/nunjucks does not support ${name}: ${way}`)
}

const BUILD = "use 'precast build --dialect nunjucks', or a bundler plugin"

export const precompile = refusing('precompile', BUILD)
export const precompileString = refusing('precompileString', BUILD)
export const installJinjaCompat = refusing('installJinjaCompat', "use the dialect 'jinja'")
