import { type Identifier, id } from './builders.js'

const RESERVED =
  `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield async of undefined NaN Infinity
  Array BigInt Boolean Date Error JSON Map Math Number Object RangeError RegExp Set String Symbol SyntaxError TypeError
  TextDecoder Uint8Array WeakMap atob globalThis encodeURIComponent parseFloat parseInt
  exports module require __dirname __filename __proto__`.split(/\s+/)

/** Hands out readable, unused identifiers. A name in a scope never shadows a name of its parent. */
export class Names {
  readonly #taken: Set<string>
  readonly #suffixes = new Map<string, number>()
  /** The names of inner scopes, which a later name of this scope must avoid too. */
  readonly #inner = new Set<string>()

  constructor(
    reserved: Iterable<string> = [],
    readonly parent?: Names,
  ) {
    this.#taken = new Set(parent ? reserved : [...RESERVED, ...reserved])
  }

  scope(): Names {
    return new Names([], this)
  }

  /** A new identifier made of the words in `hint`, which may be any text. */
  fresh(hint: string): Identifier {
    const base = /^[a-z][a-zA-Z\d]{0,39}$/.test(hint) ? hint : camelCase(hint)
    let suffix = this.#suffixes.get(base) ?? 1
    let name = suffix === 1 ? base : `${base}${suffix}`
    while (this.#has(name) || this.#inner.has(name)) name = `${base}${++suffix}`
    this.#suffixes.set(base, suffix)
    this.#taken.add(name)
    if (this.parent) this.parent.#inner.add(name)
    return id(name)
  }

  #has(name: string): boolean {
    return this.#taken.has(name) || (this.parent ? this.parent.#has(name) : false)
  }
}

function camelCase(text: string): string {
  const words = text.slice(0, 40).match(/[a-zA-Z\d]+/g) ?? ['value']
  const name = words
    .map((word, i) => word.charAt(0)[i ? 'toUpperCase' : 'toLowerCase']() + word.slice(1))
    .join('')
  return /^\d/.test(name) ? `_${name}` : name
}
