/**
 * Every compile-time diagnostic, by its stable code.
 *
 * `npm run error-codes` makes docs/errors.md from this file. A `//` comment is a section's title,
 * and an entry's own comment describes it, after `Warning:` or `Notice:` if it is not an error.
 */
export const catalogue = {
  // Options and files
  /** An option has a value of the wrong type, or one that is out of range. */
  'invalid-option': (name: string, expected: string) => `the option '${name}' must be ${expected}`,
  /** Notice: an option's name is not known, so the option is ignored. */
  'unknown-option': (name: string) => `the unknown option '${name}' is ignored`,
  /** A schema, a config or a data file is not valid JSON. */
  'invalid-json': (reason: string) => reason,
  /** A file is not valid YAML, or has a tag or an alias that cannot be read. */
  'invalid-yaml': (reason: string) => reason,
  /** A module of custom checks, functions or a parser cannot be found, parsed or loaded. */
  'invalid-module': (specifier: string, reason: string) =>
    `cannot read the exports of '${specifier}': ${reason}`,
  /** A module cannot contain your functions. Use `formatsFrom`, `functionsFrom` or the like. */
  'needs-module': (option: string) => `a module cannot hold the functions of '${option}'`,
  /** A schema or a template is past one of the [limits](limits.md). */
  'limit-exceeded': (what: string, limit: number, name: string) =>
    `${what} (limits.${name} is ${limit})`,

  // Schemas
  /** A schema is neither an object nor a boolean. */
  'invalid-schema': (found: string) => `a schema must be an object or a boolean, found ${found}`,
  /** A keyword has a value that the draft does not allow, such as `"minimum": "1"`. */
  'invalid-keyword': (keyword: string, expected: string, found: string) =>
    `'${keyword}' must be ${expected}, found ${found}`,
  /** A pattern is not a regular expression. */
  'invalid-pattern': (reason: string) => `the pattern is no regular expression: ${reason}`,
  /** Notice: a pattern has another language's syntax, such as `\Z` or `[[:digit:]]`. */
  'foreign-pattern': (syntax: string) =>
    `'${syntax}' in this pattern does not mean in JavaScript what it means in other languages`,
  /** Notice: up to draft 7, a constraint beside `$ref` is ignored. Move both into `allOf`. */
  'hidden-by-reference': (keyword: string, draft: string) =>
    `'${keyword}' is ignored beside '$ref' in draft ${draft}`,
  /** `$schema` names neither a draft nor a meta-schema that can be found. */
  'unknown-draft': (uri: string) => `'${uri}' is not a known draft or meta-schema`,
  /** A custom meta-schema requires a vocabulary that precast does not have. */
  'unknown-vocabulary': (uri: string) => `the meta-schema requires the unknown vocabulary '${uri}'`,
  /** The target of a `$ref`, or a schema or catalogue that a URL names, cannot be found. */
  'unresolved-reference': (reference: string) => `cannot resolve the reference '${reference}'`,
  /**
   * References form a loop that never descends into the data. It is only a warning where a
   * definition under `then` or `else` lists itself in its `allOf`.
   */
  'reference-loop': () => 'this reference leads back to itself without descending into the data',
  /** Warning: an object in a schema has the same key twice. The last one counts. */
  'duplicate-key': (key: string) => `the key '${key}' appears twice, and the last one counts`,
  /** Warning: two different schemas have the same `$id` or `$anchor`. The first one counts. */
  'duplicate-id': (id: string) => `'${id}' already names another schema, and the first one counts`,
  /** Warning: a keyword looks like a typo, such as `requried`. Others are ignored silently. */
  'unknown-keyword': (keyword: string) => `the unknown keyword '${keyword}' is ignored`,
  /** Warning: a keyword is not in the schema's draft, such as `prefixItems` in draft 7. */
  'keyword-of-other-draft': (keyword: string, draft: string) =>
    `'${keyword}' is ignored in draft ${draft}`,
  /** Warning: a format is neither built in nor in the option `formats`. */
  'unknown-format': (format: string) => `the unknown format '${format}' is not checked`,
  /** Warning: the draft does not check `format`. Set `assertFormats` to `true` or `false`. */
  'unchecked-format': (format: string, draft: string) =>
    `formats such as '${format}' are not checked in draft ${draft} unless the option 'assertFormats' is true`,

  // OpenAPI documents
  /** Warning: an OpenAPI document, or a part such as `components`, was compiled as a schema. */
  'not-a-schema': (what: string) => `${what} is no schema, and accepts all data`,
  /** Warning: the keyword belongs to another version of OpenAPI, as `nullable` does to 3.0. */
  'keyword-of-other-version': (keyword: string, version: string) =>
    `'${keyword}' is ignored in OpenAPI ${version}`,
  /** The document breaks a rule of OpenAPI. It is only a warning where the meaning is plain. */
  'invalid-openapi': (reason: string) => reason,
  /** Warning: `precast check` found an `example`, or one of `examples`, that is not valid. */
  'invalid-example': (reason: string) => `the example does not fit its schema: ${reason}`,

  // Templates
  /** A tag has a syntax error. */
  'unexpected-token': (expected: string, found: string) => `expected ${expected}, found ${found}`,
  /** A tag, a comment or a statement such as `if` is never closed. */
  unclosed: (what: string, opened: string, expected: string) =>
    `the ${what} opened at ${opened} is never closed: expected '${expected}'`,
  /** A number or a string is malformed, or an integer is too large. */
  'invalid-literal': (kind: string, text: string) => `${text} is not a valid ${kind}`,
  /** A tag starts with a word that is not a statement of the dialect. */
  'unknown-statement': (word: string) => `unknown statement '${word}'`,
  /** The dialect has this feature, but precast cannot give exactly its result. */
  'unsupported-feature': (feature: string) => `${feature} is not supported`,
  /** A statement is not allowed where it is, such as `break` outside a loop. */
  'misplaced-statement': (word: string, place: string) => `'${word}' can stand only ${place}`,
  /** A block, a macro or a parameter is defined twice. */
  'duplicate-definition': (kind: string, name: string) => `the ${kind} '${name}' is defined twice`,
  /** The template that an `include`, `extends`, `import` or manifest names cannot be found. */
  'template-not-found': (name: string) => `template '${name}' not found`,
  /** A template extends itself, directly or through other templates. */
  'inheritance-loop': (name: string) => `'${name}' takes part in a loop of inheritance`,
  /** `super()` is called in a block that no parent template has. */
  'no-parent-block': (name: string) => `no parent template at that level has a block '${name}'`,
  /** A function or a filter is neither built in nor in the option `functions`. */
  'unknown-function': (name: string) => `unknown function '${name}'`,
  /** An imported template has no such macro, or a manifest's path has an unknown `${macro}`. */
  'unknown-macro': (name: string, template: string) => `'${template}' has no macro '${name}'`,
  /** A call has too many or too few arguments, or an unknown keyword argument. */
  'wrong-arguments': (name: string, error: string) => `'${name}' ${error}`,
  /** Warning: a comment is almost `{# schema "file" #}`, so no schema is checked. */
  'malformed-schema-comment': () => 'this comment is not read as the name of a schema',
  /** Warning or notice: `loop` has no such field. Inja spells `loop.first` as `loop.is_first`. */
  'unknown-loop-field': (field: string) => `a loop has no '${field}'`,
  /** Notice: Inja reads `True`, `False` and `None` as variables. Write `true`, `false`, `null`. */
  'python-constant': (name: string) => `'${name}' is read as a variable`,
  /** Notice: in Inja, a `set` after `extends` never runs. Move it before the `extends`. */
  'unreachable-set': (name: string) =>
    `'${name}' is never set, because 'extends' ends the template`,
  /** Notice: Inja reads `a < b < c` as `(a < b) < c`. Write `a < b and b < c`. */
  'chained-comparison': () =>
    'this compares the boolean result of one comparison with the next operand',
  /** Warning: Inja reads `a or b and c` as `(a or b) and c`. Add parentheses. */
  'mixed-and-or': () => "'and' and 'or' bind equally, from left to right",
  /** Warning: Inja reads `not a == b` as `(not a) == b`. Write `a != b`, or `a not in b`. */
  'not-binds-tightly': (operator: string) =>
    `'not' applies to the left side of '${operator}' alone`,
  /** Warning: Inja truncates an exponent, so `x ^ 0.5` is 1. Use a function of your own. */
  'fractional-exponent': () => 'an exponent is truncated to an integer',
  /** Warning: in Inja, `in` searches an object's values, and on a string it is `==`. */
  'in-searches-values': (kind: 'object' | 'string') =>
    kind === 'object'
      ? "'in' searches an object's values, not its keys"
      : "'in' on a string tests for equality",
  /** Warning: in Inja every string is true, even `""`. Write `x != ""`. */
  'string-condition': () => 'every string is true, the empty one too',

  // Templates with a schema
  // `isStray` is false for a name that the schema has, but not in the branch that is being checked.
  /** The template reads a property that the schema does not allow. */
  'unknown-variable': (name: string, schema: string, isStray: boolean) =>
    isStray
      ? `'${name}' is not in ${schema}`
      : `'${name}' is never present here, according to ${schema}`,
  /** Warning: the template reads a property that the schema allows but does not declare. */
  'undeclared-variable': (name: string, schema: string, isStray: boolean) =>
    `'${name}' is not declared in ${schema}${isStray ? '' : ' for this case'}`,
  /** Warning: the template reads an optional property without testing that it is present. */
  'optional-variable': (name: string, cause: string) =>
    `'${name}' may be missing${cause && `: ${cause}`}`,
  /**
   * A value never has the type that a loop, an operator or a function needs. It is only a warning
   * where the operation would still succeed, as `length` of a number does.
   */
  'wrong-type': (user: string, wanted: string, name: string | undefined, found: string) =>
    `${user} needs ${wanted}, ${name === undefined ? 'found' : `but '${name}' is`} ${found}`,
  /** Warning: in Jinja, `order.items` is the method of dictionaries, though there is such a key. */
  'hidden-property': (name: string) => `'.${name}' is a method here, and not the property`,
  /** Warning: a value is compared with a constant that the schema rules out. */
  'impossible-comparison': (subject: string, constant: string) => `${subject} is never ${constant}`,
  /** Warning: `<`, `<=`, `>` or `>=` compares values of different types. */
  'unlike-comparison': (left: string, right: string) =>
    `${left} and ${right} are ordered by type, whatever their values`,
}

export type Code = keyof typeof catalogue
export type Details<C extends Code> = Parameters<(typeof catalogue)[C]>
