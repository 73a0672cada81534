import type * as formats from '../../runtime/formats/index.js'

type FormatHelper = keyof typeof formats

const helpers = new Map<string, FormatHelper>([
  ['date', 'isDate'],
  ['date-time', 'isDateTime'],
  ['duration', 'isDuration'],
  ['email', 'isEmail'],
  ['hostname', 'isHostname'],
  ['idn-email', 'isIdnEmail'],
  ['idn-hostname', 'isIdnHostname'],
  ['ipv4', 'isIpv4'],
  ['ipv6', 'isIpv6'],
  ['iri', 'isIri'],
  ['iri-reference', 'isIriReference'],
  ['json-pointer', 'isJsonPointer'],
  ['regex', 'isRegex'],
  ['relative-json-pointer', 'isRelativeJsonPointer'],
  ['time', 'isTime'],
  ['uri', 'isUri'],
  ['uri-reference', 'isUriReference'],
  ['uri-template', 'isUriTemplate'],
  ['uuid', 'isUuid'],
])

export const formatNames: readonly string[] = [...helpers.keys()]

/**
 * The name of the runtime function that checks a built-in format. Every draft knows every format:
 * the specification allows more than its own, and whoever writes `uuid` in a draft 7 schema means
 * it.
 */
export function formatHelper(
  name: string,
  draft: '4' | '6' | '7' | '2019-09' | '2020-12',
): FormatHelper | undefined {
  if (name === 'hostname' && (draft === '4' || draft === '6')) return 'isLdhHostname'
  if (name === 'relative-json-pointer' && draft === '2020-12')
    return 'isRelativeJsonPointerWithOffset'
  return helpers.get(name)
}
