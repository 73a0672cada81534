export type { Config } from './config.js'
export { type Data, type DataFormat, type DataOptions, readData } from './data.js'
export { type DescribeOptions, describe as describeError } from './describe.js'
export { FileEnvironment, type FileEnvironmentOptions } from './environment.js'
export { FileError } from './file-error.js'
export * from './generate/index.js'
export {
  combineLoaders,
  folderLoader,
  type LoaderOptions,
  mapLoader,
  type PackageLoaderOptions,
  packageLoader,
} from './loaders.js'
