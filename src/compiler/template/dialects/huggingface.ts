import type { Dialect } from './dialect.js'
import { JINJA } from './jinja.js'

/**
 * Jinja as transformers sets it up for chat templates, in a sandbox that changes no list or dict.
 */
export const HUGGINGFACE: Dialect = {
  ...JINJA,
  defaults: { ...JINJA.defaults, trimBlocks: true, lstripBlocks: true },
  operations: {
    ...JINJA.operations,
    attribute: 'jinjaSandboxedAttribute',
    item: 'jinjaSandboxedItem',
    call: 'jinjaSandboxedCall',
    callMethod: 'jinjaSandboxedCallMethod',
    admit: 'jinjaFunction',
  },
  filters: {
    ...JINJA.filters,
    tojson: {
      helper: 'jinjaDumps',
      params: 'ensure_ascii? indent? separators? sort_keys?',
      short: { helper: 'jinjaPlainDumps', count: 2 },
      returns: 'string',
    },
  },
  globals: {
    ...JINJA.globals,
    raise_exception: { helper: 'jinjaRaiseException', params: 'message' },
    range: { helper: 'jinjaSandboxedRange', params: '*', returns: 'array' },
    strftime_now: { helper: 'jinjaStrftimeNow', params: 'format', returns: 'string' },
  },
  methods: Object.fromEntries(
    Object.entries(JINJA.methods).map(([name, method]) => [
      name,
      method.mutates ? { helper: 'jinjaRefusedMethod' } : method,
    ]),
  ),
  transparentTags: ['generation'],
}
