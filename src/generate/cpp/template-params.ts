import type { AstNode } from './ast-dump.js'
import { childrenOfKind, declaratorOf, isFunction } from './nodes.js'
import type { Spelling } from './spelling.js'

const KINDS = new Map([
  ['TemplateTypeParmDecl', 'type'],
  ['NonTypeTemplateParmDecl', 'non_type'],
  ['TemplateTemplateParmDecl', 'template'],
])

/**
 * The template parameters of a declaration. `type` is what must be written before the name to
 * declare the parameter again. A parameter with no name gets one, so that it can be referred to.
 */
export function templateParamsOf(declaration: AstNode, spelling: Spelling) {
  const { children } = declaration.template ?? declaration
  let unnamed = 0
  // Clang invents an implicit parameter for each `auto` among a function's parameters.
  const params = children.filter(({ kind, text }) => KINDS.has(kind) && !/^implicit /.test(text))
  return params.map((node) => {
    const [, ellipsis = '', name] = /depth \d+ index \d+(?: (\.\.\.))? ?(.*)$/.exec(node.text) ?? []
    return {
      kind: KINDS.get(node.kind),
      name: name || `_t${unnamed++}`,
      type: typeOf(node, spelling).replace(/\s*\.\.\.$/, '') + ellipsis,
      is_variadic: ellipsis !== '',
      value: spelling.templateDefault(node),
    }
  })
}

function typeOf(node: AstNode, spelling: Spelling): string {
  if (node.kind === 'NonTypeTemplateParmDecl') return spelling.type(declaratorOf(node).type, node)
  const keyword = /\b(typename|class) depth/.exec(node.text)?.[1]
  return keyword ?? spelling.beforeName(node).replace(/ ?:: ?/g, '::')
}

/** The arguments of a specialization, or undefined for any other declaration. */
export function templateArgumentsOf(node: AstNode, spelling: Spelling): string[] | undefined {
  const printed = childrenOfKind(node, 'TemplateArgument')
  const isSpecialization = isFunction(node) ? printed.length > 0 : /Specialization/.test(node.kind)
  if (!isSpecialization) return undefined
  // The arguments of a function's specialization may be deduced instead of written.
  return spelling.templateArguments(node) ?? printed.flatMap(printedArguments)
}

function printedArguments({ text, children }: AstNode): string[] {
  if (text.startsWith('pack')) return children.flatMap(printedArguments)
  return [/'(.*?)'/.exec(text)?.[1] ?? text.replace(/^\w+ /, '')]
}

/** What follows the name of a template when it is used: `<T, Rest...>`. */
export function templateSuffix(node: AstNode, spelling: Spelling): string {
  const written = templateArgumentsOf(node, spelling)
  const params = templateParamsOf(node, spelling)
  const names = written ?? params.map(({ name, is_variadic }) => name + (is_variadic ? '...' : ''))
  return written || names.length > 0 ? `<${names.join(', ')}>` : ''
}
