import { isPlainRequired, type Schema } from '../ir.js'
import { ANY, NONE } from '../kinds.js'
import type { ObjectNode } from '../lower/check.js'

/**
 * With more optional properties than this, objects come in many shapes, and loads by name are slow.
 */
const FEW_OPTIONAL = 3

/**
 * Whether an object is checked by loading each declared property, and not by a loop over its keys.
 * A load also sees a getter of the object's class, so the interpreter must make the same choice.
 * `others` says what the schema does with properties that it does not name.
 */
function loadsByName(
  named: ReadonlyMap<string, unknown>,
  required: readonly string[],
  others: 'allows' | 'forbids' | 'checks',
): boolean {
  const namedAndRequired = required.filter((name) => named.has(name)).length
  if (named.size - namedAndRequired > FEW_OPTIONAL) return false
  return others === 'allows' || (others === 'forbids' && namedAndRequired === required.length)
}

export function checkLoadsByName({ named, required, patterns, additional }: ObjectNode): boolean {
  if (patterns.length > 0) return false
  const isOpen = additional.alwaysAccepts === ANY
  return loadsByName(
    named,
    required,
    isOpen ? 'allows' : additional.mayAccept === NONE ? 'forbids' : 'checks',
  )
}

/** The same decision for a schema, before it is lowered. */
export function schemaLoadsByName({ rules }: Schema): boolean {
  const rule = rules.find((each) => each.kind === 'properties')
  if (!rule) return true
  const [first] = rule.additional?.rules ?? []
  const others =
    rule.patterns.length > 0
      ? 'checks'
      : !first
        ? 'allows'
        : first.kind === 'never'
          ? 'forbids'
          : 'checks'
  const named =
    others === 'allows'
      ? new Map([...rule.named].filter(([, each]) => each.rules.length > 0))
      : rule.named
  return loadsByName(named, rules.find(isPlainRequired)?.names ?? [], others)
}
