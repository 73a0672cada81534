import type { TypeNames } from '../../../codegen/type-names.js'
import { block, indent, jsDoc } from '../../../codegen/type-text.js'
import { type MemberSignature, VALIDATOR_MEMBERS } from '../../members.js'

const SCHEMA = 'schema: { [keyword: string]: unknown }'
const SCHEMA_COMMENT = jsDoc('The schema, as it was written.')

/**
 * Declares a module's validator for the type named `data`, after `declarations`. The text imports
 * nothing, so it needs no types from precast.
 */
export function declareValidator(
  data: string,
  declarations: string,
  names: TypeNames,
  format: 'esm' | 'cjs',
): string {
  const error = names.fresh('SchemaError')
  const result = names.fresh('ValidationResult')
  const validator = names.fresh('Validator')
  const functions = Object.entries<MemberSignature>(VALIDATOR_MEMBERS).map(([name, member]) => ({
    name,
    parameters: member.parameters,
    returns: member.returns(data, result),
    comment: jsDoc(member.summary),
  }))
  const members = [
    ...functions.map((f) => `${f.comment}readonly ${f.name}: ${f.parameters} => ${f.returns};`),
    standardSchema(data),
    ...(format === 'cjs'
      ? [`${SCHEMA_COMMENT}readonly ${SCHEMA};`, `readonly default: ${validator};`]
      : []),
  ]
  const types = `${declarations}
export interface ${error} {
  /** Where the error is in the data, as a JSON Pointer. */
  instanceLocation: string;
  /** The path from the root schema to the keyword, through references. */
  keywordLocation: string;
  absoluteKeywordLocation: string;
  keyword: string;
  message: string;
  params: { [name: string]: unknown };
  /** For a union in which no branch stands out: the errors of each branch. */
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
  return `${types}\n\n${exports.join('')}${SCHEMA_COMMENT}export declare const ${SCHEMA};\n\ndeclare const validator: ${validator};\nexport default validator;\n`
}

const standardSchema = (data: string) => `/** Standard Schema, version 1. */
readonly "~standard": {
  readonly version: 1;
  readonly vendor: "precast";
  readonly validate: (value: unknown) =>
    | { readonly value: ${data}; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };
  readonly jsonSchema: {
    readonly [side in "input" | "output"]: (options: { readonly target: string }) => { [keyword: string]: unknown };
  };
  /** Only for inference: it is absent at run time. */
  readonly types?: { readonly input: ${data}; readonly output: ${data} };
};`
