import { Pair, Scalar, type ScalarTag, stringify, YAMLMap, YAMLSeq } from 'yaml'
import { isJsonObject, jsonEntries } from '../../json/members.js'
import { stringifyJson } from '../../json/stringify.js'

/** Writes a boxed whole number as a float. */
const WHOLE_FLOAT: ScalarTag = {
  tag: 'tag:yaml.org,2002:float',
  default: true,
  identify: (value) => value instanceof Number,
  resolve: Number,
  stringify: ({ value }) => stringifyJson(value).replace(/^(-?\d)e/, '$1.0e'),
}

/** Writes JSON data as YAML. A string that YAML 1.1 would misread, such as `no`, is quoted. */
export function stringifyYaml(value: unknown): string {
  return stringify(toNode(value), {
    compat: 'yaml-1.1',
    customTags: (tags) => [WHOLE_FLOAT, ...tags],
    lineWidth: 0,
    doubleQuotedAsJSON: true,
  })
}

function toNode(value: unknown): Scalar | YAMLSeq | YAMLMap {
  if (Array.isArray(value)) return Object.assign(new YAMLSeq(), { items: value.map(toNode) })
  if (isJsonObject(value)) {
    const items = jsonEntries(value).map(([key, member]) => new Pair(toNode(key), toNode(member)))
    return Object.assign(new YAMLMap(), { items })
  }
  const scalar = new Scalar(value)
  // Without quotes, `<<` would merge, and the others would be taken for layout.
  if (typeof value === 'string' && /^<<$|^\s|\ufeff/.test(value)) scalar.type = 'QUOTE_DOUBLE'
  return scalar
}
