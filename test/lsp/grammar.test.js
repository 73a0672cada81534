import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'
import { packageRoot } from '../node/support.js'

const readJson = (path) => JSON.parse(readFileSync(join(packageRoot, 'editors/vscode', path)))
const { grammars } = readJson('package.json').contributes

/** Stands in for the editor's own grammar of HTML, into which the tags are injected. */
const HTML = {
  scopeName: 'text.html.basic',
  patterns: [
    {
      name: 'meta.tag',
      begin: '<',
      end: '>',
      patterns: [{ name: 'string', begin: '"', end: '"' }],
    },
  ],
}

const wasm = createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(wasm)).then(() => oniguruma),
  async loadGrammar(scope) {
    const found = grammars.find(({ scopeName }) => scopeName === scope)
    return found ? readJson(found.path) : HTML
  },
})

/** Maps the text of each token to its innermost scope, which is empty for plain text. */
async function scopesIn(id, text) {
  const { scopeName } = grammars.find(({ language }) => language === id)
  const grammar = await registry.loadGrammar(scopeName)
  const found = {}
  let state = textmate.INITIAL
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state)
    state = ruleStack
    for (const { startIndex, endIndex, scopes } of tokens) {
      const scope = scopes.slice(1).at(-1) ?? ''
      found[line.slice(startIndex, endIndex).trim()] = scope.replace(/\.precast$/, '')
    }
  }
  return found
}

const OPEN = 'punctuation.definition.template-expression.begin'
const CLOSE = 'punctuation.definition.template-expression.end'

describe.each(grammars.map(({ language }) => language))('the grammar of %s', (language) => {
  it.each([
    [
      'é {{- größe.cm | round(2) -}} after',
      {
        é: '',
        '{{-': OPEN,
        größe: 'variable.other',
        cm: 'variable.other.property',
        round: 'support.function.filter',
        2: 'constant.numeric',
        '-}}': CLOSE,
        after: '',
      },
    ],
    [
      '{% for x in range(n) if x is not odd %}',
      {
        for: 'keyword.control',
        in: 'keyword.operator.word',
        range: 'entity.name.function',
        if: 'keyword.control',
        odd: 'support.function.test',
        '%}': CLOSE,
      },
    ],
    ['{%+ macro row(a=true) %}', { row: 'entity.name.function', true: 'constant.language' }],
    [
      '{{ "a }} \\n" }} after',
      { 'a }}': 'string.quoted.double', '\\n': 'constant.character.escape', after: '' },
    ],
    ['{{ {1: {2: b}} | c }} after', { c: 'support.function.filter', after: '' }],
    ['{# one\n{{ two }} #} after', { '{{ two }}': 'comment.block', after: '' }],
    ['{% raw %}{{ a }}{% endraw %} after', { '{{ a }}': 'meta.template.raw', after: '' }],
    ['{{ open\n{% endif %} after', { endif: 'keyword.control', after: '' }],
    ['<a href="/{{ url }}"> after', { url: 'variable.other' }],
    ['## A heading', { '## A heading': '' }],
  ])('reads %j', async (text, expected) => {
    expect(await scopesIn(language, text)).toMatchObject(expected)
  })

  it("has line statements only if it is Inja's", async () => {
    const found = await scopesIn(language, '## for x in list\nafter')
    expect(found.for).toBe(language.startsWith('inja') ? 'keyword.control' : undefined)
    expect(found.after).toBe('')
  })
})
