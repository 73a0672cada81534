import * as b from '../../codegen/builders.js'
import type { Pattern } from '../ir.js'
import type { EmitContext } from './context.js'

/** The pattern as an object with a `test` method. */
export function matcherOf(
  { source, flags }: Pattern,
  { program, graph }: EmitContext,
): b.Expression {
  const { regExp } = graph
  return program.hoist('pattern', `pattern ${source}`, () =>
    regExp
      ? b.call(program.external('regExp', regExp), b.literal(source), b.literal(flags))
      : b.regExp(source, flags),
  )
}

const LITERAL = String.raw`(?:[\w !"#%&',:;<=>@~/\x60-]|\\[$^.*+?()[\]{}|\\/-])`
const AFFIX = new RegExp(String.raw`^(\^?)(${LITERAL}*)(\$|(?:\.\*)?)$`)
const CHOICE = new RegExp(String.raw`^\^\((?:\?:)?(${LITERAL}+(?:\|${LITERAL}+){0,7})\)\$$`)
/**
 * Up to nine characters of one ASCII class. For these a loop is faster than a regular expression.
 */
const SHORT_RUN = /^\^(\\[dw]|\[(?:[\w .:-]|\\[dw.-])+\])\{(\d)(?:,(\d))?\}\$$/
const unescaped = (literal: string) => b.literal(literal.replace(/\\(.)/g, '$1'))

/**
 * Whether the string `text` matches. A pattern that is only literals needs no regular expression.
 */
export function matches(pattern: Pattern, text: b.Expression, emitter: EmitContext): b.Expression {
  if (emitter.graph.regExp)
    return b.call(b.id('Boolean'), b.method(matcherOf(pattern, emitter), 'test', text))
  const source =
    emitter.lowering.optimize && pattern.source.length < 200
      ? pattern.source.replace(/^\((\.[*+])\)$/, '$1')
      : '('
  const [, start, literal, end] = AFFIX.exec(source) ?? []
  if (literal !== undefined) {
    if (start && end === '$') return b.binary(text, '===', unescaped(literal))
    if (literal === '') return b.TRUE
    return b.method(
      text,
      start ? 'startsWith' : end === '$' ? 'endsWith' : 'includes',
      unescaped(literal),
    )
  }
  const choices = CHOICE.exec(source)?.[1]?.match(new RegExp(`${LITERAL}+`, 'g'))
  if (choices) return b.or(choices.map((choice) => b.binary(text, '===', unescaped(choice))))
  const [, atom, least, most = least] = SHORT_RUN.exec(source) ?? []
  if (atom) return isRunOf(atom, Number(least), Number(most), text, emitter)
  const test = b.method(matcherOf(pattern, emitter), 'test', text)
  // `.` matches any character of ASCII from the space on, so the first one most often decides.
  if (!/^\^?\.\+$/.test(source)) return test
  const first = b.method(text, 'charCodeAt', b.literal(0))
  return b.or([
    b.and([
      b.differs(text, ''),
      b.binary(first, '>', b.literal(31)),
      b.binary(first, '<', b.literal(128)),
    ]),
    test,
  ])
}

function isRunOf(
  atom: string,
  least: number,
  most: number,
  text: b.Expression,
  { program }: EmitContext,
): b.Expression {
  const set = program.hoist('characters', `characters ${atom}`, () => {
    const property = new RegExp(atom)
    const words = [0, 0, 0, 0]
    for (let code = 0; code < 128; code++) {
      if (property.test(String.fromCharCode(code)))
        words[code >> 5] = (words[code >> 5] as number) | (1 << code)
    }
    return b.json(words)
  })
  const length = b.member(text, 'length')
  const fits =
    least === most
      ? [b.equals(length, least)]
      : [b.binary(length, '>=', b.literal(least)), b.binary(length, '<=', b.literal(most))]
  return b.and([...fits, program.call('consistsOf', text, set)])
}
