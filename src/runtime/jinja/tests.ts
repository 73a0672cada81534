import { TemplateCallable } from '../template/callable.js'
import { isFloat, isInteger, isText } from '../template/kinds.js'
import type { SourceLocation } from '../template/location.js'
import { jinjaRemainder } from './arithmetic.js'
import { pyHash } from './dicts.js'
import { jinjaPrint } from './print.js'
import { isPyLower, isPyUpper } from './strings.js'
import { isPyArray, isPyDict, isPyNumber, isPySequence, PyObject } from './types.js'

type Test = (location: SourceLocation, value: unknown) => boolean

export const jinjaIsDefined: Test = (_, value) => value !== undefined
export const jinjaIsUndefined: Test = (_, value) => value === undefined
export const jinjaIsNone: Test = (_, value) => value === null
export const jinjaIsBoolean: Test = (_, value) => typeof value === 'boolean'
export const jinjaIsTrue: Test = (_, value) => value === true
export const jinjaIsFalse: Test = (_, value) => value === false
export const jinjaIsInteger: Test = (_, value) => isInteger(value)
export const jinjaIsFloat: Test = (_, value) => isFloat(value)
export const jinjaIsNumber: Test = (_, value) => isPyNumber(value)
export const jinjaIsString: Test = (_, value) => isText(value)
export const jinjaIsMapping: Test = (_, value) => isPyDict(value)
export const jinjaIsLower: Test = (location, value) => isPyLower(jinjaPrint(location, value))
export const jinjaIsUpper: Test = (location, value) => isPyUpper(jinjaPrint(location, value))

/** Whatever has a length and items passes, as a dict and an undefined value do. */
export const jinjaIsSequence: Test = (_, value) =>
  isText(value) || isPySequence(value) || isPyDict(value) || value === undefined

export const jinjaIsIterable: Test = (location, value) =>
  isPyArray(value) ||
  jinjaIsSequence(location, value) ||
  (value instanceof PyObject && !!(value.iterator ?? value.size))

/** In Jinja2 an undefined value can be called, though the call fails. */
export const jinjaIsCallable: Test = (_, value) =>
  value === undefined ||
  typeof value === 'function' ||
  value instanceof TemplateCallable ||
  (value instanceof PyObject && !!value.call)

export const jinjaIsDivisibleBy = (
  location: SourceLocation,
  value: unknown,
  divisor: unknown,
): boolean => Number(jinjaRemainder(location, value, divisor)) === 0

export const jinjaIsEven: Test = (location, value) => jinjaIsDivisibleBy(location, value, 2)

export const jinjaIsOdd: Test = (location, value) =>
  Number(jinjaRemainder(location, value, 2)) === 1

/** Each undefined value is a new object in Jinja2. */
export const jinjaIsSameAs = (_: SourceLocation, value: unknown, other: unknown): boolean =>
  value === other && value !== undefined

const pyNameTest =
  (names: string): Test =>
  (location, value) =>
    names.split(' ').includes(pyHash(location, value))

export const jinjaIsFilter = /* @__PURE__ */ pyNameTest(
  'abs attr batch capitalize center count d default dictsort e escape filesizeformat first float forceescape format groupby indent int items join last length list lower map max min pprint random reject rejectattr replace reverse round safe select selectattr slice sort string striptags sum title tojson trim truncate unique upper urlencode urlize wordcount wordwrap xmlattr',
)

export const jinjaIsTest = /* @__PURE__ */ pyNameTest(
  '!= < <= == > >= boolean callable defined divisibleby eq equalto escaped even false filter float ge greaterthan gt in integer iterable le lessthan lower lt mapping ne none number odd sameas sequence string test true undefined upper',
)
