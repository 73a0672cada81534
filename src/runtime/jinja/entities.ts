// HTML's character references. In these tables a number is the code point of the next name, and
// each further name has the code point after that of the name before it.

import type { SourceLocation } from '../template/location.js'
import { pyUnsupported } from './types.js'

/** The names that need no semicolon. */
const PY_LEGACY_ENTITIES = `
34 QUOT 34 quot 38 AMP 38 amp 60 LT 60 lt 62 GT 62 gt 160 nbsp iexcl cent pound curren yen brvbar
sect uml COPY 169 copy ordf laquo not shy REG 174 reg macr deg plusmn sup2 sup3 acute micro para
middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring
AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc
Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde
auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute
ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`

/** The other names of HTML 4, and `apos`. */
const PY_OTHER_ENTITIES = `
39 apos 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 913 Alpha Beta
Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon
Phi Chi Psi Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi
omicron pi rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp
emsp 8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo
bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo 8254
oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym 8592 larr uarr
rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part exist 8709 empty
8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 radic 8733 prop infin 8736
ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 asymp 8800 ne equiv 8804 le ge
8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil rceil
lfloor rfloor 9674 loz 9824 spades 9827 clubs 9829 hearts diams 10216 lang rang`

/** What the references from 128 to 159 stand for. */
const PY_WINDOWS_1252 =
  '\u20ac\u0081\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\u008d\u017d\u008f\u0090\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\u009d\u017e\u0178'

function pyEntityTable(table: string): Map<string, string> {
  const characters = new Map<string, string>()
  let code = 0
  for (const word of table.trim().split(/\s/))
    if (+word) code = +word
    else characters.set(word, String.fromCharCode(code++))
  return characters
}

function pyNumericReference(code: number): string {
  if (code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return '\ufffd'
  const char = String.fromCodePoint(code)
  const isDropped = /(?![\t\n\f\r])[\p{Cc}\p{Noncharacter_Code_Point}]/u.test(char)
  return PY_WINDOWS_1252[code - 128] ?? (isDropped ? '' : char)
}

let pyEntityTables: [legacy: Map<string, string>, other: Map<string, string>] | undefined

/** Python's `html.unescape`. A name that only HTML 5 might have is an error. */
export function pyUnescape(location: SourceLocation, text: string): string {
  return text.replace(/&(?:#(\d+|x[\da-f]+)|([a-z][a-z\d]*))(;?)/gi, (all, number, name, end) => {
    if (number) return pyNumericReference(Number(`0${number}`))
    pyEntityTables ??= [pyEntityTable(PY_LEGACY_ENTITIES), pyEntityTable(PY_OTHER_ENTITIES)]
    const [legacy, other] = pyEntityTables
    if (end && name.length > 1)
      return legacy.get(name) ?? other.get(name) ?? pyUnsupported(location, `the entity '${all}'`)
    for (let size = 6; size > 1; size--) {
      const char = legacy.get(name.slice(0, size))
      if (char) return char + name.slice(size)
    }
    return all
  })
}
