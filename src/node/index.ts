export * from '../generate/index.js'
export { EncodeError } from '../io/data/encoder.js'
export type { EncodeOptions } from '../io/data/text-write.js'
export {
  type Data,
  type DataFormat,
  type DataOptions,
  type DecodeOptions,
  decodeData,
  readData,
} from '../io/data.js'
export { encodeData, type WriteDataOptions, writeData } from '../io/data-write.js'
export { type DescribeOptions, describe as describeError } from '../io/describe.js'
export { FileError } from '../io/file-error.js'
export type { Config } from '../project/config.js'
export { combineLoaders, folderLoader, type LoaderOptions } from '../project/loaders.js'
export { FileEnvironment, type FileEnvironmentOptions } from './environment.js'
export { mapLoader, type PackageLoaderOptions, packageLoader } from './loaders.js'
