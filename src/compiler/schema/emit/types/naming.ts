import { own } from '../../../../runtime/values.js'
import { pascalCase } from '../../../codegen/type-names.js'
import { baseName } from '../../../shared/paths.js'
import type { Schema } from '../../ir.js'

const fileStem = (path = '') =>
  baseName(path).replace(/(?:[._-]schema)?(?:\.(?:json[c5]?|ya?ml))?$/i, '')

const isDefinition = ({ node }: Schema) => /^(?:\$defs|definitions)$/.test(node.parent?.token ?? '')

function titleOr(schema: Schema, ...fallbacks: string[]): string {
  const title = own(schema.keywords, 'title')
  return [typeof title === 'string' ? title : '', ...fallbacks].find(pascalCase) ?? 'data'
}

/**
 * Chooses names for the schemas that others refer to. The root, definitions and whole files always
 * get a declaration.
 */
export function naming(root: Schema | undefined, filename: string | undefined) {
  return (schema: Schema): { hint: string; declared: boolean } => {
    const { node } = schema
    // The subtypes of an OpenAPI schema with a discriminator extend a copy of its node.
    if ((node.isComponent || isDefinition(schema)) && node.parent?.at(node.token) !== node)
      return { hint: `${node.name} base`, declared: true }
    if (node.isComponent) return { hint: node.token, declared: true }
    if (schema === root)
      return {
        hint: titleOr(schema, node.parent ? node.name : '', fileStem(filename)),
        declared: true,
      }
    if (!node.parent) return { hint: titleOr(schema, fileStem(node.document.name)), declared: true }
    return isDefinition(schema)
      ? { hint: node.token, declared: true }
      : { hint: node.name, declared: false }
  }
}
