/**
 * Digits, and Latin, Greek, Cyrillic, kana, Han and Hangul letters that every TypeScript target
 * takes in a name.
 */
const WORD = /[a-zA-Z\dÀ-ÖØ-öø-ſΆΈ-ΊΌΎ-ΡΣ-ώЁ-ЌЎ-яё-ќўџҐґぁ-んァ-ヶー一-龥가-힣]+/g
const LONGEST = 64

/**
 * Turns any text into a type name, or into '' if it has no words. The result is never a reserved
 * word, because those are in lower case.
 */
export function pascalCase(text: string): string {
  let name = ''
  for (const word of text
    .slice(0, 4 * LONGEST)
    .normalize()
    .match(WORD) ?? []) {
    if (name && name.length + word.length > LONGEST) break
    const initial = word.charAt(0).toUpperCase()
    name += (initial.length === 1 ? initial : word.charAt(0)) + word.slice(1, LONGEST)
  }
  return /^\d/.test(name) ? `_${name}` : name
}

/** Hands out the names of one file's types. */
export class TypeNames {
  readonly #taken: Set<string>
  readonly #suffixes = new Map<string, number>()

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved)
  }

  /** Returns the first hint that makes an unused name, or else the first hint with a number. */
  fresh(...hints: string[]): string {
    const candidates = hints.map(pascalCase).filter(Boolean)
    const base = candidates[0] ?? 'Value'
    let name = candidates.find((each) => !this.#taken.has(each)) ?? base
    while (this.#taken.has(name)) {
      const suffix = (this.#suffixes.get(base) ?? 1) + 1
      this.#suffixes.set(base, suffix)
      name = /\d$/.test(base) ? `${base}_${suffix}` : `${base}${suffix}`
    }
    this.#taken.add(name)
    return name
  }
}
