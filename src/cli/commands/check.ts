import { compileSources } from '../build/rebuild-loop.js'
import { SOURCE_FLAGS } from '../build/sources.js'
import { command, counted } from '../command.js'
import { SCHEMA_FLAGS, SHARED_FLAGS, TEMPLATE_FLAGS } from '../option-flags.js'

export default command({
  usage: '<files, folders or globs> [options]',
  about: `Reports the errors and warnings that a build would, and writes nothing. A template that names
its schema is checked against it.`,
  flags: { ...SOURCE_FLAGS, ...SCHEMA_FLAGS, ...TEMPLATE_FLAGS, ...SHARED_FLAGS },
  examples: ['src --strict', 'page.html.inja --schema user.schema.json'],
  run: (operands, flags, terminal) =>
    compileSources(operands, flags, terminal, () => ({
      take() {},
      summary: ({ compiled, failed, warnings }) =>
        `Checked ${counted(compiled + failed, 'file')}: ${failed} failed, ${counted(warnings.size, 'warning')}.`,
    })),
})
