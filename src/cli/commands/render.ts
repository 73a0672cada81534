import { resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { compileTemplate, ValidationError } from '../../index.js'
import { dataName, readData } from '../../io/data.js'
import { descriptorNamedBy } from '../../io/descriptors.js'
import { onFile } from '../../io/file-error.js'
import { realPath } from '../../io/paths.js'
import { decodeText, readText } from '../../io/text.js'
import { writeChunks } from '../../io/write.js'
import { templateIn } from '../../project/chat-template.js'
import { diagnoseData } from '../../project/data-diagnostics.js'
import { importExtensions } from '../../project/extensions.js'
import { templateOptionsFor } from '../../project/options.js'
import { isTokenizerConfig } from '../../project/template-files.js'
import { command } from '../command.js'
import { interruptibly } from '../interrupt.js'
import { DATA_FLAGS, SHARED_FLAGS, TEMPLATE_FLAGS } from '../option-flags.js'
import { OutputClosed } from '../output.js'
import { highlight } from '../render/highlight.js'
import { withValues } from '../render/set.js'
import { loadSettings } from '../settings.js'
import type { Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'

/** This many characters are buffered, so that a failed render of usual size prints nothing. */
const HELD_BACK = 4_000_000

export default command({
  usage: '<template or -> [<data file or ->] [options]',
  about:
    "Renders the template with the data, to standard output or to a file. '-' is standard input.",
  flags: {
    out: {
      short: 'o',
      value: 'FILE',
      help: 'write here; a render that fails leaves the file as it was',
    },
    set: {
      value: 'KEY=VALUE',
      repeats: true,
      help: 'set a value, such as user.name=Ada or tags=[1,2]',
    },
    source: { help: 'print the template itself, with its tags coloured' },
    ...DATA_FLAGS,
    ...TEMPLATE_FLAGS,
    ...SHARED_FLAGS,
  },
  examples: [
    'page.html.inja page.yaml --out page.html',
    'version.h.inja --set version=1.2.0',
    'tokenizer_config.json chat.json --dialect huggingface',
    'README.md.inja - --no-line-statement < data.json',
  ],

  async run([path, dataPath, extra], flags, terminal) {
    const out = isStandardOutput(flags.out) ? undefined : flags.out
    if (path === undefined) throw new UsageError('name a template')
    if (extra !== undefined)
      throw new UsageError(`expected a template and one data file, but '${extra}' follows them`)
    if (path === '-' && dataPath === '-')
      throw new UsageError('the template and the data cannot both be standard input')

    const settings = await loadSettings(flags, terminal)
    const { encoding } = settings.template
    const name = dataName(path)
    const text =
      path === '-'
        ? decodeText(await buffer(process.stdin), name, encoding)
        : readText(path, encoding)
    const { options: given, refs } = templateOptionsFor(
      resolve(name),
      settings.template,
      settings.schema,
    )
    if (given.dialect === undefined && isTokenizerConfig(name, 'huggingface')) {
      const message = `'${name}' is read as Inja; for its chat template, add --dialect huggingface`
      terminal.warn([{ message }])
    }
    const [source, options] = templateIn(name, text, given)
    if (flags.source) return print([highlight(source, options, terminal.paint)], terminal)

    const template = compileTemplate(source, await importExtensions(options))
    terminal.warn(template.warnings)
    const inputs = [path, dataPath ?? path, ...template.dependencies, ...refs].map((input) =>
      realPath(resolve(input)),
    )
    if (out !== undefined && inputs.includes(realPath(resolve(out)))) {
      throw new UsageError(`--out would replace '${out}', which is an input`)
    }
    const data =
      dataPath === undefined
        ? { value: {} }
        : await readData(dataPath, { ...settings.data, encoding })
    try {
      const chunks = template.chunks(withValues(data.value, flags.set ?? []))
      if (out === undefined) print(chunks, terminal)
      else interruptibly(() => writeChunks(out, chunks))
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      for (const each of error.errors)
        terminal.error(diagnoseData(each, data, dataName(dataPath ?? '<data>')))
    }
  },
})

const isStandardOutput = (out = '-') =>
  out === '-' || onFile('write', out, () => descriptorNamedBy(out)) === 1

function print(chunks: Iterable<string>, terminal: Terminal): void {
  let pending = ''
  try {
    for (const chunk of chunks) {
      pending += chunk
      if (pending.length < HELD_BACK) continue
      terminal.write(pending)
      pending = ''
    }
    terminal.write(pending)
  } catch (error) {
    // A reader such as `head` took all that it wanted, which is not an error.
    if (!(error instanceof OutputClosed)) throw error
  }
}
