const STRING = /"(?:[^"\\\n]|\\.)*"/.source
const KEYWORDS =
  'as|break|case|const|continue|declare|default|else|export|for|from|function|if|import|in|interface|let|of|readonly|' +
  'return|switch|type|typeof|yield'

// Each group is named after its class in the style sheet.
const GRAMMARS = {
  json: new RegExp(
    `(?<key>${STRING}(?=\\s*:))|(?<string>${STRING})|(?<comment>//.*)|(?<number>-?\\d[\\d.e+-]*|true|false|null)`,
    'g',
  ),
  template:
    /(?<comment>\{#[\s\S]*?#\})|(?<keyword>\{%[\s\S]*?%\}|^##.*)|(?<number>\{\{[\s\S]*?\}\})|(?<key><\/?\w+>?)/gm,
  html: /(?<key><\/?\w+>?)|(?<number>&#?\w+;)/g,
  script: new RegExp(
    `(?<comment>//.*|/\\*[\\s\\S]*?\\*/)|(?<string>${STRING})|(?<keyword>\\b(?:${KEYWORDS})\\b)|` +
      '(?<number>\\b(?:\\d+|true|false|null|undefined)\\b)|(?<key>[\\w$]+(?=\\())',
    'g',
  ),
}

/** The text as one element for each line, with coloured tokens in it. */
export function highlight(text, language) {
  const lines = [element('line')]
  const add = (piece, kind) => {
    for (const [index, part] of piece.split('\n').entries()) {
      if (index > 0) lines.push(element('line'))
      lines.at(-1).append(kind ? element(kind, part) : part)
    }
  }
  let end = 0
  for (const { 0: token, index, groups } of text.matchAll(GRAMMARS[language])) {
    add(text.slice(end, index))
    add(
      token,
      Object.keys(groups).find((kind) => groups[kind]),
    )
    end = index + token.length
  }
  add(text.slice(end))
  return lines
}

export const element = (className, textContent = '', tag = 'span') =>
  Object.assign(document.createElement(tag), { className, textContent })
