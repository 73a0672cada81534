import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../node/support.js'

export const read = (path) => readFileSync(join(packageRoot, path), 'utf8')

/** The names in a folder of the repository, as paths from its root. */
export const list = (folder, options) =>
  readdirSync(join(packageRoot, folder), options).map(
    (name) => `${folder}/${name.replaceAll('\\', '/')}`,
  )

export const matches = (text, pattern) => Array.from(text.matchAll(pattern), ([, found]) => found)

/** The text under a second-level heading. */
export const section = (page, title) =>
  page.split(/^## /m).find((part) => part.startsWith(`${title}\n`))
