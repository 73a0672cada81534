export * from '../generate/index.js'
export { type Data, type DataFormat, type DataOptions, readData } from '../io/data.js'
export { type DescribeOptions, describe as describeError } from '../io/describe.js'
export { FileError } from '../io/file-error.js'
export type { Config } from '../project/config.js'
export {
  combineLoaders,
  folderLoader,
  type LoaderOptions,
  mapLoader,
  type PackageLoaderOptions,
  packageLoader,
} from '../project/loaders.js'
export { FileEnvironment, type FileEnvironmentOptions } from './environment.js'
