import { parseExpressionAt } from 'acorn'
import * as precast from 'precast'
import * as json from 'precast/json'
import { describe, expect, it } from 'vitest'
import { matches, read } from './support.js'

// Runs the manual's examples that state a result, as in `user.is({}) // false`.

const PAGES = ['schemas', 'parse-and-write', 'templates', 'json']
const STATED_RESULT = /^(?:const (\w+) = )?(\S.*?) \/\/ (.+)$/gm
const library = { ...precast, ...json }

function isExpression(text) {
  try {
    return parseExpressionAt(text, 0, { ecmaVersion: 'latest' }).end === text.length
  } catch {
    return false
  }
}

/** Turns each line that states a result into an assertion. */
const withAssertions = (example) =>
  example.replace(STATED_RESULT, (line, name, code, result) => {
    if (!isExpression(code) || !isExpression(result)) return line
    const assertion = `;expect(${name ?? code}).toEqual(${result})`
    return name ? `const ${name} = ${code}${assertion}` : assertion
  })

describe.each(PAGES)('docs/%s.md', (page) => {
  const examples = matches(read(`docs/${page}.md`), /^```js\n(.+?)^```/gms)
    .map((example) => withAssertions(example.replace(/^import .+\n/gm, '')))
    .filter((code) => code.includes(';expect('))

  it.each(examples.map((code, index) => [index + 1, code]))('example %i is right', (_, code) => {
    expect.hasAssertions()
    new Function('expect', ...Object.keys(library), code)(expect, ...Object.values(library))
  })
})
