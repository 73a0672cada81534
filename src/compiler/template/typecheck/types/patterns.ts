import { commonPrefix } from '../../../schema/emit/types/patterns.js'
import type { Pattern } from '../../../schema/ir.js'

const MAX_STEPS = 1e7

/** Whether the name matches, or nothing where finding out could take long: a pattern may backtrack without end. */
export function matches({ source, flags }: Pattern, name: string): boolean | undefined {
  if (!name.startsWith(commonPrefix(source))) return false
  const syntax = source.replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, 'x').replaceAll('(?', '(')
  const count = (pattern: RegExp) => syntax.match(pattern)?.length ?? 0
  const [repeats, choices] = [count(/[*+{]/g), count(/[|?]/g)]
  const steps = /\)[*+{]/.test(syntax)
    ? (repeats + choices) ** (name.length + 1) * 2 ** choices
    : (name.length + 1) ** repeats * 2 ** Math.min(choices, count(/[(?]/g) * Math.log2(choices + 1))
  return steps > MAX_STEPS || /\)\{\d\d/.test(syntax)
    ? undefined
    : new RegExp(source, flags).test(name)
}
