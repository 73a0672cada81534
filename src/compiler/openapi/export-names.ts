import { pascalCase } from '../codegen/type-names.js'
import type { OperationModel } from './model.js'
import type { ApiModel } from './read.js'

/** The names that a module exports itself, or that JavaScript or TypeScript give a meaning. */
const UNAVAILABLE = `schemas operations webhooks match default then __proto__ __esModule globalThis
  arguments await break case catch class const continue debugger delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof var void
  while with yield any as asserts bigint boolean infer intrinsic keyof never number object readonly
  string symbol type undefined unique unknown`.split(/\s+/)

export interface ExportNames {
  schemas: Map<string, string>
  operations: Map<OperationModel, string>
}

/**
 * Names the exports. A name that is an identifier stays as it is, and comes first to its name.
 *
 *   Pet → Pet     simple-user → SimpleUser     repos/get → reposGet     GET /pets → getPets
 */
export function exportNames({ schemas, operations }: ApiModel): ExportNames {
  const taken = new Set(UNAVAILABLE)
  const claim = (name: string) => !taken.has(name) && !!taken.add(name)
  const keep = (name: string) => (/^[a-z_$][\w$]*$/i.test(name) && claim(name) ? name : undefined)
  function fresh(base: string, suffix: string): string {
    let name = base
    for (let count = 1; !claim(name); count++) name = `${base}${suffix}${count > 1 ? count : ''}`
    return name
  }
  const keptSchemas = Array.from(schemas.keys(), keep)
  const keptOperations = operations.map(({ key }) => keep(key))
  const nameOperation = ({ key, operationId, method, path }: OperationModel) => {
    const words = pascalCase(key === operationId ? key : `${method.toLowerCase()} ${path}`)
    return fresh(words.replace(/^./, (first) => first.toLowerCase()) || 'operation', 'Operation')
  }
  return {
    schemas: new Map(
      Array.from(schemas.keys(), (key, i) => [
        key,
        keptSchemas[i] ?? fresh(pascalCase(key) || 'Schema', 'Schema'),
      ]),
    ),
    operations: new Map(
      operations.map((each, i) => [each, keptOperations[i] ?? nameOperation(each)]),
    ),
  }
}
