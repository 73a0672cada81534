import { isDate, isDateTime } from '../../../runtime/formats/time.js'
import type { Wording } from '../outline.js'
import type { BuiltIn, Site } from '../site.js'
import type { AddedFormat, FormatDefinition } from '../types.js'
import type { Step } from '../walk.js'
import { planTest } from './assertions.js'

interface FormatTest {
  type: 'string' | 'number'
  isAsync: boolean
  test(value: never): unknown
}

function testOf(format: AddedFormat | undefined): FormatTest | undefined {
  if (!format || format === true) return undefined
  const definition = typeof format === 'object' && 'validate' in format ? format : undefined
  const given = definition?.validate ?? (format as RegExp | FormatTest['test'])
  const check = typeof given === 'string' ? new RegExp(given) : given
  return {
    type: definition?.type ?? 'string',
    isAsync: definition?.async === true,
    test: typeof check === 'function' ? check.bind(definition) : (text) => check.test(text),
  }
}

/**
 * The dates of ajv-formats are slow to check, and all that RFC 3339 allows are among them, so the
 * runtime's test can answer first. They are known by the names of their two functions.
 */
function subsetOf(format: AddedFormat | undefined): ((text: string) => boolean) | undefined {
  const { validate, compare } = format as FormatDefinition<string>
  const names = `${(validate as { name?: string } | undefined)?.name} ${compare?.name}`
  if (names === 'date compareDate') return isDate
  // The plugin reads seconds as a number, which a longer fraction could round up to 60.
  if (names === 'date_time compareDateTime') return (text) => text.length < 34 && isDateTime(text)
  return undefined
}

const word = (format: unknown): Wording => [{ format }, `must match format "${format}"`]

const fail = (site: Site, format: unknown, ...[place, walk]: Parameters<Step>) =>
  site.report(place, walk, ...word(format))

function apply(site: Site, name: unknown, format: FormatTest, ...at: Parameters<Step>) {
  const result = format.test(at[0].value as never)
  if (!format.isAsync || !site.context.unit.isAsync)
    return result ? undefined : fail(site, name, ...at)
  return Promise.resolve(result).then((passed) => (passed ? undefined : fail(site, name, ...at)))
}

function planFormat(site: Site): Step | undefined {
  const { options, context, dynamicValue, dataType } = site
  const { formats, logger } = context.planner.ajv
  if (!options.validateFormats) return undefined
  if (dynamicValue)
    return (place, walk) => {
      const name = dynamicValue(place, walk)
      if (name === undefined) return undefined
      if (typeof name !== 'string' || (name && !formats[name] && options.strictSchema !== false))
        return fail(site, name, place, walk)
      const format = testOf(formats[name])
      return format && format.type === dataType ? apply(site, name, format, place, walk) : undefined
    }

  const name = site.value as string
  if (!formats[name] && !context.planner.isQuiet) {
    const message = `unknown format "${name}" ignored in schema at path "${context.path}"`
    if (options.strictSchema !== false) throw new Error(message)
    logger.warn(message)
  }
  const format = testOf(formats[name])
  if (!format || format.type !== dataType) return undefined
  if (format.isAsync) {
    if (!context.unit.isAsync) throw new Error('async format in sync schema')
    return (place, walk) => apply(site, name, format, place, walk)
  }
  const [check, subset] = [format.test, subsetOf(formats[name])]
  const test = (value: never) => subset?.(value) || Boolean(check(value))
  if (dataType === 'number')
    site.defineTest((value) => !site.fits(value, ['number']) || test(value))
  else
    site.define({
      kind: 'format',
      keyword: 'format',
      name,
      test: { kind: 'value', value: test },
      isPredicate: true,
    })
  return planTest(site, test, word(name))
}

export const format: BuiltIn = {
  keyword: 'format',
  type: ['number', 'string'],
  schemaType: 'string',
  $data: true,
  plan: planFormat,
}
