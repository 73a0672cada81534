import { createHash } from 'node:crypto'
import { inspect } from 'node:util'
import { precastVersion } from '../../src/io/package.js'

const IN_FULL = { depth: null, maxArrayLength: null, maxStringLength: null }

/** A key for a tool's cache. It changes with the settings and with the version of precast. */
export const fingerprint = (...settings: unknown[]): string =>
  createHash('sha256')
    .update(inspect([precastVersion(), settings], IN_FULL))
    .digest('hex')
    .slice(0, 16)
