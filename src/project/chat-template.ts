import { Source } from '../compiler/diagnostics/source.js'
import { parseJsonSource } from '../io/data/json.js'
import { shownPath } from '../io/describe.js'
import { FileError } from '../io/file-error.js'
import { isObject, type JsonObject } from '../runtime/values.js'
import { isTokenizerConfig } from './template-files.js'

interface ChatOptions {
  filename?: string
  dialect?: string
  globals?: Readonly<JsonObject>
}

const TOKEN_NAMES = ['bos', 'eos', 'unk', 'sep', 'pad', 'cls', 'mask'].map((it) => `${it}_token`)

/**
 * Returns the template in a file's text, and the options to compile it with. A model's
 * tokenizer_config.json holds its chat template, and the special tokens that it uses as globals.
 */
export function templateIn<Options extends ChatOptions>(
  path: string,
  text: string,
  options: Options,
): [source: string, options: Options] {
  if (!isTokenizerConfig(path, options.dialect)) return [text, options]
  const config: JsonObject = Object(parseJsonSource(new Source(path, text), {}).value)
  const { chat_template: given, additional_special_tokens: others } = config
  const source = Array.isArray(given)
    ? given.find((each) => each?.name === 'default')?.template
    : given
  if (typeof source !== 'string') {
    const reason = `'${shownPath(path)}' has no ${Array.isArray(given) ? "'default' among its templates" : "'chat_template'"}`
    throw new FileError('no-input', path, reason, 'newer models keep it in chat_template.jinja')
  }
  const textOf = (token: unknown) => (isObject(token) ? token.content : token)
  const globals: JsonObject = {}
  for (const name of TOKEN_NAMES) if (config[name]) globals[name] = textOf(config[name])
  if (Array.isArray(others) && others.length > 0)
    globals.additional_special_tokens = others.map(textOf)
  return [source, { ...options, globals: { ...globals, ...options.globals } }]
}
