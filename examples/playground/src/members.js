import { parseJson, stringifyJson } from 'precast/json'

const BYTES_PER_LINE = 16

const indented = (value) => stringifyJson(value, { indent: 2 })

function hexDump(bytes) {
  const separatorAfter = (i) => ((i + 1) % BYTES_PER_LINE === 0 ? '\n' : ' ')
  return Array.from(
    bytes,
    (byte, i) => byte.toString(16).padStart(2, '0') + separatorAfter(i),
  ).join('')
}

/** Each of a validator's members: how it is called, and its result for the data's text. */
export const MEMBERS = {
  parse: {
    call: 'parse(text) reads and checks in one pass',
    show: (validator, text) => indented(validator.parse(text)),
  },
  coerce: {
    call: 'coerce(data, { strip: true }) turns "4" into 4',
    show: (validator, text) => indented(validator.coerce(parseJson(text), { strip: true })),
  },
  stringify: {
    call: 'stringify(data) writes only what is declared',
    show: (validator, text) => validator.stringify(parseJson(text)),
  },
  encode: {
    call: 'encode(data) writes the same as UTF-8',
    show: (validator, text) => hexDump(validator.encode(parseJson(text))),
  },
}

export function showMember(name, validator, text) {
  const { call, show } = MEMBERS[name]
  try {
    return `// ${call}\n${show(validator, text)}`
  } catch (error) {
    return `// ${call}\n${error.name}: ${error.message}`
  }
}
