/** Every compile-time diagnostic, by its stable code. */
export const catalogue = {
  // Either kind of file
  'invalid-option': (name: string, expected: string) => `the option '${name}' must be ${expected}`,
  'unknown-option': (name: string) => `the unknown option '${name}' is ignored`,
  'invalid-json': (reason: string) => reason,
  'invalid-yaml': (reason: string) => reason,
  'invalid-module': (specifier: string, reason: string) =>
    `cannot read the exports of '${specifier}': ${reason}`,
  'needs-module': (option: string) => `a module cannot hold the functions of '${option}'`,
  'limit-exceeded': (what: string, limit: number, name: string) =>
    `${what} (limits.${name} is ${limit})`,

  // Schemas
  'invalid-schema': (found: string) => `a schema must be an object or a boolean, found ${found}`,
  'invalid-keyword': (keyword: string, expected: string, found: string) =>
    `'${keyword}' must be ${expected}, found ${found}`,
  'invalid-pattern': (reason: string) => `the pattern is no regular expression: ${reason}`,
  'foreign-pattern': (syntax: string) =>
    `'${syntax}' in this pattern does not mean in JavaScript what it means in other languages`,
  'hidden-by-reference': (keyword: string, draft: string) =>
    `'${keyword}' is ignored beside '$ref' in draft ${draft}`,
  'unknown-draft': (uri: string) => `'${uri}' is not a known draft or meta-schema`,
  'unknown-vocabulary': (uri: string) => `the meta-schema requires the unknown vocabulary '${uri}'`,
  'unresolved-reference': (reference: string) => `cannot resolve the reference '${reference}'`,
  'reference-loop': () => 'this reference leads back to itself without descending into the data',
  'duplicate-key': (key: string) => `the key '${key}' appears twice, and the last one counts`,
  'duplicate-id': (id: string) => `'${id}' already names another schema, and the first one counts`,
  'unknown-keyword': (keyword: string) => `the unknown keyword '${keyword}' is ignored`,
  'keyword-of-other-draft': (keyword: string, draft: string) =>
    `'${keyword}' is ignored in draft ${draft}`,
  'unknown-format': (format: string) => `the unknown format '${format}' is not checked`,
  'unchecked-format': (format: string, draft: string) =>
    `formats such as '${format}' are not checked in draft ${draft} unless the option 'assertFormats' is true`,

  // Templates
  'unexpected-token': (expected: string, found: string) => `expected ${expected}, found ${found}`,
  unclosed: (what: string, opened: string, expected: string) =>
    `the ${what} opened at ${opened} is never closed: expected '${expected}'`,
  'invalid-literal': (kind: string, text: string) => `${text} is not a valid ${kind}`,
  'unknown-statement': (word: string) => `unknown statement '${word}'`,
  'misplaced-statement': (word: string, place: string) => `'${word}' can stand only ${place}`,
  'duplicate-definition': (kind: string, name: string) => `the ${kind} '${name}' is defined twice`,
  'template-not-found': (name: string) => `template '${name}' not found`,
  'inheritance-loop': (name: string) => `'${name}' takes part in a loop of inheritance`,
  'no-parent-block': (name: string) => `no parent template at that level has a block '${name}'`,
  'unknown-function': (name: string) => `unknown function '${name}'`,
  'unknown-macro': (name: string, template: string) => `'${template}' has no macro '${name}'`,
  'wrong-arguments': (name: string, error: string) => `'${name}' ${error}`,
  'malformed-schema-comment': () => 'this comment is not read as the name of a schema',
  'unknown-loop-field': (field: string) => `a loop has no '${field}'`,
  'python-constant': (name: string) => `'${name}' is read as a variable`,
  'unreachable-set': (name: string) =>
    `'${name}' is never set, because 'extends' ends the template`,
  'chained-comparison': () =>
    'this compares the boolean result of one comparison with the next operand',
  'mixed-and-or': () => "'and' and 'or' bind equally, from left to right",
  'not-binds-tightly': (operator: string) =>
    `'not' applies to the left side of '${operator}' alone`,
  'fractional-exponent': () => 'an exponent is truncated to an integer',
  'in-searches-values': (kind: 'object' | 'string') =>
    kind === 'object'
      ? "'in' searches an object's values, not its keys"
      : "'in' on a string tests for equality",
  'string-condition': () => 'every string is true, the empty one too',

  // Templates with a schema. A name that is not `isStray` is in the schema, but not in the case
  // that tests have left.
  'unknown-variable': (name: string, schema: string, isStray: boolean) =>
    isStray
      ? `'${name}' is not in ${schema}`
      : `'${name}' is never present here, according to ${schema}`,
  'undeclared-variable': (name: string, schema: string, isStray: boolean) =>
    `'${name}' is not declared in ${schema}${isStray ? '' : ' for this case'}`,
  'optional-variable': (name: string, cause: string) =>
    `'${name}' may be missing${cause && `: ${cause}`}`,
  'wrong-type': (user: string, wanted: string, name: string | undefined, found: string) =>
    `${user} needs ${wanted}, ${name === undefined ? 'found' : `but '${name}' is`} ${found}`,
  'impossible-comparison': (subject: string, constant: string) => `${subject} is never ${constant}`,
  'unlike-comparison': (left: string, right: string) =>
    `${left} and ${right} are ordered by type, whatever their values`,
}

export type Code = keyof typeof catalogue
export type Details<C extends Code> = Parameters<(typeof catalogue)[C]>
