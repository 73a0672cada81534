export {
  countMatches,
  explainItems,
  explainMembers,
  explainNames,
  explainPrefix,
  noFault,
} from './applicators.js'
export { consistsOf } from './characters.js'
export { applyKeyword, hasContent, hasFormat } from './content.js'
export { defaultsPatch } from './defaults.js'
export { asDepthError, tooDeep } from './depth.js'
export { canonicalText, isAmong } from './equality.js'
export { mergeErrors, prefixPath, rebased } from './error-tree.js'
export { toErrors } from './errors.js'
export { memoized, newMemo, withMemo } from './memo.js'
export {
  customOutcome,
  duplicateItems,
  matchesNot,
  missingMembers,
  notAllowed,
  notConst,
  notInEnum,
  wrongFormat,
  wrongMatches,
  wrongNumber,
  wrongPattern,
  wrongSize,
  wrongType,
} from './messages.js'
export { isMultipleOf, isMultipleOfFraction, normalNumber } from './numbers.js'
export {
  countKeys,
  countMembers,
  hasFields,
  isPolluted,
  withoutPrototype,
  withoutPrototypes,
} from './objects.js'
export { reword } from './reword.js'
export { standardResult } from './standard.js'
export { isNumber, isWide } from './types.js'
export { explainUnion } from './unions.js'
export { findDuplicate, hasUniqueItems } from './unique.js'
export { ValidationError, validValue } from './validation-error.js'
