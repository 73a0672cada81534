import { cached } from '../compiler/shared/collections.js'
import type { Data } from '../io/data.js'
import { Catalog } from './catalog.js'
import { declaredSchema, type SchemaReference } from './schema-reference.js'
import type { MappedFiles } from './url-map.js'

/** Finds the schema of a data file: the one that it names, or else the first catalogue's. */
export class SchemaFinder {
  readonly catalogs: Catalog[]
  readonly #byPath = new Map<string, SchemaReference | null>()

  constructor(catalogs: readonly string[], mapped: MappedFiles) {
    this.catalogs = catalogs.map((location) => new Catalog(location, mapped))
  }

  schemaOf(data: Data, path: string): SchemaReference | 'none' | undefined {
    return declaredSchema(data, path) ?? this.fromCatalogs(path)
  }

  fromCatalogs(path: string): SchemaReference | undefined {
    const find = () => this.catalogs.map((catalog) => catalog.schemaFor(path)).find(Boolean)
    return cached(this.#byPath, path, () => find() ?? null) ?? undefined
  }
}
