import { formatPointer, get } from '../json/pointer.js'
import { formatOf } from './data/formats.js'
import { notAnArray, readJsonItems } from './data/json-items.js'
import { explainUnknownFormat } from './data/unsupported.js'
import {
  type Data,
  type DataOptions,
  type DocumentReader,
  dataName,
  readChunks,
  readDocuments,
  spanOf,
} from './data.js'
import { fileError } from './file-error.js'

/**
 * Yields, in batches, the items of the array at `path` in each document of a file. JSON is read as
 * a stream. For JSON Lines, the empty path names the array of its lines.
 */
export async function* readItems(
  file: string,
  path: readonly string[],
  options: DataOptions,
): AsyncGenerator<DocumentReader[]> {
  const name = dataName(file)
  const format = options.format ?? formatOf(file) ?? 'json'
  if (format === 'json' || format === 'jsonc') {
    const comments = format === 'jsonc' || (options.format ? false : 'detect')
    try {
      yield* readJsonItems(readChunks(file), name, path, options, comments)
    } catch (error) {
      throw fileError('read', name, options.format ? error : explainUnknownFormat(error, name))
    }
  } else if (format === 'jsonl' && path.length === 0) {
    yield* readDocuments(file, options)
  } else {
    for await (const batch of readDocuments(file, options))
      yield batch.flatMap((read) => itemsOf(read, name, path))
  }
}

/** A document that is invalid or lacks the array gives one reader, which throws. */
function itemsOf(read: DocumentReader, name: string, path: readonly string[]): DocumentReader[] {
  try {
    const data = read()
    const array = get(data.value, path)
    const pointer = formatPointer(path)
    if (!Array.isArray(array))
      throw notAnArray(name, pointer, array !== undefined, spanOf(data, path))
    const { source, locate } = data
    return array.map(
      (value, index) => (): Data => ({
        value,
        source,
        locate: locate && ((inner) => locate([...path, String(index), ...inner])),
        pointer: `${pointer}/${index}`,
      }),
    )
  } catch (error) {
    return [
      () => {
        throw error
      },
    ]
  }
}
