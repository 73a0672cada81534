import { type JsonObject, own } from '../values.js'
import { type ErrorNode, type ErrorTree, mergeErrors, prefixPath, type Step } from './error-tree.js'

/**
 * The value of `errorMessage`: one message, or one for each keyword, or for each property under a
 * keyword.
 */
export type Messages = string | JsonObject

/** The message for an error of `keyword`, or below it, that concerns the property or item `key`. */
export function messageFor(messages: Messages, keyword: string, key: unknown): string | undefined {
  if (typeof messages === 'string') return messages
  const given = own(messages, keyword)
  const message =
    (typeof given === 'object' ? own(given as object, String(key)) : given) ?? own(messages, '_')
  return typeof message === 'string' ? message : undefined
}

export function reword(tree: ErrorTree, messages: Messages): ErrorTree {
  if (tree === true) return true
  if (typeof messages === 'string') return { ...(prefixPath(tree, '') as Step), message: messages }
  let reworded: ErrorTree = true
  const pending: ErrorNode[] = [tree]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === 'pair') {
      pending.push(next.second, next.first)
      continue
    }
    const [keyword, key] =
      next.kind === 'step'
        ? [next.path.split('/')[1], next.key]
        : [next.keyword, next.params.property]
    const message = messageFor(messages, keyword ?? '', key)
    reworded = mergeErrors(reworded, message === undefined ? next : reword(next, message))
  }
  return reworded
}
