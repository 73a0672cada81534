import { baseName } from '../../compiler/shared/paths.js'

export type RenderCallback = (error: Error | null, text?: string) => void

export interface ExpressApp {
  set(name: string, value: unknown): unknown
}

interface Renderer {
  render(name: string, data: object, callback: RenderCallback): void
}

/** Makes `res.render(name)` find its templates through the environment's loaders. */
export function installView(environment: Renderer, app: ExpressApp): void {
  class View {
    readonly name: string
    readonly path: string

    constructor(name: string, { defaultEngine }: { defaultEngine?: string }) {
      const hasExtension = baseName(name).lastIndexOf('.') > 0
      if (!hasExtension && !defaultEngine)
        throw new Error(`the view '${name}' has no extension, and 'view engine' is not set`)
      this.name = hasExtension ? name : `${name}.${defaultEngine?.replace(/^\./, '')}`
      this.path = name
    }

    render(locals: object, callback: RenderCallback): void {
      environment.render(this.name, locals, callback)
    }
  }
  app.set('view', View)
  app.set('nunjucksEnv', environment)
}
