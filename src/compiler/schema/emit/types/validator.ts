import type { TypeNames } from '../../../codegen/type-names.js'
import { block, indent, jsDoc } from '../../../codegen/type-text.js'

/** The declarations of a module's validator for the type `data`, after `declarations`. They import nothing. */
export function declareValidator(
  data: string,
  declarations: string,
  names: TypeNames,
  format: 'esm' | 'cjs',
): string {
  const [error, result, validator] = ['SchemaError', 'ValidationResult', 'Validator'].map((hint) =>
    names.fresh(hint),
  )
  const functions = [
    ['is', `value is ${data}`, 'Whether the value is valid.'],
    ['validate', result, 'The value, or every fault in it.'],
    ['assert', data, 'The value. Throws a `ValidationError` if it is not valid.'],
    ['parse', data, 'Parses JSON text without loss, then asserts that it is valid.'],
    [
      'defaults',
      '{ op: "add"; path: string; value: unknown }[]',
      'A JSON Patch that adds the missing defaults.',
    ],
  ].map(([name, returns, comment]) => ({
    name,
    returns,
    comment: jsDoc(comment as string),
    parameters: name === 'parse' ? '(text: string)' : '(value: unknown)',
  }))
  const members = [
    ...functions.map((f) => `${f.comment}readonly ${f.name}: ${f.parameters} => ${f.returns};`),
    standardSchema(data),
    ...(format === 'cjs' ? [`readonly default: ${validator};`] : []),
  ]
  const types = `${declarations}
export interface ${error} {
  /** Where the fault is in the data, as a JSON Pointer. */
  instanceLocation: string;
  /** The way from the root schema to the keyword, through references. */
  keywordLocation: string;
  absoluteKeywordLocation: string;
  keyword: string;
  message: string;
  params: { [name: string]: unknown };
  /** For a union in which no branch stands out: the faults of each branch. */
  causes?: ${error}[];
}

export type ${result} = { valid: true; value: ${data} } | { valid: false; errors: ${error}[] };

export interface ${validator} ${block(members)}`
  if (format === 'cjs') {
    return `declare namespace validator {\n${indent(types)}\n}\n\ndeclare const validator: validator.${validator};\nexport = validator;\n`
  }
  const exports = functions.map(
    (f) => `${f.comment}export declare function ${f.name}${f.parameters}: ${f.returns};\n`,
  )
  return `${types}\n\n${exports.join('')}\ndeclare const validator: ${validator};\nexport default validator;\n`
}

const standardSchema = (data: string) => `/** Standard Schema, version 1. */
readonly "~standard": {
  readonly version: 1;
  readonly vendor: "precast";
  readonly validate: (value: unknown) =>
    | { readonly value: ${data}; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };
  /** Only for inference: it is absent at run time. */
  readonly types?: { readonly input: ${data}; readonly output: ${data} };
};`
