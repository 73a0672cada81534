import type { Data } from '../io/data.js'

/** An input file. `name` is its path from the stage's folder. */
export interface InputFile {
  path: string
  name: string
}

/** Turns files into data. */
export interface Reader {
  /** Changes whenever the reader may return other data for the same bytes. */
  fingerprint(file: InputFile): string
  /** `reads` lists the other files that the data depends on. */
  read(file: InputFile): Promise<Data & { reads?: string[] }>
  /** Starts reading in the background. A later `read` of the file returns the result. */
  prefetch?(file: InputFile): void
}
