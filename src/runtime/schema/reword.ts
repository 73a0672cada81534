import { isObject, type Members, own } from '../values.js'
import { both, type Fault, type Outcome, type Step, under } from './outcome.js'

/** The value of `errorMessage`: one message, or one for each keyword, or for each property under a keyword. */
export type Messages = string | Members

export function reword(outcome: Outcome, messages: Messages): Outcome {
  if (outcome === true) return true
  if (typeof messages === 'string') return { ...(under(outcome, '') as Step), message: messages }
  let reworded: Outcome = true
  const pending: Fault[] = [outcome]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ('first' in next) {
      pending.push(next.second, next.first)
      continue
    }
    const [keyword, key] = 'inner' in next ? [next.path.split('/')[1], next.key] : [next.keyword, next.params.property]
    const given = own(messages, keyword ?? '')
    const message = (isObject(given) ? own(given, String(key)) : given) ?? own(messages, '_')
    reworded = both(reworded, typeof message === 'string' ? reword(next, message) : next)
  }
  return reworded
}
