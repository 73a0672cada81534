import { TemplateCallable } from '../template/callable.js'
import { checkCount, checkLength, type SourceLocation } from '../template/location.js'
import { nunjucksAdd, nunjucksGreater, nunjucksLess } from './operators.js'
import { nunjucksTruth, nunjucksUnboxed } from './values.js'

export function nunjucksRange(
  location: SourceLocation,
  first: unknown,
  second: unknown,
  third: unknown,
): unknown[] {
  const [start, stop] = second === undefined ? [0, first] : [nunjucksUnboxed(first), second]
  const step = second !== undefined && nunjucksTruth(location, third) ? third : 1
  if (typeof start === 'number' && typeof stop === 'number' && typeof step === 'number')
    checkCount((stop - start) / step, location)
  const isBefore = nunjucksGreater(location, step, 0) ? nunjucksLess : nunjucksGreater
  const items: unknown[] = []
  let length = 0
  for (let at = start; isBefore(location, at, stop); at = nunjucksAdd(location, at, step)) {
    checkCount(items.push(at), location)
    // A start that is a string grows by a digit with each step, as it does in Nunjucks.
    if (typeof at !== 'string') continue
    length += at.length
    checkLength(length, location)
  }
  return items
}

export function nunjucksCycler(_location: SourceLocation, items: unknown[]): object {
  let next = 0
  const cycler = {
    current: null as unknown,
    reset: new TemplateCallable('reset', () => {
      next = 0
      cycler.current = null
    }),
    next: new TemplateCallable('next', (): unknown => {
      cycler.current = items[next++ % items.length]
      return cycler.current
    }),
  }
  return cycler
}

export function nunjucksJoiner(location: SourceLocation, given: unknown): TemplateCallable {
  const separator = nunjucksTruth(location, given) ? given : ','
  let calls = 0
  return new TemplateCallable('joiner', () => (calls++ === 0 ? '' : separator))
}
