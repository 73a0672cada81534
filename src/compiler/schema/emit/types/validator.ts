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
  const functions = signatures(data, result)
  const members = [
    ...functions.map(asMember),
    standardSchema(data, JSON_SCHEMA),
    ...(format === 'cjs'
      ? [`${SCHEMA_COMMENT}readonly ${SCHEMA};`, `readonly default: ${validator};`]
      : []),
  ]
  const types = `${declarations}
${schemaError(error)}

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

/** Declares the validators of a module that has many, with the data's type as a parameter. */
export function declareGenericValidator(error: string, result: string, validator: string): string {
  const members = [...signatures('T', `${result}<T>`).map(asMember), standardSchema('T', '')]
  return `${schemaError(error)}

export type ${result}<T> = { valid: true; value: T } | { valid: false; errors: ${error}[] };

export interface ${validator}<T> ${block(members)}`
}

const signatures = (data: string, result: string) =>
  Object.entries<MemberSignature>(VALIDATOR_MEMBERS).map(([name, member]) => ({
    name,
    parameters: member.parameters,
    returns: member.returns(data, result),
    comment: jsDoc(member.summary),
  }))

const asMember = (f: ReturnType<typeof signatures>[0]) =>
  `${f.comment}readonly ${f.name}: ${f.parameters} => ${f.returns};`

const schemaError = (error: string) => `export interface ${error} {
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
}`

const JSON_SCHEMA = `
  readonly jsonSchema: {
    readonly [side in "input" | "output"]: (options: { readonly target: string }) => { [keyword: string]: unknown };
  };`

const standardSchema = (data: string, more: string) => `/** Standard Schema, version 1. */
readonly "~standard": {
  readonly version: 1;
  readonly vendor: "precast";
  readonly validate: (value: unknown) =>
    | { readonly value: ${data}; readonly issues?: undefined }
    | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };${more}
  /** Only for inference: it is absent at run time. */
  readonly types?: { readonly input: ${data}; readonly output: ${data} };
};`
