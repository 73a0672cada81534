import type { Syntax } from '../options.js'

const SYDONIA_WORDS =
  /^(?:If|Else|Elif|For|In|Block|Include|Extends|Set|And|Or|Not|Break|Continue|Raw|End(?:If|For|Block|Set|Raw))$/

/** A keyword as the `inja` dialect spells it. */
export const keywordOf = (word: string, { dialect }: Syntax): string =>
  dialect === 'sydonia' && SYDONIA_WORDS.test(word) ? word.toLowerCase() : word

/** A name as the `inja` dialect spells it: Sydonia's `Loop.IsFirst` is `loop.is_first`. */
export const nameOf = (name: string, { dialect }: Syntax): string =>
  dialect === 'sydonia' && /^Loop(?:[./](?:Parent|Index1?|IsFirst|IsLast))+$/.test(name)
    ? name.replace('Is', 'is_').toLowerCase()
    : name

/** The name under which a dialect's function is built in. */
export const builtinNameOf = (name: string, { dialect }: Syntax): string =>
  dialect === 'sydonia' ? name.charAt(0).toLowerCase() + name.slice(1) : name
