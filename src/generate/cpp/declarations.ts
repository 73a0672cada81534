// Turns the syntax tree of a header into the data that spore-codegen gives to its templates.
import type { JsonObject } from '../../json/members.js'
import { type AstNode, isContainer, isTemplate, type Location } from './ast-dump.js'
import { addAttributes } from './attributes.js'
import {
  baseOf,
  childrenOfKind,
  declaratorOf,
  enumOf,
  expressionsOf,
  integerOf,
  isFunction,
  isRecord,
  isVariable,
  namespaceName,
  recordOf,
} from './nodes.js'
import type { Spelling } from './spelling.js'
import { templateArgumentsOf, templateParamsOf, templateSuffix } from './template-params.js'
import { describeType, flagsOf, splitFunctionType } from './types.js'

type Members = Record<'bases' | 'fields' | 'constructors' | 'functions' | 'variables', JsonObject[]>
type OnWarning = (location: Location | undefined, reason: string) => void

/** Lists the classes, enums, functions and variables of a header, in the order of the source. */
export function describeHeader(root: AstNode, spelling: Spelling, warn: OnWarning): JsonObject {
  const header = new HeaderReader(spelling, warn)
  header.visitScope(root)
  const { classes, enums, functions, variables } = header
  return { id: 0, classes, enums, functions, variables }
}

class HeaderReader {
  readonly classes: JsonObject[] = []
  readonly enums: JsonObject[] = []
  readonly functions: JsonObject[] = []
  readonly variables: JsonObject[] = []
  /** In `typedef struct { … } Point;`, the struct takes the name of the alias. */
  readonly #aliases = new Map<AstNode, string>()
  #lastId = 0

  constructor(
    readonly spelling: Spelling,
    readonly warn: OnWarning,
  ) {}

  visitScope(scope: AstNode): void {
    for (const [index, node] of scope.children.map(unwrapTemplate).entries()) {
      if (this.#isInstantiation(node)) continue
      this.#findAlias(node, scope.children[index + 1])
      if (isContainer(node)) this.visitScope(node)
      else if (isRecord(node)) this.#visitRecord(node)
      else if (node.kind === 'EnumDecl') this.enums.push(this.#enum(node))
      else if (isNested(node) || isImplicit(node)) continue
      else if (node.kind === 'FunctionDecl') this.functions.push(this.#function(node))
      else if (isVariable(node)) this.variables.push(this.#variable(node))
    }
  }

  #findAlias(node: AstNode, next: AstNode | undefined): void {
    if (next?.kind !== 'TypedefDecl' || this.spelling.token(node.begin, -1) !== 'typedef') return
    if (this.spelling.token(next.location, -1) === '}')
      this.#aliases.set(node, declaratorOf(next).name)
  }

  #nameOf(node: AstNode, printed: string): string {
    return printed || (this.#aliases.get(node) ?? '')
  }

  #visitRecord(node: AstNode): void {
    const { tag, isImplicit } = recordOf(node)
    if (isImplicit) return
    if (tag !== 'union') this.classes.push(this.#class(node))
    this.visitScope(node)
  }

  /** `template struct List<int>;` and the uses of a variable template declare nothing new. */
  #isInstantiation(node: AstNode): boolean {
    if (!node.kind.endsWith('SpecializationDecl')) return false
    const [first, second] = [0, 1].map((offset) => this.spelling.token(node.begin, offset))
    return (
      /\b(?:explicit|implicit)_instantiation/.test(node.text) ||
      first === 'extern' ||
      (first === 'template' && second !== '<') ||
      (isVariable(node) && !this.spelling.templateArguments(node))
    )
  }

  #class(node: AstNode): JsonObject {
    const { tag, name, isDefinition } = recordOf(node)
    const members: Members = {
      bases: [],
      fields: [],
      constructors: [],
      functions: [],
      variables: [],
    }
    const symbol = this.#symbol(node, name)
    let access = tag === 'class' ? 'private' : 'public'
    for (const child of node.children.map(unwrapTemplate)) {
      const base = baseOf(child)
      if (base) members.bases.push(this.#type(node, base.type, base.type, base.words))
      else if (child.kind === 'AccessSpecDecl') access = child.text
      else if (isImplicit(child) || this.#isInstantiation(child)) continue
      else if (child.kind === 'FieldDecl') members.fields.push(this.#variable(child, access))
      else if (isVariable(child)) members.variables.push(this.#variable(child, access))
      else if (isFunction(child)) {
        const list = child.kind === 'CXXConstructorDecl' ? members.constructors : members.functions
        list.push(this.#function(child, access))
      }
    }
    // An unnamed bit-field is only padding.
    const fields = members.fields.filter((field) => field.name !== '')
    const nested = isNested(node)
    return { ...symbol, type: tag, nested, definition: isDefinition, ...members, fields }
  }

  #enum(node: AstNode): JsonObject {
    const { name, isScoped, base, canonicalBase } = enumOf(node)
    const symbol = this.#symbol(node, this.spelling.token(node.location) === 'enum' ? '' : name)
    const earlier = new Map<AstNode['address'], bigint | undefined>()
    let next: bigint | undefined = 0n
    const values = childrenOfKind(node, 'EnumConstantDecl').map((constant) => {
      const [expression] = expressionsOf(constant)
      const value = expression ? integerOf(expression, earlier) : next
      earlier.set(constant.address, value)
      next = value === undefined ? undefined : value + 1n
      const { name } = declaratorOf(constant)
      return { ...this.#annotated(constant), name, value: jsonInteger(value) }
    })
    const numbers = values.map(({ value }) => value ?? 0)
    return {
      ...symbol,
      type: isScoped ? 'enum class' : 'enum',
      base: this.#type(node, base ?? impliedBase(numbers), canonicalBase),
      nested: isNested(node),
      definition: values.length > 0 || this.spelling.hasBody(node),
      values,
    }
  }

  #function(node: AstNode, access?: string): JsonObject {
    const { name, type, canonicalType, words } = declaratorOf(node)
    // A function that is declared through an alias has its signature only in the canonical type.
    const { returnType, qualifiers } = splitFunctionType(type.includes('(') ? type : canonicalType)
    const isConstructor = node.kind === 'CXXConstructorDecl'
    const symbol = this.#symbol(node, this.#functionName(node, name, returnType))
    const parameters = childrenOfKind(node, 'ParmVarDecl').map((parameter, index) => {
      const { name, type, canonicalType, words } = declaratorOf(parameter)
      return {
        ...this.#annotated(parameter),
        name: name || `_arg${index}`,
        type: this.#type(node, type, canonicalType),
        is_variadic: words.includes('pack'),
        ...defaultValue(this.spelling.defaultValue(parameter)),
      }
    })
    const needsNoArguments = parameters.every((each) => each.has_default_value || each.is_variadic)
    const overrides = node.children.some(({ kind }) => /^Override(?:s:|Attr)$/.test(kind))
    return {
      ...symbol,
      arguments: parameters,
      return_type: this.#type(node, returnType),
      is_variadic: parameters.some((each) => each.is_variadic),
      flags: flagsOf([
        ...words.flatMap((word) => (word === 'default_delete' ? ['default', 'delete'] : word)),
        ...qualifiers,
        access,
        overrides && 'virtual',
        isConstructor && needsNoArguments && 'default',
        /\bexplicit\b(?! \( false \))/.test(this.spelling.tokens(node).join(' ')) && 'explicit',
      ]),
    }
  }

  /** Inside a template, clang prints `~List<T>` and `operator type-parameter-0-0`. */
  #functionName(node: AstNode, printed: string, returnType: string): string {
    if (node.kind === 'CXXConversionDecl') return `operator ${this.spelling.type(returnType, node)}`
    return /structorDecl$/.test(node.kind) ? printed.replace(/<.*/, '') : printed
  }

  #variable(node: AstNode, access?: string): JsonObject {
    const { name, type, canonicalType, words } = declaratorOf(node)
    const isConstinit = childrenOfKind(node, 'ConstInitAttr').length > 0
    return {
      ...this.#symbol(node, name),
      type: this.#type(node, type, canonicalType),
      flags: flagsOf([...words, access, isConstinit && 'constinit']),
      ...defaultValue(this.spelling.defaultValue(node)),
    }
  }

  #type(node: AstNode, printed: string, canonical = printed, flags: string[] = []) {
    return describeType(this.spelling.type(printed, node), canonical, flags)
  }

  /** What all named declarations have: names, scopes, template parameters and attributes. */
  #symbol(node: AstNode, printedName: string): JsonObject {
    const { spelling } = this
    const name = this.#nameOf(node, printedName)
    const scopes = scopesOf(node)
    const outer = scopes.filter((scope) => !isRecord(scope)).map(namespaceName)
    const inner = scopes
      .filter(isRecord)
      .map((scope) => this.#nameOf(scope, recordOf(scope).name) + templateSuffix(scope, spelling))
    const annotated = this.#annotated(node)
    const params = templateParamsOf(node, spelling)
    const specialization = templateArgumentsOf(node, spelling)
    return {
      ...annotated,
      name,
      full_name: name && qualified([...outer, ...inner, name + templateSuffix(node, spelling)]),
      scope: qualified([...outer, ...inner]),
      outer_scope: qualified(outer),
      inner_scope: qualified(inner),
      is_template: params.length > 0,
      is_template_specialization: specialization !== undefined,
      template_params: params.map(({ value, ...param }) => ({
        id: ++this.#lastId,
        ...param,
        ...defaultValue(value),
      })),
      template_specialization_params: specialization ?? [],
    }
  }

  #annotated(node: AstNode) {
    const attributes: JsonObject = {}
    for (const { text } of childrenOfKind(node, 'AnnotateAttr')) {
      const annotation = text.slice(text.indexOf('"') + 1, text.lastIndexOf('"'))
      try {
        addAttributes(attributes, annotation)
      } catch (error) {
        const why = (error as SyntaxError).message
        this.warn(node.location, `the annotation '${annotation}' is ignored: ${why}`)
      }
    }
    return { id: ++this.#lastId, attributes }
  }
}

/** A template's node has its parameters, then the declaration, and then its instantiations. */
function unwrapTemplate(node: AstNode): AstNode {
  if (!isTemplate(node)) return node
  return (
    node.children.find((each) => isRecord(each) || isFunction(each) || isVariable(each)) ?? node
  )
}

/** The namespaces and classes around a declaration, outermost first. */
function scopesOf({ parent }: AstNode): AstNode[] {
  if (!parent) return []
  const isScope = parent.kind === 'NamespaceDecl' || isRecord(parent)
  return isScope ? [...scopesOf(parent), parent] : scopesOf(parent)
}

const isNested = (node: AstNode) => scopesOf(node).some(isRecord)
const isImplicit = (node: AstNode) => declaratorOf(node).words.includes('implicit')
const qualified = (names: string[]) => names.filter(Boolean).join('::')

const defaultValue = (value: string | undefined) => ({
  default_value: value ?? '',
  has_default_value: value !== undefined,
})

const jsonInteger = (value: bigint | undefined) =>
  value === undefined ? null : Number.isSafeInteger(Number(value)) ? Number(value) : value

/** The underlying type that GCC and clang choose for an enum that names none. */
function impliedBase(values: readonly (number | bigint)[]): string {
  if (values.every((value) => value >= 0))
    return values.every((value) => value < 2 ** 32) ? 'unsigned int' : 'unsigned long long'
  return values.every((value) => value >= -(2 ** 31) && value < 2 ** 31) ? 'int' : 'long long'
}
