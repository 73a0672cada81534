export {
  countMatches,
  explainItems,
  explainMembers,
  explainNames,
  explainPrefix,
  noFault,
  withGetters,
  withNearName,
} from './applicators.js'
export { consistsOf } from './characters.js'
export { coerced } from './coerce.js'
export { applyKeyword, hasContent, hasFormat } from './content.js'
export { defaultsPatch } from './defaults.js'
export { asDepthError, tooDeep } from './depth.js'
export { canonicalText, isAmong } from './equality.js'
export { mergeErrors, prefixPath, rebased } from './error-tree.js'
export { addErrors, distinctErrors, rootLocation, stepTo, toError, toErrors } from './errors.js'
export { startsWithDigit, withoutIndexKeys } from './index-keys.js'
export { memoized, newMemo, withMemo } from './memo.js'
export {
  customOutcome,
  duplicateItems,
  matchesNot,
  missingMembers,
  missingProperties,
  missingProperty,
  notAllowed,
  notConst,
  notInEnum,
  ownMembers,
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
  hasOnly,
  isPolluted,
  withoutPrototype,
  withoutPrototypes,
} from './objects.js'
export { bodyText, parseWith } from './parse.js'
export { plansFrom } from './plan.js'
export { jsonValue, jsonView } from './projection.js'
export { reword } from './reword.js'
export {
  hasMoreEntries,
  keyTable,
  newScanner,
  nextKey,
  openContainer,
  otherKey,
  peek,
  plainConstructor,
  readBoolean,
  readNumber,
  readString,
  readValue,
} from './scan.js'
export { encodeValue, stringifyValue, writeByPlans } from './serialize.js'
export { isShuffled, reshaped } from './shuffled.js'
export { asValidator, standardResult } from './standard.js'
export { isNumber, isWide } from './types.js'
export { explainUnion } from './unions.js'
export { findDuplicate, hasUniqueItems } from './unique.js'
export { requiredError, typeError } from './usual-errors.js'
export { ValidationError, validValue } from './validation-error.js'
export {
  closeContainer,
  writeBoolean,
  writeByte,
  writeInteger,
  writeKey,
  writeNumber,
  writeOfKinds,
  writeString,
} from './write.js'
