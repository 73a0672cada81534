// Nunjucks reads the Inja templates, once three expressions are respelled.
import * as inja from './inja.js'

export { layout, message } from './inja.js'

export const page = { main: inja.page.main.replace('loop.index1', 'loop.index') }

export const codegen = {
  main: inja.codegen.main
    .replace('loop.is_last', 'loop.last')
    .replace('upper(struct.name)', 'struct.name | upper'),
}
