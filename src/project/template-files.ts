// Which files hold templates. A dialect's usual extensions count only if the dialect is asked for,
// because other programs in a project may own the files that have them.

const JINJA_ENDINGS = ['jinja', 'jinja2', 'j2']

const DIALECT_ENDINGS: Readonly<Record<string, string[]>> = {
  jinja: JINJA_ENDINGS,
  huggingface: JINJA_ENDINGS,
  nunjucks: ['njk', 'nunjucks'],
}

/** The extensions of templates, without their dots. */
export const templateEndings = (dialect?: string): string[] => [
  'inja',
  ...(DIALECT_ENDINGS[dialect ?? ''] ?? []),
]

/** Whether the file is a model's settings, which hold its chat template. */
export const isTokenizerConfig = (path: string, dialect?: string): boolean =>
  dialect === 'huggingface' && /(?:^|[\\/._-])tokenizer_config\.json$/i.test(path)

export const isTemplateFile = (path: string, dialect?: string): boolean =>
  templateEndings(dialect).includes(/\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '') ||
  isTokenizerConfig(path, dialect)

/** Names the flag that would make this file a template, if there is one. */
export function dialectHint(path: string): string | undefined {
  const dialect = Object.keys(DIALECT_ENDINGS).find((each) => isTemplateFile(path, each))
  return dialect && `to compile it as a template, add --dialect ${dialect}`
}
