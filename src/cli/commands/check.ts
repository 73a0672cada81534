import { compileSources } from '../build/rebuild-loop.js'
import { SOURCE_FLAGS } from '../build/sources.js'
import { command, counted } from '../command.js'
import { SCHEMA_FLAGS, SHARED_FLAGS, TEMPLATE_FLAGS } from '../option-flags.js'
import { CI_FORMATS, startReporter } from '../reporters/index.js'
import { UsageError } from '../usage-error.js'

export default command({
  usage: '<files, folders or globs> [options]',
  about: `Reports the errors and warnings that a build would, and writes nothing. A template
that names its schema is checked against it, and so are the examples of an OpenAPI document.`,
  flags: {
    output: { choices: ['pretty', ...CI_FORMATS], help: 'also report in a format that CI reads' },
    ...SOURCE_FLAGS,
    ...SCHEMA_FLAGS,
    ...TEMPLATE_FLAGS,
    ...SHARED_FLAGS,
  },
  examples: ['src --strict', 'src --output github', 'page.html.inja --schema user.schema.json'],

  async run(operands, flags, terminal) {
    if (flags.watch && flags.output === 'sarif')
      throw new UsageError('a SARIF log is written at the end, so it does not go with --watch')
    startReporter(flags.output, terminal)
    await compileSources(operands, flags, terminal, () => ({
      checkExamples: true,
      take() {},
      summary({ compiled, failed, warnings }) {
        const files = counted(compiled + failed, 'file')
        return `Checked ${files}: ${failed} failed, ${counted(warnings.size, 'warning')}.`
      },
    }))
  },
})
