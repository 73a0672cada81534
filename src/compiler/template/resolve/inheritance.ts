import { catalogue } from '../../diagnostics/catalogue.js'
import { fail } from '../../diagnostics/diagnostic.js'
import { builtinNameOf } from '../parse/dialect.js'
import type { Call, Tag, Term } from '../parse/tree.js'
import { type Place, templateAt } from './linker.js'
import { linkBody } from './statements.js'

type Named = Tag & { name: string }

/** Renders the parent here, and ends the template. */
export function linkExtends({ name, span }: Named, place: Place): void {
  const { linker, lineage, into } = place
  const from = templateAt(place)
  const parent = linker.config.ignoreMissingIncludes
    ? linker.find(name, from)
    : linker.need(name, from, span)
  if (!parent) return
  if (lineage.includes(parent)) fail('inheritance-loop', span, [name])
  linker.count(span, place.depth, lineage.length)
  linkBody(parent.body, {
    ...place,
    lineage: [...lineage, parent],
    level: lineage.length,
    depth: place.depth + 1,
  })
  if (into.at(-1)?.kind !== 'end') into.push({ kind: 'end', span })
}

/** Renders the block of the first template from `lowest` up that has it, and tells whether one has. */
function linkFrom(lowest: number, name: string, place: Place, blocks: string[]): boolean {
  const level = place.lineage.findIndex(({ blocks }, i) => i >= lowest && blocks.has(name))
  const body = place.lineage[level]?.blocks.get(name)
  if (body) linkBody(body, { ...place, level, blocks, depth: place.depth + 1 })
  return !!body
}

export function linkBlock({ name, span }: Named, place: Place): void {
  if (place.blocks.includes(name)) fail('inheritance-loop', span, [name])
  linkFrom(0, name, place, [...place.blocks, name])
}

export const isSuperCall = (term: Term, { linker }: Place): term is Call =>
  term.kind === 'call' &&
  builtinNameOf(term.name, linker.config) === 'super' &&
  term.positional.length <= 1

export function linkSuper(call: Call, place: Place): void {
  const { span, positional } = call
  const name = place.blocks.at(-1) ?? fail('misplaced-statement', span, ['super()', 'in a block'])
  const [given] = positional
  const levels = given ? (given.kind === 'literal' ? given.value : undefined) : 1
  if (typeof levels !== 'number' || levels < 1)
    fail('wrong-arguments', span, ['super', 'takes a literal count of levels'])
  place.linker.linkedCalls.add(call)
  if (linkFrom(place.level + Math.trunc(levels), name, place, place.blocks)) return
  // After an `extends` under a condition, the blocks that follow run only where that did not hold.
  if (!place.isConditional) fail('no-parent-block', span, [name])
  place.into.push({
    kind: 'fail',
    code: 'no-parent-block',
    reason: catalogue['no-parent-block'](name),
    span,
  })
}
